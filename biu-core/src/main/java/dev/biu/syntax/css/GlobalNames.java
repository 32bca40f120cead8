package dev.biu.syntax.css;

import dev.biu.source.text.Edit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Hides from esbuild the names in a CSS module that it would make local, and that are neither classes, ids nor keyframes.
 * Containers and counter styles are named in one file and used in another.
 */
public final class GlobalNames {
    private static final String PREFIX = "biu-global-";
    /** esbuild takes only a first word for the container's name. */
    private static final String NO_NAME = PREFIX + "()";

    private static final Set<String> PROPERTIES =
            Set.of("container", "container-name", "list-style", "list-style-type");

    private GlobalNames() {}

    public static List<Edit> hide(String css) {
        List<Edit> edits = new ArrayList<>();
        boolean startsStatement = true;
        for (int i = 0; i < css.length(); i = CssText.next(css, i)) {
            char c = css.charAt(i);
            if (startsStatement) {
                int end = CssText.nameEnd(css, c == '@' ? i + 1 : i);
                String word = css.substring(i, end).toLowerCase(Locale.ROOT);
                if (word.equals("@container")) {
                    edits.add(Edit.insert(end, " " + NO_NAME));
                } else if (word.equals("@counter-style")) {
                    edits.add(Edit.insert(i + 1, PREFIX));
                } else if (PROPERTIES.contains(word)) {
                    edits.add(Edit.insert(i, PREFIX));
                }
            }
            startsStatement =
                    c == '{' || c == ';' || c == '}' || (startsStatement && (c <= ' ' || css.startsWith("/*", i)));
        }
        return edits;
    }

    /** Returns the edits that bring back what was hidden. */
    public static List<Edit> reveal(String css) {
        List<Edit> edits = new ArrayList<>();
        for (int i = css.indexOf(PREFIX); i >= 0; i = css.indexOf(PREFIX, i + 1)) {
            int end = css.startsWith(NO_NAME, i) ? CssText.skipSpace(css, i + NO_NAME.length()) : i + PREFIX.length();
            edits.add(new Edit(i, end, ""));
        }
        return edits;
    }
}
