package dev.biu.syntax.css;

import dev.biu.source.text.SourceMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;

/** Makes up for the source map that a tool did not give. A URL resolves from the file that wrote it, which only a map tells. */
public final class CssAlignment {

    private static final int AMBIGUOUS = -1;

    private CssAlignment() {}

    /** Maps the URLs that both texts have, and the lines that the first has once. */
    public static SourceMap between(String source, String before, String after) {
        NavigableMap<Integer, Integer> places = new TreeMap<>();
        Map<String, Integer> lines = new HashMap<>();
        eachLine(before, (line, start) -> lines.merge(line, start, (one, other) -> AMBIGUOUS));
        eachLine(after, (line, start) -> {
            int earlier = lines.getOrDefault(line, AMBIGUOUS);
            if (earlier != AMBIGUOUS) {
                places.put(start, earlier);
            }
        });
        Map<String, Deque<CssUrl>> urls = new HashMap<>();
        for (CssUrl url : CssUrl.findAll(before)) {
            urls.computeIfAbsent(url.value(), value -> new ArrayDeque<>()).add(url);
        }
        for (CssUrl url : CssUrl.findAll(after)) {
            Deque<CssUrl> alike = urls.get(url.value());
            if (alike != null) {
                // The last stands for any further copies.
                CssUrl earlier = alike.size() > 1 ? alike.remove() : alike.element();
                places.putIfAbsent(url.lineStart(after), earlier.lineStart(before));
                places.put(url.start(), earlier.start());
            }
        }
        return SourceMap.ofPlaces(source, before, after, places);
    }

    /** Gives the lines that are not blank, without their indentation, and where each starts. */
    private static void eachLine(String text, ObjIntConsumer<String> action) {
        for (int start = 0; start < text.length(); ) {
            int lineBreak = text.indexOf('\n', start);
            int end = lineBreak < 0 ? text.length() : lineBreak;
            String line = text.substring(start, end).stripLeading();
            if (!line.isEmpty()) {
                action.accept(line.stripTrailing(), end - line.length());
            }
            start = end + 1;
        }
    }
}
