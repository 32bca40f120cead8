package dev.biu.delivery;

import dev.biu.io.Failures;
import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.output.Precompressor;
import dev.biu.output.cache.ResultCache;
import dev.biu.output.cache.SmallResults;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Makes the checksums and copies of files, and keeps them by content. */
record Preparer(Precompressor text, Optional<Pictures> pictures, ResultCache results, Workers workers) {
    private static final SmallResults.Kind<Prepared> COPIES =
            new SmallResults.Kind<>("copies", Prepared::read, Prepared::write);

    /** A copy of less saves no packet, and its headers take the rest. */
    private static final int TINY = 200;

    /** Besides the usual text. Unlike one of {@code precompress}, a copy here has no URL of its own to guard. */
    private static final Set<String> COMPRESSIBLE =
            Set.of("cjs", "md", "yaml", "yml", "geojson", "gltf", "less", "properties", "ttf", "otf", "eot", "ico");

    private static final double WORTH_IT = 0.95;

    /** @param files of one jar or module, which the name tells from others */
    Map<WebFile, Prepared> prepare(String name, List<WebFile> files) {
        SmallResults<Prepared> kept = new SmallResults<>(results, COPIES, name);
        Map<WebFile, Prepared> all = new ConcurrentHashMap<>();
        List<WebFile> largestFirst = files.stream()
                .sorted(Comparator.comparingLong(file -> -file.content().size()))
                .toList();
        workers.map(largestFirst, file -> {
            boolean isCopied = isText(file) || pictures(file).isPresent();
            all.put(file, kept.get(key(file), isCopied ? file.content().size() : 0, () -> make(file)));
            return true;
        });
        kept.save();
        return all;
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
