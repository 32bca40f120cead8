package dev.biu.output;

import java.util.List;

/** How messages write counts, lists and sizes. */
public final class Summary {
    private Summary() {}

    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** Returns "a, b and c". */
    public static String list(List<String> items) {
        int last = items.size() - 1;
        return last < 1
                ? String.join("", items)
                : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    public static String size(long bytes) {
        long tenths = bytes < 1_000_000 ? (bytes + 50) / 100 : (bytes + 50_000) / 100_000;
        return bytes < 1000 ? bytes + " B" : tenths / 10 + "." + tenths % 10 + (bytes < 1_000_000 ? " kB" : " MB");
    }
}
