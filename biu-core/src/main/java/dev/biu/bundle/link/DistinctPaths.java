package dev.biu.bundle.link;

import dev.biu.bundle.link.OutputNames.Name;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;

/**
 * Numbers the files whose names biu made up, such as chunks, when a pattern without a hash gives two of them one path.
 * A clash between the user's own files is left to be reported.
 */
final class DistinctPaths {

    /** The same on every machine, and the user's own files first. */
    static final Comparator<Piece> ORDER = Comparator.comparing(DistinctPaths::isMadeUp)
            .thenComparing(Piece::path)
            .thenComparing(piece -> piece.ref().role())
            .thenComparing(piece -> piece.ref().variant());

    private final Map<String, String> hashByPath = new HashMap<>();
    private final Map<String, Path> copies = new HashMap<>();

    Name claim(Piece piece, Name wanted, String hash) {
        String path = wanted.path();
        Ref ref = piece.ref();
        // A file that is both built and kept under one name is the built one.
        boolean replacesCopy = ref.variant().startsWith(Ref.LAZY_ENTRY) && copies.remove(path, ref.file());
        if (ref.role() == Role.COPY) {
            copies.put(path, ref.file());
        }
        for (int number = 2; !replacesCopy && isMadeUp(piece) && isTaken(path, hash); number++) {
            String stem = SitePaths.withoutExtension(wanted.path());
            path = stem + "-" + number + wanted.path().substring(stem.length());
        }
        hashByPath.put(path, hash);
        return new Name(path, wanted.query());
    }

    /** Pieces with one hash have the same bytes, and can share a file. */
    private boolean isTaken(String path, String hash) {
        String other = hashByPath.get(path);
        return other != null && (!other.equals(hash) || hash.equals(OutputNames.UNKNOWN_HASH));
    }

    private static boolean isMadeUp(Piece piece) {
        return piece.ref().role() == Role.CHUNK || piece.ref().role() == Role.IMPORTED_STYLES;
    }
}
