package dev.biu.syntax.html;

import dev.biu.source.text.Span;
import java.util.ArrayList;
import java.util.List;

/** The image candidates of a {@code srcset} attribute. */
public final class Srcset {

    private Srcset() {}

    /** Returns where the URLs are. A URL can hold commas; only those at its end separate. */
    public static List<Span> urls(String value) {
        List<Span> urls = new ArrayList<>();
        int i = 0;
        while (i < value.length()) {
            if (Tokenizer.isSpace(value.charAt(i)) || value.charAt(i) == ',') {
                i++;
                continue;
            }
            int start = i;
            while (i < value.length() && !Tokenizer.isSpace(value.charAt(i))) {
                i++;
            }
            int end = i;
            while (value.charAt(end - 1) == ',') {
                end--;
            }
            urls.add(new Span(start, end));
            if (end == i) {
                i = descriptorsEnd(value, i);
            }
        }
        return urls;
    }

    private static int descriptorsEnd(String value, int start) {
        boolean inParentheses = false;
        for (int i = start; i < value.length(); i++) {
            char c = value.charAt(i);
            if (c == ',' && !inParentheses) {
                return i;
            }
            inParentheses = c == '(' || (inParentheses && c != ')');
        }
        return value.length();
    }
}
