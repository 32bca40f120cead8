package dev.biu.bundle.env;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EnvFilesTest {

    @TempDir
    Path folder;

    private Map<String, String> read(Map<String, String> environment) {
        return EnvFiles.read(EnvFiles.of(folder, "test"), List.of("V_"), environment);
    }

    @Test
    void readsQuotesCommentsAndReferences() throws IOException {
        Files.writeString(folder.resolve(".env"), """
                # V_COMMENT=no
                export V_PLAIN = a b # c
                V_EMPTY=
                V_HASH="a#b" # c
                V_LINES="a\\nb
                V_INSIDE=c"
                V_SINGLE='a\\nb'
                V_JSON={"a": "b"}
                V_OPEN="a
                HOST=shop
                V_URL=https://${HOST}/$V_LATER/\\$5
                V_LATER=x
                V_FALLBACK=${NONE:-${HOST}}${HOST:+!}${NONE:+?}
                V_CYCLE=a$V_CYCLE
                """);

        assertThat(read(Map.of()))
                .isEqualTo(Map.ofEntries(
                        Map.entry("V_PLAIN", "a b"),
                        Map.entry("V_EMPTY", ""),
                        Map.entry("V_HASH", "a#b"),
                        Map.entry("V_LINES", "a\nb\nV_INSIDE=c"),
                        Map.entry("V_SINGLE", "a\\nb"),
                        Map.entry("V_JSON", "{\"a\": \"b\"}"),
                        Map.entry("V_OPEN", "\"a"),
                        Map.entry("V_URL", "https://shop/x/$5"),
                        Map.entry("V_LATER", "x"),
                        Map.entry("V_FALLBACK", "shop!"),
                        Map.entry("V_CYCLE", "a")));
    }

    @Test
    void laterFilesWinAndTheEnvironmentWinsOverAll() throws IOException {
        Files.writeString(folder.resolve(".env"), "\uFEFFV_A=1\r\nV_B=1\r\nV_C=1\r\nV_D=1\r\nV_E=1");
        Files.writeString(folder.resolve(".env.local"), "V_B=2\nV_C=2");
        Files.writeString(folder.resolve(".env.test"), "V_C=3\nV_D=3");
        Files.writeString(folder.resolve(".env.test.local"), "V_D=4\nV_E=4");
        Files.writeString(folder.resolve(".env.other"), "V_A=9");

        assertThat(read(Map.of("V_E", "$5", "OTHER", "x")))
                .isEqualTo(Map.of("V_A", "1", "V_B", "2", "V_C", "3", "V_D", "4", "V_E", "$5"));
    }
}
