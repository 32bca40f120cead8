package dev.biu.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputStagingTest {
    @TempDir
    Path root;

    @Test
    void aBuildThatStopsLeavesNothing() throws IOException {
        try (OutputStaging staging = OutputStaging.open(root.resolve("work"))) {
            assertThat(staging.add(Content.of("a".getBytes(UTF_8)))).hasContent("a");
        }

        assertThat(root.resolve("work/staging")).isEmptyDirectory();
    }
}
