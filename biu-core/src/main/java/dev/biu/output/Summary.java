package dev.biu.output;

import dev.biu.output.OutputFile.Kind;
import dev.biu.source.Workers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.zip.Deflater;

/** The table of a site's outputs. It lists the largest pages, scripts and stylesheets, and counts the rest. */
public final class Summary {

    private static final int MAX_ROWS = 15;
    private static final int PART = 64 * 1024;
    /** Of a larger file this many parts are compressed, and the size is an estimate. */
    private static final int MAX_PARTS = 16;

    private static final int WINDOW = 32 * 1024;
    private static final int GZIP_OVERHEAD = 18;

    private Summary() {}

    /** @param gzipped absent as -1 */
    private record Row(String label, long size, long gzipped) {}

    public static List<String> table(Site site, Workers workers) {
        List<OutputFile> listed = site.files().values().stream()
                .filter(file ->
                        file.kind() == Kind.PAGE || file.kind() == Kind.SCRIPT || file.kind() == Kind.STYLESHEET)
                .sorted(Comparator.comparingLong(file -> -file.content().size()))
                .limit(MAX_ROWS)
                .sorted(Comparator.comparing(OutputFile::kind).thenComparing(OutputFile::path))
                .toList();
        List<Row> rows = new ArrayList<>();
        listed.forEach(
                file -> rows.add(new Row(file.path(), file.content().size(), gzippedSize(file.content(), workers))));
        int others = site.files().size() - listed.size();
        if (others > 0) {
            long size = site.files().values().stream()
                            .mapToLong(file -> file.content().size())
                            .sum()
                    - rows.stream().mapToLong(Row::size).sum();
            rows.add(new Row(count(others, rows.isEmpty() ? "file" : "other file"), size, -1));
        }
        if (!site.templates().isEmpty()) {
            long size =
                    site.templates().values().stream().mapToLong(Content::size).sum();
            rows.add(new Row(count(site.templates().size(), "template"), size, -1));
        }
        int width = rows.stream().mapToInt(row -> row.label().length()).max().orElse(0);
        return rows.stream()
                .map(row -> "  " + row.label() + " ".repeat(width - row.label().length()) + column(row.size())
                        + (row.gzipped() < 0
                                ? ""
                                : (row.size() > MAX_PARTS * PART ? "  ~gzip" : "   gzip") + column(row.gzipped())))
                .toList();
    }

    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public static String size(long bytes) {
        long tenths = bytes < 1_000_000 ? (bytes + 50) / 100 : (bytes + 50_000) / 100_000;
        return bytes < 1000 ? bytes + " B" : tenths / 10 + "." + tenths % 10 + (bytes < 1_000_000 ? " kB" : " MB");
    }

    private static String column(long bytes) {
        String size = size(bytes) + (bytes < 1000 ? " " : "");
        return " ".repeat(Math.max(1, 10 - size.length())) + size;
    }

    /** Compresses a large file in parallel parts, each primed with the end of the part before. */
    private static long gzippedSize(Content content, Workers workers) {
        if (!(content instanceof Content.InMemory memory)) {
            return -1;
        }
        long parts = Math.max(1, (memory.size() + PART - 1) / PART);
        List<Integer> starts = new ArrayList<>();
        long sampled = 0;
        for (int i = 0; i < Math.min(parts, MAX_PARTS); i++) {
            int start = (int) (i * Math.max(parts, MAX_PARTS) / MAX_PARTS) * PART;
            starts.add(start);
            sampled += Math.min(PART, memory.size() - start);
        }
        long size = 0;
        for (long part : workers.map(starts, start -> deflatedSize(memory.bytes(), start))) {
            size += part;
        }
        return GZIP_OVERHEAD + (sampled == memory.size() ? size : size * memory.size() / sampled);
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
