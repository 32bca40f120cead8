package dev.biu.engine.tailwind;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.BiuException;
import dev.biu.io.TextFile;
import dev.biu.source.Stamp;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The candidates of each file, kept until its size or time changes. */
final class CandidateCache {

    private record Entry(Stamp stamp, Set<String> candidates) {}

    private final Map<Path, Entry> entries = new ConcurrentHashMap<>();

    /** Returns nothing for a file that is absent. */
    Set<String> of(Path file, Charset encoding) {
        Stamp stamp = Stamp.of(file);
        Entry known = entries.get(file);
        if (known != null && known.stamp().equals(stamp)) {
            return known.candidates();
        }
        boolean settled = stamp.isSettledAt(Instant.now());
        Set<String> candidates = stamp.isFile() ? Candidates.in(text(file, encoding)) : Set.of();
        if (settled && stamp.isFile()) {
            entries.put(file, new Entry(stamp, candidates));
        } else {
            entries.remove(file);
        }
        return candidates;
    }

    private static String text(Path file, Charset encoding) {
        byte[] bytes = TextFile.bytes(file);
        try {
            String text = TextFile.decode(file, bytes, encoding).text();
            return text.indexOf('\0') < 0 ? text : "";
        } catch (BiuException e) {
            // A page may declare another encoding. Class names are nearly all ASCII.
            String text = new String(bytes, ISO_8859_1);
            return text.indexOf('\0') < 0 ? text : "";
        }
    }
}
