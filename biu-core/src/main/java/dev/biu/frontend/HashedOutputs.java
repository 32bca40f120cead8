package dev.biu.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.source.MediaTypes;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Tells the outputs of a front end's own build whose names hold a hash. No bundler reports that, so it takes evidence: a
 * part of the name that the build made up, since no source has it, and by which another output asks for the file. A miss
 * costs a visitor one request, and a false find would show an old file for a year.
 */
final class HashedOutputs {
    private static final int SHORTEST = 8;
    private static final Pattern HASH = Pattern.compile("(?:^|[._-])([0-9a-f]{8,}|[\\w-]{8})\\.");
    private static final Pattern WORDS = Pattern.compile("(?:[A-Z]?[a-z]{2,}+|\\d++|[_-])++|[a-z\\d_-]++");
    private static final Pattern HEXADECIMAL = Pattern.compile("(?=.*\\d)(?=.*[a-f])[0-9a-f]+");

    private HashedOutputs() {}

    /** @param sources the files of the front end that no build has written */
    static Set<Path> find(Map<Path, Content> outputs, List<Path> sources, Workers workers) {
        Map<Path, String> hashes = new HashMap<>();
        for (Path output : outputs.keySet()) {
            Matcher found = HASH.matcher(SitePaths.fileName(output));
            if (found.find()) {
                hashes.put(output, found.group(1));
            }
        }
        if (hashes.isEmpty()) {
            return Set.of();
        }
        Search search = new Search(hashes.values());
        Set<Long> written = new HashSet<>();
        workers.mapShort(sources, source -> search.in(source.toString().getBytes(UTF_8), text(source)))
                .forEach(written::addAll);
        Set<Long> named = new HashSet<>();
        outputs.forEach((output, content) -> {
            if (content instanceof Content.InMemory memory && isText(output)) {
                named.addAll(search.in(memory.bytes()));
            }
        });
        hashes.values().removeIf(hash -> written.contains(Search.key(hash)) || !named.contains(Search.key(hash)));

        // By chance, a hash can read like a word. It counts where its kind of file is all named so, beside plain
        // hashes.
        Set<String> mixed = new HashSet<>();
        Set<String> shapes = new HashSet<>();
        for (Path output : outputs.keySet()) {
            String hash = hashes.get(output);
            if (hash == null) {
                mixed.add(kind(output));
            } else if (isRandom(hash)) {
                shapes.add(shape(output, hash));
            }
        }
        hashes.entrySet()
                .removeIf(each -> !isRandom(each.getValue())
                        && (mixed.contains(kind(each.getKey()))
                                || !shapes.contains(shape(each.getKey(), each.getValue()))));
        return hashes.keySet();
    }

    private static boolean isRandom(String hash) {
        return HEXADECIMAL.matcher(hash).matches() || !WORDS.matcher(hash).matches();
    }

    private static String kind(Path output) {
        return output.getParent() + " " + SitePaths.extension(output);
    }

    private static String shape(Path output, String hash) {
        return output.getParent() + " " + hash.length();
    }

    private static boolean isText(Path file) {
        return !MediaTypes.of(SitePaths.fileName(file)).matches("(image|font|audio|video)/.*")
                && !SitePaths.extension(file).equals("map");
    }

    private static byte[] text(Path source) {
        try {
            return isText(source) && Files.size(source) <= TextFile.MAX_BYTES
                    ? Files.readAllBytes(source)
                    : new byte[0];
        } catch (IOException e) {
            // The build has removed it.
            return new byte[0];
        }
    }

    /** Looks for thousands of hashes in one pass, by their first eight characters. */
    private static final class Search {
        private static final int SIEVE_BITS = 16;

        private final Set<Long> keys = new HashSet<>();
        private final boolean[] sieve = new boolean[1 << SIEVE_BITS];

        Search(Collection<String> hashes) {
            for (String hash : hashes) {
                keys.add(key(hash));
                sieve[slot(key(hash))] = true;
            }
        }

        static long key(String hash) {
            return ByteBuffer.wrap(hash.getBytes(UTF_8), 0, SHORTEST).getLong();
        }

        private static int slot(long key) {
            return (int) ((key * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SIEVE_BITS));
        }

        Set<Long> in(byte[]... texts) {
            Set<Long> found = new HashSet<>();
            for (byte[] text : texts) {
                long window = 0;
                for (byte next : text) {
                    window = window << Byte.SIZE | (next & 0xff);
                    if (sieve[slot(window)] && keys.contains(window)) {
                        found.add(window);
                    }
                }
            }
            return found;
        }
    }
}
