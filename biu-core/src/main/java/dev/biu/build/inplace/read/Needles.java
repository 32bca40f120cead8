package dev.biu.build.inplace.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.List;

/** Searches for several short ASCII strings in one pass, which is quicker on megabytes than a regex or a pass for each. */
final class Needles {

    private static final int LATIN = 256;

    private final List<String> needles;

    /** For each character, a bit for each needle that has it first, second and third. */
    private final long[] first = new long[LATIN];

    private final long[] second = new long[LATIN];
    private final long[] third = new long[LATIN];

    record Hit(String needle, int start) {

        int end() {
            return start + needle.length();
        }
    }

    Needles(String... needles) {
        this(List.of(), needles);
    }

    /** There may be 64 in all, each of at least two characters. */
    Needles(List<String> some, String... more) {
        needles = new ArrayList<>(some);
        needles.addAll(List.of(more));
        for (int i = 0; i < needles.size(); i++) {
            String needle = needles.get(i);
            first[needle.charAt(0)] |= 1L << i;
            second[needle.charAt(1)] |= 1L << i;
            for (int c = 0; c < LATIN; c++) {
                third[c] |= needle.length() == 2 || needle.charAt(2) == c ? 1L << i : 0;
            }
        }
    }

    /** @param text one character for each byte */
    List<Hit> in(String text) {
        return in(text, text.getBytes(ISO_8859_1));
    }

    /** @param bytes the same text, which is faster to walk in this form before the JIT has warmed up */
    List<Hit> in(String text, byte[] bytes) {
        List<Hit> hits = new ArrayList<>();
        for (int at = next(bytes, 0); at >= 0; at = next(bytes, at + 1)) {
            for (long left = first[bytes[at]] & second[bytes[at + 1]]; left != 0; left &= left - 1) {
                String needle = needles.get(Long.numberOfTrailingZeros(left));
                if (text.startsWith(needle, at)) {
                    hits.add(new Hit(needle, at));
                }
            }
        }
        return hits;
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
