package dev.biu.syntax.css;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/**
 * Hides from esbuild what it must not tidy. Scripts read the values of custom properties as text. And a {@code calc()}
 * that is folded loses its clamping and rounding, or its meaning where a function stands for a number.
 */
public final class Verbatim {

    private static final String VALUE = "biu-kept-";
    private static final String CALC = "biu-calc(";

    private Verbatim() {}

    /** Returns the given edits together with those that hide. */
    public static List<Edit> hide(String css, List<Edit> edits) {
        List<Edit> all = new ArrayList<>(edits);
        boolean startsStatement = false;
        int i = 0;
        while (i < css.length()) {
            char c = css.charAt(i);
            int end = CssText.next(css, i);
            if (startsStatement && css.startsWith("--", i)) {
                end = hideValue(css, i, edits, all);
            } else if (CssText.isFunction(css, i, "calc(")) {
                all.add(new Edit(i, i + "calc(".length(), CALC));
            }
            startsStatement =
                    c == '{' || c == ';' || c == '}' || (startsStatement && (c <= ' ' || css.startsWith("/*", i)));
            i = end;
        }
        return all;
    }

    /** Returns the edits that bring back what was hidden. */
    public static List<Edit> reveal(String css) {
        List<Edit> edits = new ArrayList<>(GlobalNames.reveal(css));
        for (int i = css.indexOf("biu-"); i >= 0; i = css.indexOf("biu-", i + 1)) {
            if (css.startsWith(CALC, i)) {
                edits.add(new Edit(i, i + CALC.length(), "calc("));
            } else if (css.startsWith(VALUE, i)) {
                int start = i + VALUE.length();
                int end = start;
                while (end < css.length() && HexFormat.isHexDigit(css.charAt(end))) {
                    end++;
                }
                if (end > start && (end - start) % 2 == 0) {
                    edits.add(new Edit(i, end, new String(HexFormat.of().parseHex(css, start, end), UTF_8)));
                }
            }
        }
        return edits;
    }

    private static int hideValue(String css, int declaration, List<Edit> others, List<Edit> all) {
        int nameEnd = CssText.nameEnd(css, declaration);
        int colon = CssText.skipSpace(css, nameEnd);
        int end = css.startsWith(":", colon) ? CssText.valueEnd(css, colon + 1) : -1;
        if (end < 0) {
            return nameEnd;
        }
        List<Edit> inside = new ArrayList<>();
        for (Edit edit : others) {
            if (edit.start() > colon && edit.end() <= end) {
                inside.add(edit.shift(-colon - 1));
            }
        }
        String value = Edited.apply(css.substring(colon + 1, end), inside).trim();
        if (!value.isEmpty() && !value.endsWith("\\")) {
            all.add(new Edit(
                    colon + 1,
                    end,
                    VALUE + HexFormat.of().formatHex(inAscii(value).getBytes(UTF_8))));
        }
        return end;
    }

    /** As the rest of the output, so that it reads the same from a page in any encoding. */
    private static String inAscii(String value) {
        StringBuilder ascii = new StringBuilder();
        for (int i = 0; i < value.length(); i += Character.charCount(value.codePointAt(i))) {
            int c = value.codePointAt(i);
            if (c < 128) {
                ascii.append((char) c);
            } else {
                ascii.append(i > 0 && value.charAt(i - 1) == '\\' ? "" : "\\")
                        .append(Integer.toHexString(c))
                        .append(' ');
            }
        }
        return ascii.toString();
    }
}
