package dev.biu.build.inplace.read;

import dev.biu.source.text.Span;
import java.util.ArrayList;
import java.util.List;

/** Finds each name with an extension that ends a string, or the path in one. */
final class QuotedNames {

    private static final int MIN_EXTENSION = 2;
    private static final int MAX_EXTENSION = 11;
    private static final int MAX_STEM = 400;
    private static final boolean[] ENDS_PATH = new boolean[256];

    static {
        for (char c : "\"'`?#".toCharArray()) {
            ENDS_PATH[c] = true;
        }
    }

    private QuotedNames() {}

    /** Looks back from what ends a path, since code has far fewer of those than dots. */
    static List<Span> in(byte[] code) {
        List<Span> names = new ArrayList<>();
        for (int end = nextEnd(code, 0); end < code.length; end = nextEnd(code, end + 1)) {
            int start = nameStart(code, end);
            if (start < end) {
                names.add(new Span(start, end));
            }
        }
        return names;
    }

    private static int nextEnd(byte[] code, int from) {
        boolean[] ends = ENDS_PATH;
        int at = from;
        while (at < code.length && !ends[code[at] & 0xff]) {
            at++;
        }
        return at;
    }

    /** Returns {@code end} if no name ends there. */
    private static int nameStart(byte[] code, int end) {
        int dot = end - 1;
        while (dot >= 0 && end - dot <= MAX_EXTENSION && isAlphanumeric(code[dot])) {
            dot--;
        }
        if (dot < 0 || code[dot] != '.' || end - dot <= MIN_EXTENSION) {
            return end;
        }
        int start = dot;
        while (start > 0 && dot - start < MAX_STEM && isInName(code[start - 1])) {
            start--;
        }
        return start < dot ? start : end;
    }

    private static boolean isAlphanumeric(byte c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
    }

    private static boolean isInName(byte c) {
        return isAlphanumeric(c) || c < 0 || ".-_@%~".indexOf(c) >= 0;
    }
}
