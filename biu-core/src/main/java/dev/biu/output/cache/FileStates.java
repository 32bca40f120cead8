package dev.biu.output.cache;

import dev.biu.io.Digests;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.SourceTree;
import dev.biu.source.Stamp;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The state of any file as one build found it. Thread-safe. */
public final class FileStates {

    /** Reading a larger file, such as a film, would cost more than the build. Its stamp alone vouches for it. */
    private static final long MAX_CHECKED_BYTES = 64 << 20;

    private final Layout layout;
    private final Instant start;
    private final Function<Path, Stamp> stamps;
    private final Map<Path, Optional<String>> digests = new ConcurrentHashMap<>();

    /**
     * @param start a moment before the build read anything
     * @param stamps must give one stamp for a file throughout the build
     */
    private FileStates(Layout layout, Instant start, Function<Path, Stamp> stamps) {
        this.layout = layout;
        this.start = start;
        this.stamps = stamps;
    }

    public static FileStates of(SourceTree tree) {
        return new FileStates(tree.layout(), tree.created(), tree::stamp);
    }

    /** Returns the states for a look into the cache, before anything is read. */
    public static FileStates of(Layout layout, List<SourceFile> scanned) {
        Map<Path, Stamp> stamps = new ConcurrentHashMap<>(scanned.size());
        for (SourceFile file : scanned) {
            stamps.put(file.file(), file.stamp());
        }
        return of(layout, Instant.now(), stamps);
    }

    /** @param stamps those that are known; it must be thread-safe, and gets the others */
    public static FileStates of(Layout layout, Instant start, Map<Path, Stamp> stamps) {
        return new FileStates(layout, start, file -> stamps.computeIfAbsent(file, Stamp::of));
    }

    Layout layout() {
        return layout;
    }

    public Stamp stamp(Path file) {
        return stamps.apply(file);
    }

    /** Tells whether any later write is sure to give another stamp. */
    boolean isSettled(Stamp stamp) {
        return stamp.isSettledAt(start);
    }

    /**
     * Tells whether a file has stayed as it was when the build began. The build itself changes the folder of target.
     *
     * @param looksAgain whether its content was read just now, and so perhaps after a change
     */
    boolean isSteady(Path file, boolean looksAgain) {
        Stamp now = looksAgain ? Stamp.of(file) : stamp(file);
        return (now.equals(stamp(file)) && !now.changedAfter(start)) || holdsOutputs(file);
    }

    boolean holdsOutputs(Path file) {
        return stamp(file).isDirectory()
                && (layout.build().startsWith(file) || layout.output().startsWith(file));
    }

    Optional<String> digestAtHand(Path file) {
        return digests.getOrDefault(file, Optional.empty());
    }

    /** Returns the digest of a file's bytes, or of the names in a folder. */
    Optional<String> digest(Path file) {
        Optional<String> digest = digestAtHand(file);
        Stamp stamp = stamp(file);
        if (digest.isEmpty() && stamp.size() <= MAX_CHECKED_BYTES) {
            digest = stamp.isDirectory() ? names(file) : stamp.isFile() ? content(file) : Optional.of("");
            digests.put(file, digest);
        }
        return digest;
    }

    private static Optional<String> content(Path file) {
        try {
            return Optional.of(Digests.sha256(file));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Where a link leads counts too, since the files below it are known by their real paths. */
    private Optional<String> names(Path folder) {
        String[] names = folder.toFile().list();
        if (names == null) {
            return Optional.empty();
        }
        Arrays.sort(names);
        StringBuilder text = new StringBuilder(SitePaths.between(folder, Layout.real(folder)));
        boolean mayHoldOutputs = holdsOutputs(folder);
        boolean holdsPackages = folder.endsWith("node_modules");
        for (String name : names) {
            if (!name.equals(".git") && !(mayHoldOutputs && isBuilt(new File(folder.toFile(), name)))) {
                text.append('\0').append(name);
                if (holdsPackages && Files.isSymbolicLink(folder.resolve(name))) {
                    text.append('>').append(SitePaths.between(folder, Layout.real(folder.resolve(name))));
                }
            }
        }
        return Optional.of(Digests.sha256(text.toString()));
    }

    private boolean isBuilt(File folder) {
        return folder.equals(layout.build().toFile())
                || folder.equals(layout.output().toFile());
    }
}
