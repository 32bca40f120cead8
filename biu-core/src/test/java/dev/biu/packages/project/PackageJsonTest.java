package dev.biu.packages.project;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackageJsonTest {

    @TempDir
    Path folder;

    /** In the texts, ~ is a line break and > a tab. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {~>'dependencies': {~>>'a': '1',~>>'z': '1'~>}~}    | {~>'dependencies': {~>>'a': '1',~>>'m': '2',~>>'z': '1'~>}~}
            {~ 'dependencies': {~  'z': '1',~  'a': '1'~ }~}    | {~ 'dependencies': {~  'z': '1',~  'a': '1',~  'm': '2'~ }~}
            {~    'files': [1.50, 'a'], 'x': null~}~            | {~    'files': [1.50, 'a'], 'x': null, 'dependencies': {~        'm': '2'~    }~}~
            {~  'dependencies': { },~  'a': {'dependencies': 1}~} | {~  'dependencies': {~    'm': '2'~  },~  'a': {'dependencies': 1}~}
            {'private':true}                                    | {'private':true,'dependencies':{'m':'2'}}
            {'dependencies': null}                              | {'dependencies': {'m': '2'}}
            """)
    void addingKeepsEveryOtherCharacter(String before, String after) throws IOException {
        for (String lineBreak : List.of("\n", "\r\n")) {
            Path file = Files.writeString(folder.resolve("package.json"), expand(before, lineBreak));

            assertThat(new String(
                            PackageJson.read(file, UTF_8)
                                    .with(Map.of("m", "2"))
                                    .source()
                                    .bytes(),
                            UTF_8))
                    .isEqualTo(expand(after, lineBreak));
        }
    }

    @Test
    void keepsItsEncodingAndByteOrderMark() throws IOException {
        String before = "{\"author\":\"Zoë \\\"\"}";
        String after = "{\"author\":\"Zoë \\\"\",\"dependencies\":{\"m\":\"2\"}}";

        assertThat(add(("\uFEFF" + before).getBytes(UTF_8))).isEqualTo(("\uFEFF" + after).getBytes(UTF_8));
        assertThat(add(before.getBytes(ISO_8859_1))).isEqualTo(after.getBytes(ISO_8859_1));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void writingKeepsALinkAndPermissions() throws IOException {
        Path real = Files.writeString(folder.resolve("real.json"), "{}");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-------"));
        Path link = Files.createSymbolicLink(folder.resolve("package.json"), real);
        UserFiles.write(link, "{ }".getBytes(UTF_8));

        assertThat(link).isSymbolicLink().hasContent("{ }");
        assertThat(Files.getPosixFilePermissions(real)).hasSize(2);
    }

    private byte[] add(byte[] bytes) throws IOException {
        Path file = Files.write(folder.resolve("package.json"), bytes);
        return PackageJson.read(file, ISO_8859_1)
                .with(Map.of("m", "2"))
                .source()
                .bytes();
    }

    private static String expand(String text, String lineBreak) {
        return text.replace("~", lineBreak).replace('>', '\t').replace('\'', '"');
    }
}
