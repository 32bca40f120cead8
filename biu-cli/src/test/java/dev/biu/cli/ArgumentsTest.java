package dev.biu.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {

    @TempDir
    Path project;

    @BeforeEach
    void createFolders() throws IOException {
        Files.createDirectory(project.resolve("src"));
        Files.createDirectory(project.resolve("web"));
    }

    private Arguments parse(String line) {
        return new Arguments(project, line.isEmpty() ? new String[0] : line.split(" "));
    }

    private Options options(String line) {
        return Defaults.complete(parse(line).options());
    }

    @ParameterizedTest
    @CsvSource({
        "'', src, dist, 3000, auto",
        "web out, web, out, 3000, auto",
        "--serve web out, web, out, 3000, auto",
        "--serve 8080 web, web, dist, 8080, auto",
        "web --serve=81 out, web, out, 81, auto",
        "web out --serve --port 82, web, out, 82, auto",
        "--serve --depends none, src, dist, 3000, none",
        "--depends=deps.txt web, web, dist, 3000, deps.txt",
        "web --depends frozen out --watch, web, out, 3000, frozen",
        "--depends web out, web, out, 3000, auto",
        "--depends --watch web, web, dist, 3000, auto",
        "--depends none --depends json, src, dist, 3000, json",
        "--minify web --serve -- 2026, web, 2026, 3000, auto"
    })
    void takesOptionsInAnyOrder(String line, String source, String output, int port, String depends) {
        Options options = options(line);

        assertThat(options.get(Option.SOURCE_DIRECTORY)).isEqualTo(project.resolve(source));
        assertThat(options.get(Option.OUTPUT_DIRECTORY)).isEqualTo(project.resolve(output));
        assertThat(options.get(Option.PORT)).isEqualTo(port);
        assertThat(options.get(Option.DEPENDS)).isEqualTo(depends);
    }

    @ParameterizedTest
    @CsvSource({
        "--no-minify, false",
        "--minify=false, false",
        "--minify false, false",
        "--no-minify --minify, true",
        "--minify --no-minify, false"
    })
    void theLastWordOnASwitchCounts(String line, boolean minify) {
        assertThat(options(line).get(Option.MINIFY)).isEqualTo(minify);
    }

    @Test
    void listsAndMapsAddUp() {
        Options options = options("--external a,b --external @s/c --define A=1 --define B=[1,2] --post-build x.sh");

        assertThat(options.get(Option.EXTERNAL)).containsExactly("a", "b", "@s/c");
        assertThat(options.get(Option.DEFINE)).isEqualTo(Map.of("A", "1", "B", "[1,2]"));
        assertThat(options.get(Option.POST_BUILD)).contains(project.resolve("x.sh"));
    }

    @Test
    void theFoldersAreSrcAndStaticEvenInAJavaProject() throws IOException {
        Files.createDirectory(project.resolve("src/main"));
        Files.createDirectory(project.resolve("static"));

        assertThat(options("").get(Option.SOURCE_DIRECTORY)).isEqualTo(project.resolve("src"));
        assertThat(options("").get(Option.STATIC_DIRECTORY)).isEqualTo(project.resolve("static"));
        assertThat(options("--static public").get(Option.STATIC_DIRECTORY)).isEqualTo(project.resolve("public"));
    }

    @Test
    void theStandaloneBuildHasADefaultName() {
        assertThat(parse("--build").outfile()).isEqualTo(project.resolve("biu"));
        assertThat(parse("--build --offline").outfile()).isEqualTo(project.resolve("biu"));
        assertThat(parse("--build bin/b").outfile()).isEqualTo(project.resolve("bin/b"));
    }

    @Test
    void theHelpHasEverySimpleOption() {
        String help = parse("").help();

        assertThat(Option.all())
                .filteredOn(option -> option.isSimple() && !option.name().matches("(source|output)Directory|webp"))
                .hasSizeGreaterThan(30)
                .allSatisfy(option -> assertThat(help).contains(Arguments.flagOf(option)));
    }
}
