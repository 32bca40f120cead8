package dev.biu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** File names that the locale cannot read. A JVM learns its locale when it starts, so these run the jar. */
@EnabledOnOs(OS.LINUX)
class LocaleIT {

    @TempDir
    Path project;

    @BeforeEach
    void writeSite() {
        write("src/index.html", "<script type=module src=a.js></script><link rel=stylesheet href=a.scss>");
        write("src/a.js", "alert(1)");
        write("src/a.scss", "a { top: 0 }");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            src/%C3%A9/b.html | src/a.js   | alert(2)
            static/%C3%A9.txt | src/a.js   | alert(2)
            lib/%C3%A9.js     | src/a.js   | import '../lib/é.js'
            lib/%C3%A9.js     | src/a.js   | alert(import.meta.glob('../lib/*.js'))
            lib/%C3%A9.scss   | src/a.scss | @use '../lib/é';
            lib/%C3%A9.svg    | src/a.scss | a { background: url(../lib/é.svg) }
            """)
    void anAccentIsAnErrorInTheCLocale(String accented, String source, String text) throws Exception {
        write(accented, "");
        write(source, text);

        assertThat(build("C", 1)).contains("in the locale C,", "LC_ALL=C.UTF-8").doesNotContain("Exception");
    }

    @Test
    void soIsTheOutputOfAnEarlierBuild() throws Exception {
        Path file = write("static/%C3%A9.txt", "");
        build("C.UTF-8", 0);
        Files.delete(file);

        assertThat(build("C", 1)).contains("in the locale C,").doesNotContain("Exception");
    }

    @Test
    void soIsTheOutputOfAFrontEndsOwnBuild() throws Exception {
        write("package.json", "{\"scripts\": {\"build\": \"node make.js\"}}");
        write("make.js", """
                const fs = require("fs");
                fs.mkdirSync("out");
                for (const name of ["index.html", "é.txt"]) fs.writeFileSync("out/" + name, "");
                """);

        assertThat(build("C", 1, ".", "--build-script", "build"))
                .contains("in the locale C,")
                .doesNotContain("Exception");
    }

    @Test
    void aUrlThatNamesNoFileIsNoError() throws Exception {
        write("src/index.html", "<img src=é.svg>");

        assertThat(build("C", 0)).doesNotContain("locale");
    }

    @Test
    void aNameThatIsNoUtf8MustBeChanged() throws Exception {
        write("static/%EF%BF%BD.txt", "The replacement character is a valid name.");
        build("C.UTF-8", 0);
        write("static/%E9.txt", "");

        assertThat(build("C.UTF-8", 1)).contains("in the locale C.UTF-8,", "Rename it");
    }

    /** A URL gives the bytes of a name, whatever this JVM's locale is. */
    private Path write(String url, String text) {
        return Command.write(Path.of(URI.create(project.toUri() + url)), text);
    }

    private String build(String locale, int exitCode, String... words) throws IOException, InterruptedException {
        ProcessBuilder jvm = new ProcessBuilder(Command.JAVA, "-XX:TieredStopAtLevel=1", "-jar", ServeIT.JAR);
        jvm.command().addAll(List.of(words));
        jvm.environment().put("LC_ALL", locale);
        try (Command biu = new Command(jvm, project)) {
            assertThat(biu.exitCode()).as(biu::output).isEqualTo(exitCode);
            return biu.output();
        }
    }
}
