package dev.biu.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputStagingTest {
    @TempDir
    Path root;

    @Test
    void newFoldersAppearOnlyWhenTheyArePublished() throws IOException {
        try (OutputStaging staging = OutputStaging.open(root.resolve("work"))) {
            assertThat(stage(staging, "out/js/deep/a.js")).isTrue();
            assertThat(stage(staging, "out/index.jsp")).isTrue();
            assertThat(stage(staging, "beside.txt")).isFalse();
            assertThat(root.resolve("out")).doesNotExist();

            assertThat(staging.publishNewFolders()).isTrue();
        }

        assertThat(root.resolve("out/js/deep/a.js")).hasContent("out/js/deep/a.js");
        assertThat(root.resolve("out/index.jsp")).hasContent("out/index.jsp");
    }

    @Test
    void aFolderThatAnotherPluginMadeMeanwhileKeepsItsFiles() throws IOException {
        try (OutputStaging staging = OutputStaging.open(root.resolve("work"))) {
            stage(staging, "out/a.js");
            Files.writeString(Files.createDirectory(root.resolve("out")).resolve("theirs.js"), "theirs");

            assertThat(staging.publishNewFolders()).isFalse();
        }

        assertThat(root.resolve("out/a.js")).hasContent("out/a.js");
        assertThat(root.resolve("out/theirs.js")).hasContent("theirs");
    }

    @Test
    void aBuildThatStopsLeavesNothing() throws IOException {
        try (OutputStaging staging = OutputStaging.open(root.resolve("work"))) {
            stage(staging, "out/a.js");
        }

        assertThat(root.resolve("out")).doesNotExist();
        assertThat(root.resolve("work/staging")).isEmptyDirectory();
    }

    private boolean stage(OutputStaging staging, String path) throws IOException {
        return staging.addToNewFolder(Content.of(path.getBytes(UTF_8)), root.resolve(path))
                .isPresent();
    }
}
