package dev.biu.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Options;
import dev.biu.source.Layout;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OriginalsTest {
    @Test
    void aServedFileIsNeverAbsentWhileASaveComesAndIsTakenBack(@TempDir Path temporary) throws IOException {
        Path root = temporary.toRealPath();
        Layout layout = Layout.of(Options.of(root));
        Path source = Files.writeString(root.resolve("a.css"), "saved");
        Path served = Files.writeString(
                Files.createDirectories(root.resolve("target/classes")).resolve("a.css"), "copied");
        Originals.Change save = new Originals.Change(
                served, Content.of("saved".getBytes(UTF_8)), Optional.empty(), Optional.of(source), false, false);
        AtomicBoolean isDone = new AtomicBoolean();
        try (Workers workers = new Workers()) {
            CompletableFuture<Boolean> wasAlwaysThere = workers.start(() -> {
                while (!isDone.get() && Files.exists(served)) {
                    Thread.onSpinWait();
                }
                return isDone.get();
            });
            try {
                for (int i = 0; i < 40; i++) {
                    Originals.write(layout, List.of(save), file -> true, workers);
                    Originals.write(layout, List.of(), file -> true, workers);
                }
            } finally {
                isDone.set(true);
            }
            assertThat(wasAlwaysThere.join()).isTrue();
        }
        assertThat(served).hasContent("saved");
    }
}
