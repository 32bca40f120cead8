package dev.biu.bundle;

import dev.biu.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Reads source maps without the product's own decoder. */
final class SourceMaps {

    private static final String DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    private SourceMaps() {}

    /** Returns the source, and the rest of its line, to which the start of some generated text maps exactly. */
    static String original(String json, String generated, String wanted) {
        Map<String, Object> map = parse(json);
        String before = generated.substring(0, generated.indexOf(wanted));
        long wantedLine = before.chars().filter(c -> c == '\n').count();
        int wantedColumn = before.length() - before.lastIndexOf('\n') - 1;
        String[] lines = Json.string(map.get("mappings")).split(";", -1);
        int[] fields = new int[5];
        for (int line = 0; line < lines.length; line++) {
            fields[0] = 0;
            for (String segment : lines[line].split(",")) {
                List<Integer> deltas = numbers(segment);
                for (int i = 0; i < deltas.size(); i++) {
                    fields[i] += deltas.get(i);
                }
                if (line == wantedLine && fields[0] == wantedColumn && deltas.size() > 1) {
                    String content =
                            Json.string(Json.array(map.get("sourcesContent")).get(fields[1]));
                    return Json.array(map.get("sources")).get(fields[1]) + ": "
                            + content.split("\n")[fields[2]].substring(fields[3]);
                }
            }
        }
        return "unmapped";
    }

    private static List<Integer> numbers(String segment) {
        List<Integer> numbers = new ArrayList<>();
        int value = 0;
        int shift = 0;
        for (char c : segment.toCharArray()) {
            int digit = DIGITS.indexOf(c);
            value += (digit % 32) << shift;
            shift += 5;
            if (digit < 32) {
                numbers.add(value % 2 == 0 ? value / 2 : -(value / 2));
                value = 0;
                shift = 0;
            }
        }
        return numbers;
    }

    private static Map<String, Object> parse(String json) {
        try {
            return Json.object(Json.parse(json));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
