package dev.biu.source.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Searches for several short ASCII strings in one pass, which is quicker on megabytes than a regex or a pass for each. */
public final class Needles {

    private static final int LATIN = 256;
    private static final int[] NOWHERE = {};

    private final String[] needles;
    private final Map<String, Integer> numbers = new HashMap<>();

    /** For each character, a bit for each needle that has it first, second and third. */
    private final long[] first = new long[LATIN];

    private final long[] second = new long[LATIN];
    private final long[] third = new long[LATIN];

    /** There may be 64 in all, each of at least two characters. */
    public Needles(List<List<String>> groups) {
        Set<String> all = new LinkedHashSet<>();
        groups.forEach(all::addAll);
        if (all.size() > Long.SIZE) {
            throw new IllegalArgumentException("Too many needles: " + all);
        }
        needles = all.toArray(new String[0]);
        for (int i = 0; i < needles.length; i++) {
            String needle = needles[i];
            numbers.put(needle, i);
            first[needle.charAt(0)] |= 1L << i;
            second[needle.charAt(1)] |= 1L << i;
            if (needle.length() > 2) {
                third[needle.charAt(2)] |= 1L << i;
            }
            for (int c = 0; needle.length() == 2 && c < LATIN; c++) {
                third[c] |= 1L << i;
            }
        }
    }

    public IndexedText in(String text) {
        byte[] bytes = text.getBytes(ISO_8859_1);
        // A surrogate pair becomes one byte, which would shift all later places.
        return bytes.length == text.length() ? in(text, bytes) : IndexedText.plain(text);
    }

    /** @param bytes the same text, which is faster to walk in this form before the JIT has warmed up */
    public IndexedText in(String text, byte[] bytes) {
        int[][] places = new int[needles.length][];
        Arrays.fill(places, NOWHERE);
        int[] counts = new int[needles.length];
        for (int at = next(bytes, 0); at >= 0; at = next(bytes, at + 1)) {
            for (long left = first[bytes[at]] & second[bytes[at + 1]]; left != 0; left &= left - 1) {
                int number = Long.numberOfTrailingZeros(left);
                if (text.startsWith(needles[number], at)) {
                    if (counts[number] == places[number].length) {
                        places[number] = Arrays.copyOf(places[number], 2 * counts[number] + 4);
                    }
                    places[number][counts[number]++] = at;
                }
            }
        }
        return new IndexedText(text, numbers, places, counts);
    }

    /** Returns where a needle may start, or -1. */
    private int next(byte[] bytes, int from) {
        long[] firsts = first;
        long[] seconds = second;
        long begun = 0;
        for (int at = from; at < bytes.length; at++) {
            int c = bytes[at] & 0xff;
            long two = begun & seconds[c];
            if (two != 0 && (at + 1 == bytes.length || (two & third[bytes[at + 1] & 0xff]) != 0)) {
                return at - 1;
            }
            begun = firsts[c];
        }
        return -1;
    }
}
