package dev.biu.output.cache;

import dev.biu.source.Layout;
import dev.biu.source.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.zip.Deflater;

/** Tells what gzip makes of a content. The sizes are kept, so the log's table, the report and the next build share them. Thread-safe. */
public final class GzipSizes {
    /** What gzip adds to deflated bytes. */
    public static final int OVERHEAD = 18;

    private static final int PART = 64 * 1024;

    /** Of a larger file only this much is compressed, and the size is an estimate. */
    public static final int EXACT_UP_TO = 16 * PART;

    private static final int WINDOW = 32 * 1024;

    private final ResultCache results;
    private final Workers workers;
    private final String key;
    private final Map<String, Long> earlier = new HashMap<>();
    private final Map<String, Long> used = new ConcurrentHashMap<>();

    public GzipSizes(ResultCache results, Layout layout, Workers workers) {
        this.results = results;
        this.workers = workers;
        this.key = CacheKey.ofProduct() + " gzip sizes " + layout.project();
        results.get(key).ifPresent(in -> {
            for (long count = in.number(); count > 0; count--) {
                earlier.put(in.string(), in.number());
            }
        });
    }

    /** @param digest anything that changes with the bytes */
    public long of(String digest, Supplier<byte[]> bytes) {
        Long known = used.containsKey(digest) ? used.get(digest) : earlier.get(digest);
        long size = known == null ? measure(bytes.get()) : known;
        used.put(digest, size);
        return size;
    }

    /** @param isWhole whether all that the project has was asked for, so that the rest can go */
    public void save(boolean isWhole) {
        if (!earlier.keySet().containsAll(used.keySet())) {
            Map<String, Long> kept = new HashMap<>(isWhole ? Map.of() : earlier);
            kept.putAll(used);
            results.put(key, out -> {
                out.number(kept.size());
                kept.forEach((digest, size) -> {
                    out.string(digest);
                    out.number(size);
                });
            });
        }
    }

    /** Compresses a large file in parallel parts, each primed with the end of the part before. */
    private long measure(byte[] bytes) {
        int most = EXACT_UP_TO / PART;
        long parts = Math.max(1, (bytes.length + PART - 1) / PART);
        List<Integer> starts = new ArrayList<>();
        long sampled = 0;
        for (int i = 0; i < Math.min(parts, most); i++) {
            int start = (int) (i * Math.max(parts, most) / most) * PART;
            starts.add(start);
            sampled += Math.min(PART, bytes.length - start);
        }
        long size = 0;
        for (long part : workers.map(starts, start -> deflatedSize(bytes, start))) {
            size += part;
        }
        return OVERHEAD + (sampled == bytes.length ? size : size * bytes.length / sampled);
    }

    private static long deflatedSize(byte[] bytes, int start) {
        Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
        try {
            if (start > 0) {
                deflater.setDictionary(bytes, start - WINDOW, WINDOW);
            }
            deflater.setInput(bytes, start, Math.min(PART, bytes.length - start));
            deflater.finish();
            byte[] discarded = new byte[WINDOW];
            while (!deflater.finished()) {
                deflater.deflate(discarded);
            }
            return deflater.getBytesWritten();
        } finally {
            deflater.end();
        }
    }
}
