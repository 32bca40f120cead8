package dev.biu.pipeline;

import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.output.OutputFile.Kind;
import dev.biu.output.Site;
import dev.biu.output.Summary;
import dev.biu.output.cache.GzipSizes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The table of a site's outputs. It lists the largest pages, scripts and stylesheets, and counts the rest. */
final class OutputTable {

    private static final int MAX_ROWS = 15;

    private OutputTable() {}

    /** @param gzipped absent as -1 */
    private record Row(String label, long size, long gzipped) {}

    static List<String> lines(Site site, GzipSizes sizes) {
        List<OutputFile> listed = site.files().values().stream()
                .filter(file ->
                        file.kind() == Kind.PAGE || file.kind() == Kind.SCRIPT || file.kind() == Kind.STYLESHEET)
                .sorted(Comparator.comparingLong(file -> -file.content().size()))
                .limit(MAX_ROWS)
                .sorted(Comparator.comparing(OutputFile::kind).thenComparing(OutputFile::path))
                .toList();
        List<Row> rows = new ArrayList<>();
        listed.forEach(file -> rows.add(new Row(
                file.path(),
                file.content().size(),
                file.content() instanceof Content.InMemory memory ? sizes.of(memory.digest(), memory::bytes) : -1)));
        sizes.save(false);
        int others = site.files().size() - listed.size();
        if (others > 0) {
            long size = site.files().values().stream()
                            .mapToLong(file -> file.content().size())
                            .sum()
                    - rows.stream().mapToLong(Row::size).sum();
            rows.add(new Row(Summary.count(others, rows.isEmpty() ? "file" : "other file"), size, -1));
        }
        if (!site.templates().isEmpty()) {
            long size =
                    site.templates().values().stream().mapToLong(Content::size).sum();
            rows.add(new Row(Summary.count(site.templates().size(), "template"), size, -1));
        }
        int width = rows.stream().mapToInt(row -> row.label().length()).max().orElse(0);
        return rows.stream()
                .map(row -> "  " + row.label() + " ".repeat(width - row.label().length()) + column(row.size())
                        + (row.gzipped() < 0
                                ? ""
                                : (row.size() > GzipSizes.EXACT_UP_TO ? "  ~gzip" : "   gzip") + column(row.gzipped())))
                .toList();
    }

    private static String column(long bytes) {
        String size = Summary.size(bytes) + (bytes < 1000 ? " " : "");
        return " ".repeat(Math.max(1, 10 - size.length())) + size;
    }
}
