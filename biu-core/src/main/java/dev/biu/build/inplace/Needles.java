package dev.biu.build.inplace;

import java.util.ArrayList;
import java.util.List;

/** Searches for several short ASCII strings in one pass, which is quicker on megabytes than a regex or a pass for each. */
final class Needles {

    private static final int ASCII = 128;

    private final List<String> needles;

    /** By the first two characters. */
    private final boolean[] starts = new boolean[ASCII * ASCII];

    record Hit(String needle, int start) {

        int end() {
            return start + needle.length();
        }
    }

    /** @param needles each of at least two characters */
    Needles(String... needles) {
        this.needles = List.of(needles);
        for (String needle : needles) {
            starts[needle.charAt(0) * ASCII + needle.charAt(1)] = true;
        }
    }

    List<Hit> in(String text) {
        List<Hit> hits = new ArrayList<>();
        int previous = 0;
        for (int i = 0; i < text.length(); i++) {
            int current = text.charAt(i) % ASCII;
            if (starts[previous * ASCII + current]) {
                collect(text, i - 1, hits);
            }
            previous = current;
        }
        return hits;
    }

    private void collect(String text, int start, List<Hit> hits) {
        for (String needle : needles) {
            if (needle.charAt(0) == text.charAt(start) && text.startsWith(needle, start)) {
                hits.add(new Hit(needle, start));
            }
        }
    }
}
