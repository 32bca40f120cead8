package dev.biu.delivery;

import dev.biu.io.Failures;
import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.output.Precompressor;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Makes the checksums and copies of files, and keeps them by content. */
record Preparer(Precompressor text, Optional<Pictures> pictures, ResultCache results, Workers workers) {
    /** The files below this size share one entry of the cache, since an entry for each would cost as much as it saves. */
    private static final int SMALL = 32 << 10;

    /** A copy of less saves no packet, and its headers take the rest. */
    private static final int TINY = 200;

    /** Besides the usual text. Unlike one of {@code precompress}, a copy here has no URL of its own to guard. */
    private static final Set<String> COMPRESSIBLE =
            Set.of("cjs", "md", "yaml", "yml", "geojson", "gltf", "less", "properties", "ttf", "otf", "eot", "ico");

    private static final double WORTH_IT = 0.95;

    /** @param files of one jar or module, which the name tells from others */
    Map<WebFile, Prepared> prepare(String name, List<WebFile> files) {
        String groupKey = CacheKey.ofProduct() + " copies of " + name;
        Map<String, Prepared> known = new HashMap<>();
        results.get(groupKey).ifPresent(in -> {
            for (long count = in.number(); count > 0; count--) {
                known.put(in.string(), Prepared.read(in));
            }
        });
        Map<String, Prepared> small = new ConcurrentHashMap<>();
        Map<WebFile, Prepared> all = new ConcurrentHashMap<>();
        List<WebFile> largestFirst = files.stream()
                .sorted(Comparator.comparingLong(file -> -file.content().size()))
                .toList();
        workers.map(largestFirst, file -> {
            String key = key(file);
            Prepared prepared = known.get(key);
            prepared = prepared != null ? prepared : isAlone(file) ? alone(key, file) : make(file);
            if (!isAlone(file)) {
                small.put(key, prepared);
            }
            all.put(file, prepared);
            return true;
        });
        if (!known.keySet().containsAll(small.keySet())) {
            results.put(groupKey, out -> {
                out.number(small.size());
                small.forEach((key, prepared) -> {
                    out.string(key);
                    prepared.write(out);
                });
            });
        }
        return all;
    }

    private boolean isAlone(WebFile file) {
        return file.content().size() >= SMALL && (isText(file) || pictures(file).isPresent());
    }

    private Prepared alone(String key, WebFile file) {
        String whole = CacheKey.ofProduct() + " copies " + key;
        return results.get(whole).map(Prepared::read).orElseGet(() -> {
            Prepared made = make(file);
            results.put(whole, made::write);
            return made;
        });
    }

    private String key(WebFile file) {
        return file.content().digest() + " " + isText(file) + " "
                + pictures(file).map(Pictures::quality).orElse("");
    }

    /** A library's source maps are most of its bytes, and only a debugger asks for them. */
    private static boolean isText(WebFile file) {
        long size = file.content().size();
        boolean isOther = COMPRESSIBLE.contains(SitePaths.extension(file.path())) && size <= TextFile.MAX_BYTES;
        return size >= TINY
                && (isOther || Precompressor.takes(file.path(), size))
                && !(file.path().endsWith(".map") && !file.group().isEmpty());
    }

    private Optional<Pictures> pictures(WebFile file) {
        return pictures.filter(unused -> file.content().size() >= TINY
                && Pictures.takes(file.path(), file.content().size()));
    }

    private Prepared make(WebFile file) {
        try {
            Map<String, Content> copies = new TreeMap<>();
            if (!isText(file) && pictures(file).isEmpty()) {
                return Prepared.of(file.content(), copies);
            }
            byte[] bytes = file.content().bytes();
            if (isText(file)) {
                text.formats().forEach(format -> copies.put(format, Content.of(text.compress(format, bytes))));
            }
            pictures(file).flatMap(each -> each.webp(bytes)).ifPresent(webp -> copies.put("webp", Content.of(webp)));
            copies.values().removeIf(copy -> copy.size() > WORTH_IT * bytes.length);
            return Prepared.of(new Content.InMemory(bytes, ""), copies);
        } catch (IOException e) {
            throw Failures.cannot("read", Path.of(file.group()).resolve(file.path()), e);
        }
    }
}
