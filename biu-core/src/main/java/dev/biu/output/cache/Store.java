package dev.biu.output.cache;

import dev.biu.io.Digests;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A folder of cache files with a bound on its size. Any number of builds may use it at once without a lock: a file appears
 * by a rename, and may be gone at any time.
 */
record Store(Path directory, long limit) {

    /** Gets a byte for each block that is written, so that a build learns when to sweep without listing the folder. */
    private static final String GROWTH = "growth";

    private static final int BLOCK = 4096;
    private static final int NAME_LENGTH = 32;
    private static final String ENDING = ".biu";

    private record Kept(File file, long used, long size) {}

    /** Tells whether a file of this size is worth the room, and can be held in memory. */
    static boolean takes(long size, long limit) {
        return size <= Math.min(limit / 4, Runtime.getRuntime().maxMemory() / 12);
    }

    Optional<CacheFile.Reader> open(String key) {
        String digest = Digests.sha256(key);
        Optional<CacheFile.Reader> in = CacheFile.open(file(digest), digest);
        try {
            if (in.isPresent()) {
                Files.setLastModifiedTime(file(digest), FileTime.from(Instant.now()));
            }
        } catch (IOException e) {
            // A cache that cannot be written is still good to read.
        }
        return in;
    }

    CacheFile.Writer writer(String key) {
        return new CacheFile.Writer(Digests.sha256(key));
    }

    void save(CacheFile.Writer out) {
        if (!takes(out.size(), limit) || !out.saveAs(file(out.key()))) {
            return;
        }
        Path growth = directory.resolve(GROWTH);
        try {
            Files.write(growth, new byte[out.size() / BLOCK + 1], StandardOpenOption.CREATE, StandardOpenOption.APPEND);
            if (Files.size(growth) * BLOCK > limit / 8 && Files.deleteIfExists(growth)) {
                sweep();
            }
        } catch (IOException e) {
            // Another user's file: what cannot be counted is swept.
            sweep();
        }
    }

    void remove(String key) {
        var unused = file(Digests.sha256(key)).toFile().delete();
    }

    private Path file(String digest) {
        return directory.resolve(digest.substring(0, NAME_LENGTH) + ENDING);
    }

    /** Leaves room for what can be written until the next sweep. Files that are not biu's are never touched. */
    private void sweep() {
        List<Kept> all = new ArrayList<>();
        for (File file : Objects.requireNonNullElse(directory.toFile().listFiles(), new File[0])) {
            String name = file.getName();
            if ((name.endsWith(ENDING) && name.length() == NAME_LENGTH + ENDING.length()) || name.startsWith(".biu-")) {
                all.add(new Kept(file, file.lastModified(), file.length()));
            }
        }
        all.sort(Comparator.comparingLong(Kept::used).reversed());
        long room = limit - limit / 8;
        for (Kept kept : all) {
            room -= (kept.size / BLOCK + 1) * BLOCK;
            if (room < 0) {
                var unused = kept.file.delete();
            }
        }
    }
}
