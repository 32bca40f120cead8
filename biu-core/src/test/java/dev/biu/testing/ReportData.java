package dev.biu.testing;

import dev.biu.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The data in the report of a project's last build. Hashes in names are written as {@code #}. */
public final class ReportData {
    public final String html;
    private final Map<String, Object> data;

    public ReportData(TestSite site) {
        try {
            html = Files.readString(site.root.resolve("target/biu/report.html"));
            int start = html.indexOf("{\"project\"");
            data = Json.object(
                    Json.parse(TestSite.withoutHashes(html.substring(start, html.indexOf("</script>", start)))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public List<List<Object>> rows(String table) {
        return Json.array(data.get(table)).stream().map(Json::array).toList();
    }

    /** Returns the paths of what each page loads at once, in the order of the alphabet. */
    public Map<String, List<String>> loads() {
        Map<String, List<String>> loads = new TreeMap<>();
        rows("pages").forEach(page -> loads.put(Json.string(page.get(0)), paths(page.get(1))));
        return loads;
    }

    public List<String> loadsLater(String page) {
        return paths(row("pages", page).get(2));
    }

    public long gzipped(String path) {
        return ((Number) row("files", path).get(3)).longValue();
    }

    public List<Object> row(String table, String name) {
        return rows(table).stream()
                .filter(row -> row.get(0).equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the topic, place and reason of each. */
    public List<String> notes() {
        return rows("notes").stream()
                .map(note -> note.get(0) + " " + note.get(1) + " " + note.get(3))
                .toList();
    }

    private List<String> paths(Object numbers) {
        List<List<Object>> files = rows("files");
        return Json.array(numbers).stream()
                .map(number ->
                        Json.string(files.get(((Number) number).intValue()).get(0)))
                .sorted()
                .toList();
    }
}
