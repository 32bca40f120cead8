package dev.biu.frontend;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.biu.source.Stamp;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CopiedFilesTest {

    private static final Instant OLD = Instant.parse("2020-01-01T00:00:00Z");

    private final FileSystem windows = Jimfs.newFileSystem(Configuration.windows());
    private final Path project = windows.getPath("C:\\shop");

    @AfterEach
    void close() throws IOException {
        windows.close();
    }

    @Test
    void aCopyWithOldTimesIsKnownByWhatNodeDid() throws IOException {
        Path single = file("dist/favicon.ico", OLD);
        Path inTree = file("dist/fonts/a.woff2", OLD);
        file("public/fonts/a.woff2", OLD);
        CopiedFiles copies = new CopiedFiles(
                Set.of(single, project.resolve("dist")), Set.of(project.resolve("public")), file -> false);

        assertThat(List.of(single, inTree)).allMatch(copies::contains);
        assertThat(List.of(file("dist/users-own.txt", OLD), file("src/a.ts", OLD)))
                .noneMatch(copies::contains);
    }

    @Test
    void afterAnotherProgramAnEarlierCopyCountsButNoOtherLeftover() throws IOException {
        CopiedFiles copies = new CopiedFiles(Set.of(), Set.of(), file -> file.startsWith(project.resolve("dist")));

        assertThat(copies.contains(file("dist/robots.txt", OLD.plusSeconds(60))))
                .isTrue();
        assertThat(copies.contains(file("dist/old-1a2b.js", OLD))).isFalse();
        assertThat(copies.contains(file("src/logo.svg", OLD.plusSeconds(60)))).isFalse();
    }

    @Test
    void aNewCopyHasChangedWhateverItsOriginalsTimeIs() throws IOException {
        Stamp stamp = Stamp.of(file("dist/robots.txt", OLD.plusSeconds(60)));

        assertThat(stamp.changedAfter(OLD.plusSeconds(30))).isTrue();
    }

    private Path file(String name, Instant created) throws IOException {
        Path file = project.resolve(name);
        Files.createDirectories(file.getParent());
        Files.getFileAttributeView(Files.createFile(file), BasicFileAttributeView.class)
                .setTimes(FileTime.from(OLD), null, FileTime.from(created));
        return file;
    }
}
