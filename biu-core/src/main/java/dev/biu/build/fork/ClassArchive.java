package dev.biu.build.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.AtomicFiles;
import dev.biu.source.Checksum;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * The child's classes, parsed and verified ahead of time. The first child writes them as it exits. The JVM ignores an
 * archive of another JDK or of other jars.
 */
final class ClassArchive implements AutoCloseable {
    /** Each has 12 MB and a checksum file. This is enough for a few JDKs and versions of biu. */
    private static final int MOST_KEPT = 6;

    private final @Nullable Path file;
    private final @Nullable Path unfinished;

    private ClassArchive(@Nullable Path file, @Nullable Path unfinished) {
        this.file = file;
        this.unfinished = unfinished;
    }

    static ClassArchive of(List<Path> classPath, Path userCache) {
        // An archive builds on the JDK's own, and holds classes from jars alone.
        boolean isPossible = System.getProperty("java.vm.info", "").contains("sharing");
        StringBuilder key = new StringBuilder(System.getProperty("java.home"));
        key.append(System.getProperty("java.vm.version")).append(hasShortPointers());
        for (Path entry : classPath) {
            File jar = entry.toFile();
            isPossible &= jar.isFile();
            key.append(jar).append(jar.length()).append(jar.lastModified());
        }
        File folder = userCache.resolve("classes").toFile();
        Path file = folder.toPath().resolve(Integer.toHexString(key.toString().hashCode()) + ".jsa");
        if (isPossible && Files.isReadable(file)) {
            return new ClassArchive(file, null);
        }
        return isPossible && (folder.mkdirs() || folder.canWrite())
                ? new ClassArchive(file, AtomicFiles.temporarySibling(file))
                : new ClassArchive(null, null);
    }

    /** Makes the archive serve every kind of project, and not just the one that happens to be built first. */
    static void loadUsualClasses(Path jar) {
        try (ZipFile classes = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(classes.entries())) {
                String name = entry.getName();
                if (name.matches("(dev/biu/(?!maven/|dev/|cli/)|com/fasterxml/).*\\.class")) {
                    load(name.substring(0, name.lastIndexOf('.')).replace('/', '.'));
                }
            }
        } catch (IOException e) {
            // The archive then holds what this build has used.
        }
    }

    boolean isBeingMade() {
        return unfinished != null;
    }

    List<String> flags() {
        if (unfinished != null) {
            return List.of("-XX:ArchiveClassesAtExit=" + unfinished);
        }
        return file == null ? List.of() : List.of("-XX:SharedArchiveFile=" + file, "-XX:-VerifySharedSpaces");
    }

    /** The JVM could check this too, but slowly, and not while it starts. */
    boolean isDamaged() {
        if (file == null || unfinished != null) {
            return false;
        }
        try {
            return !Files.readString(checksumFile(file)).equals(checksum(file));
        } catch (IOException e) {
            return true;
        }
    }

    /** Call when the child that made it has ended well. */
    void keep() {
        if (Files.exists(Objects.requireNonNull(file))) {
            return; // another build was faster, and its archive may be in use
        }
        try {
            String checksum = checksum(Objects.requireNonNull(unfinished));
            AtomicFiles.write(checksumFile(file), checksum.getBytes(UTF_8));
            AtomicFiles.move(unfinished, file);
        } catch (IOException e) {
            return; // the next build tries again
        }
        File[] others = AtomicFiles.parent(file).toFile().listFiles();
        List<File> all = new ArrayList<>(List.of(Objects.requireNonNullElse(others, new File[0])));
        all.sort(Comparator.comparingLong(File::lastModified).reversed());
        all.stream().skip(2 * MOST_KEPT).forEach(old -> delete(old.toPath()));
    }

    /** The next build makes a new one. */
    void discard() {
        delete(file);
    }

    @Override
    public void close() {
        delete(unfinished);
    }

    private static Path checksumFile(Path archive) {
        return archive.resolveSibling(archive.getFileName() + ".crc");
    }

    private static String checksum(Path archive) throws IOException {
        return Long.toHexString(Checksum.of(archive).orElseThrow(() -> new IOException("Cannot read " + archive)));
    }

    private static boolean hasShortPointers() {
        return Runtime.getRuntime().maxMemory() < 31L << 30;
    }

    private static void load(String name) {
        try {
            Class.forName(name, false, ClassArchive.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError e) {
            // It runs beside an engine's jars.
        }
    }

    /** The JVM makes its archives read-only, which on Windows forbids deleting them. */
    private static void delete(@Nullable Path archive) {
        if (archive != null) {
            var unused = archive.toFile().setWritable(true) && archive.toFile().delete();
        }
    }
}
