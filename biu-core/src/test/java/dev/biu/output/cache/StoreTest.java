package dev.biu.output.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {

    private static final int LIMIT = 400_000;

    @TempDir
    Path folder;

    private static void put(Store store, String key, String text) {
        CacheFile.Writer out = store.writer(key);
        out.string(text);
        store.save(out);
    }

    @Test
    void staysWithinItsLimitAndKeepsWhatIsInUseAndWhatIsNotItsOwn() throws IOException {
        Store store = new Store(folder, LIMIT);
        Path foreign = Files.writeString(folder.resolve("notes.txt"), "mine");
        put(store, "in use", "kept");
        for (int i = 0; i < 200; i++) {
            put(store, "key " + i, "x".repeat(10_000));
            File[] files = folder.toFile().listFiles();
            assertThat(Stream.of(files).mapToLong(File::length).sum()).isLessThanOrEqualTo(LIMIT);
            // A minute passes.
            Stream.of(files).forEach(file -> file.setLastModified(file.lastModified() - 60_000));
            assertThat(store.open("in use")).isPresent();
        }
        assertThat(store.open("key 0")).isEmpty();
        assertThat(store.open("key 199")).isPresent();
        assertThat(foreign).hasContent("mine");
    }

    @Test
    void readersSeeAWholeEntryOrNoneWhileOthersWriteAndSweep() {
        IntStream.range(0, 600).parallel().forEach(i -> {
            Store store = new Store(folder, LIMIT);
            put(store, "key " + i % 50, ("value " + i % 50).repeat(2000));
            int other = (i + 49) % 50;
            store.open("key " + other)
                    .ifPresent(in -> assertThat(in.string()).isEqualTo(("value " + other).repeat(2000)));
        });
        assertThat(folder.toFile().list()).isNotEmpty().noneMatch(name -> name.endsWith(".tmp"));
    }
}
