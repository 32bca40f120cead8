package dev.biu.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.source.Workers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputWriterTest {
    @TempDir
    Path root;

    @Test
    void aBuildThatStopsLeavesNothing() {
        Path target = root.resolve("site/a.txt");
        OutputWriter.Write write =
                new OutputWriter.Write(target, Content.of("a".getBytes(UTF_8)), false, false, false, staged -> {});
        try (Workers workers = new Workers()) {
            OutputWriter.with(
                    root.resolve("work"),
                    new Ledger(root.resolve("work/list"), root),
                    workers,
                    writer -> assertThat(
                                    writer.stage(List.of(write)).get(0).file().orElseThrow())
                            .hasContent("a"));
        }
        assertThat(target).doesNotExist();
        assertThat(root.resolve("work/list")).doesNotExist();

        assertThat(root.resolve("work/staging")).isEmptyDirectory();
    }
}
