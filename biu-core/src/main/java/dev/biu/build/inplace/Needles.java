package dev.biu.build.inplace;

import java.util.ArrayList;
import java.util.List;

/** Searches for several short ASCII strings in one pass, which is quicker on megabytes than a regex or a pass for each. */
final class Needles {

    private static final int ASCII = 128;

    private final String[] needles;

    /** By the first two characters. */
    private final boolean[] starts = new boolean[ASCII * ASCII];

    record Hit(String needle, int start) {

        int end() {
            return start + needle.length();
        }
    }

    /** @param needles each of at least two characters */
    Needles(String... needles) {
        this.needles = needles.clone();
        for (String needle : needles) {
            starts[needle.charAt(0) * ASCII + needle.charAt(1)] = true;
        }
    }

    List<Hit> in(String text) {
        List<Hit> hits = new ArrayList<>();
        int previous = 0;
        char[] characters = text.toCharArray(); // faster to walk before the JIT has warmed up
        for (int i = 0; i < characters.length; i++) {
            int current = characters[i] & (ASCII - 1);
            if (starts[previous * ASCII + current]) {
                collect(text, i - 1, hits);
            }
            previous = current;
        }
        return hits;
    }

    private void collect(String text, int start, List<Hit> hits) {
        char first = text.charAt(start);
        for (String needle : needles) {
            if (needle.charAt(0) == first && text.startsWith(needle, start)) {
                hits.add(new Hit(needle, start));
            }
        }
    }
}
