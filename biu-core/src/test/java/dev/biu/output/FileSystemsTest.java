package dev.biu.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.source.Layout;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Pages and assets need no engine, so whole builds can run on in-memory file systems of each flavour. */
class FileSystemsTest {

    static Stream<Configuration> flavours() {
        return Stream.of(Configuration.windows(), Configuration.osX(), Configuration.unix());
    }

    private static void write(Path project, String path, String text) throws IOException {
        Files.createDirectories(project.resolve(path).getParent());
        Files.writeString(project.resolve(path), text, UTF_8);
    }

    private static BuildResult build(Path project) {
        // The per-user cache is on the real file system.
        return Biu.bundle(
                Options.of(project).with(Option.DEPENDS, "none").with(Option.BUILD_CACHE, false), (level, line) -> {});
    }

    private static List<String> outputs(Path project) throws IOException {
        Path output = project.resolve("target/dist");
        try (Stream<Path> files = Files.walk(output)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> TestSite.withoutHashes(
                            output.relativize(file).toString().replace('\\', '/')))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("flavours")
    void urlsHaveSlashesAndLetterCaseMattersEverywhere(Configuration flavour) throws IOException {
        try (FileSystem system = Jimfs.newFileSystem(flavour)) {
            Path project = system.getPath("my site").toAbsolutePath();
            write(
                    project,
                    "src/docs/index.html",
                    "<img src='../img/cafe%20x.svg'><img src=../IMG/b.svg><a href='what?:*'></a><img src=../../a:b/*.png>");
            write(project, "src/img/cafe x.svg", "a");
            write(project, "src/img/b.svg", "b");
            BuildResult result = build(project);
            assertThat(result.diagnostics())
                    .extracting(warning -> String.valueOf(warning.remedy()))
                    .hasSize(2)
                    .first()
                    .asString()
                    .contains("letter case");
            assertThat(outputs(project)).containsExactly("docs/index.html", "img/b.svg", "img/cafe x-#.svg");
            assertThat(Files.readString(project.resolve("target/dist/docs/index.html")))
                    .contains("'../img/cafe%20x-");
        }
    }

    @ParameterizedTest
    @MethodSource("flavours")
    void aFileRenamedOnlyInLetterCaseIsRenamedInTheOutput(Configuration flavour) throws IOException {
        try (FileSystem system = Jimfs.newFileSystem(flavour)) {
            Path project = system.getPath("site").toAbsolutePath();
            write(project, "static/Logo.png", "a");
            assertThat(build(project).diagnostics()).isEmpty();
            Files.delete(project.resolve("static/Logo.png"));
            write(project, "static/logo.png", "a");
            assertThat(build(project).diagnostics()).isEmpty();
            assertThat(outputs(project)).containsExactly("logo.png");
        }
    }

    @Test
    void anAccentThatIsStoredApartFromItsLetterIsFound() throws IOException {
        try (FileSystem system = Jimfs.newFileSystem(Configuration.unix())) {
            Path project = system.getPath("/site");
            write(project, "src/index.html", "<img src=caf\u00e9.svg>");
            write(project, "src/cafe\u0301.svg", "a");
            assertThat(build(project).diagnostics()).isEmpty();
            assertThat(Files.readString(project.resolve("target/dist/index.html")))
                    .contains("cafe%CC%81-");
        }
    }

    @Test
    void aFileOnAnotherDriveShowsNoFolderOfThisMachine() throws IOException {
        try (FileSystem system = Jimfs.newFileSystem(
                Configuration.windows().toBuilder().setRoots("C:\\", "D:\\").build())) {
            Layout layout = Layout.of(Options.of(system.getPath("C:\\work\\site")));
            assertThat(layout.outputPath(system.getPath("D:\\me\\a.png"))).isEqualTo("external/a.png");
            assertThat(layout.outputPath(system.getPath("D:\\me\\node_modules\\x\\a.png")))
                    .isEqualTo("vendor/x/a.png");
            assertThat(layout.refusal(system.getPath("D:\\me\\a.png"))).isPresent();
        }
    }
}
