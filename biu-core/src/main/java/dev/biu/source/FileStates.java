package dev.biu.source;

import dev.biu.api.BiuException;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One look at the file system. Whoever asks whether a file has changed asks this for its stamp or its digest, and gets the
 * same answer throughout. Thread-safe.
 */
public final class FileStates {
    /** Stand for the digest of what is no file. */
    public static final String ABSENT = "absent";

    public static final String FOLDER = "folder";

    private final Layout layout;

    /** A moment before anything was read. */
    private final Instant start = Instant.now();

    private final Function<Path, @Nullable Stamp> scanned;
    private final Map<Path, Stamp> stamps = new ConcurrentHashMap<>();
    private final Once<Path, String> digests = new Once<>();
    private final Once<Path, String> listings = new Once<>();

    public FileStates(Layout layout) {
        this(layout, file -> null);
    }

    /** @param scanned gives the stamps that are at hand */
    FileStates(Layout layout, Function<Path, @Nullable Stamp> scanned) {
        this.layout = layout;
        this.scanned = scanned;
    }

    public static FileStates of(Layout layout, List<SourceFile> scanned) {
        Map<Path, Stamp> stamps = new HashMap<>();
        scanned.forEach(file -> stamps.put(file.file(), file.stamp()));
        return new FileStates(layout, stamps::get);
    }

    /** Returns the present SHA-256 of a file, {@link #FOLDER} or {@link #ABSENT}. */
    public static String digestOf(Path file) {
        try {
            return Files.isRegularFile(file) ? Digests.sha256(file) : Files.isDirectory(file) ? FOLDER : ABSENT;
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
    }

    public Layout layout() {
        return layout;
    }

    public Stamp stamp(Path file) {
        Stamp known = scanned.apply(file);
        return known == null ? stamps.computeIfAbsent(file, Stamp::of) : known;
    }

    /** Returns what {@link #digestOf} gave when first asked. A file that cannot be read counts as absent. */
    public String digest(Path file) {
        return digests.get(file, () -> {
            try {
                return digestOf(file);
            } catch (BiuException e) {
                return ABSENT;
            }
        });
    }

    /** Returns a digest of the names in a folder, less those that the build itself puts there. */
    public String names(Path folder) {
        return listings.get(
                folder,
                () -> Optional.ofNullable(folder.toFile().list())
                        .map(names -> names(folder, names))
                        .orElse(ABSENT));
    }

    /** Tells whether any write since this look began is sure to give another stamp. */
    public boolean isSettled(Stamp stamp) {
        return stamp.isSettledAt(start);
    }

    /** Tells whether a stamp is that of a write since this look began. */
    public boolean isNewer(Stamp stamp) {
        return stamp.changedAfter(start);
    }

    /** Tells a folder whose stamp the build itself changes. */
    public boolean holdsOutputs(Path file) {
        return stamp(file).isDirectory()
                && (layout.build().startsWith(file) || layout.output().startsWith(file));
    }

    /** Where a link leads counts too, since the files below it are known by their real paths. */
    private String names(Path folder, String[] names) {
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
        return Digests.sha256(text.toString());
    }

    private boolean isBuilt(File folder) {
        return folder.equals(layout.build().toFile())
                || folder.equals(layout.output().toFile());
    }
}
