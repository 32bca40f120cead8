package dev.biu.bundle;

import dev.biu.bundle.link.Piece;
import dev.biu.output.OutputFile;
import dev.biu.output.Site;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Keeps how much of a bundle is from each package. It goes by the bundle's digest, so it holds for one from the cache too. */
public final class PackageShares {
    private static final String PACKAGES = "node_modules/";
    private static final int WHOLE = 1_000_000;

    private PackageShares() {}

    static void keep(CompiledSite compiled, Site site, Layout layout, ResultCache results) {
        Map<String, Map<String, Integer>> inputs = new HashMap<>();
        for (Piece piece : compiled.pieces().values()) {
            if (piece instanceof Piece.Text text && !text.inputs().isEmpty()) {
                inputs.put(SiteAssembler.identity(piece.ref(), layout), text.inputs());
            }
        }
        for (OutputFile file : site.files().values()) {
            Map<String, Long> bytes = byPackage(inputs.getOrDefault(file.identity(), Map.of()));
            long all = bytes.values().stream().mapToLong(Long::longValue).sum();
            bytes.remove("");
            if (!bytes.isEmpty() && all > 0) {
                results.put(key(file.content().digest()), out -> {
                    out.number(bytes.size());
                    bytes.forEach((folder, size) -> {
                        out.string(folder);
                        out.number(size * WHOLE / all);
                    });
                });
            }
        }
    }

    /** Returns fractions, by the folder of the package below the first {@code node_modules}. Two copies have two folders. */
    public static Map<String, Double> of(String digest, ResultCache results) {
        Map<String, Double> shares = new TreeMap<>();
        results.get(key(digest)).ifPresent(in -> {
            for (long count = in.number(); count > 0; count--) {
                shares.put(in.string(), in.number() / (double) WHOLE);
            }
        });
        return shares;
    }

    /** Returns the name of the package in such a folder. */
    public static String name(String folder) {
        int last = folder.lastIndexOf(PACKAGES);
        return last < 0 ? folder : folder.substring(last + PACKAGES.length());
    }

    /** The project's own code has the empty name. */
    private static Map<String, Long> byPackage(Map<String, Integer> inputs) {
        Map<String, Long> bytes = new HashMap<>();
        inputs.forEach((id, size) -> {
            int name = id.lastIndexOf(PACKAGES) + PACKAGES.length();
            int end = id.indexOf('/', id.startsWith("@", name) ? id.indexOf('/', name) + 1 : name);
            boolean isPackage = name >= PACKAGES.length() && end > name;
            if (size > 0) {
                bytes.merge(
                        isPackage ? id.substring(id.indexOf(PACKAGES) + PACKAGES.length(), end) : "",
                        (long) size,
                        Long::sum);
            }
        });
        return bytes;
    }

    private static String key(String digest) {
        return CacheKey.ofProduct() + " packages in " + digest;
    }
}
