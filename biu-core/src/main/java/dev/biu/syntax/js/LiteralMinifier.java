package dev.biu.syntax.js;

import dev.biu.api.MinifyOptions.Step;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Span;
import dev.biu.syntax.css.CssCompactor;
import dev.biu.syntax.css.PreformattedRules;
import dev.biu.syntax.html.HtmlMinifier;
import dev.biu.syntax.js.Tokens.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Minifies template literals that are tagged {@code html}, {@code svg} or {@code css}. */
public final class LiteralMinifier {

    /** Stands for each substitution while the parts of a literal are minified as one text. */
    private static final char HOLE = '\uE000';

    private static final Pattern UNSAFE = Pattern.compile("\\\\\\s|</?" + HOLE);
    private static final Pattern PRESERVING_ELEMENT = Pattern.compile("<(pre|textarea)\\b", Pattern.CASE_INSENSITIVE);
    private static final List<Set<Step>> ATTEMPTS =
            List.of(Set.of(Step.COLLAPSE_WHITESPACE, Step.REMOVE_COMMENTS), Set.of(Step.COLLAPSE_WHITESPACE));

    private LiteralMinifier() {}

    public static List<Edit> edits(Tokens tokens) {
        List<Edit> edits = new ArrayList<>();
        if (!tokens.isBalanced() || tokens.source().indexOf(HOLE) >= 0) {
            return edits;
        }
        int preservedUpTo = 0;
        for (int i = tokens.nextNotable(0); i >= 0; i = tokens.nextNotable(i + 1)) {
            if (tokens.kind(i) != Kind.TEMPLATE && tokens.kind(i) != Kind.TEMPLATE_HEAD) {
                continue;
            }
            boolean isMarkup = tokens.is(i - 1, "html") || tokens.is(i - 1, "svg");
            if (tokens.is(i - 1, "css") || (isMarkup && tokens.start(i) >= preservedUpTo)) {
                List<Span> parts = parts(tokens, i);
                String text = String.join(
                        String.valueOf(HOLE),
                        parts.stream().map(part -> part.of(tokens.source())).toList());
                // A component's own styles can reach any of its markup, and markup can be put into a <pre>.
                if (isMarkup && PreformattedRules.declares(tokens.source())) {
                    preservedUpTo = Integer.MAX_VALUE;
                } else if (!UNSAFE.matcher(text).find()) {
                    edits.addAll(
                            isMarkup ? markup(text, parts) : replace(text, CssCompactor.compact(text, HOLE), parts));
                }
                if (isMarkup && PRESERVING_ELEMENT.matcher(text).find()) {
                    preservedUpTo =
                            Math.max(preservedUpTo, parts.get(parts.size() - 1).end());
                }
            }
        }
        return edits;
    }

    private static List<Span> parts(Tokens tokens, int first) {
        List<Span> parts = new ArrayList<>(List.of(tokens.content(first)));
        boolean complete = tokens.kind(first) == Kind.TEMPLATE;
        for (int i = first + 1; !complete && i < tokens.size(); i++) {
            if (tokens.depth(i) == tokens.depth(first)) {
                parts.add(tokens.content(i));
                complete = tokens.kind(i) == Kind.TEMPLATE_TAIL;
            }
        }
        return parts;
    }

    /** A comment that holds a substitution must stay, or the values would no longer meet their places. */
    private static List<Edit> markup(String text, List<Span> parts) {
        for (Set<Step> steps : ATTEMPTS) {
            List<Edit> edits = replace(text, HtmlMinifier.minify(text, steps, tag -> false), parts);
            if (!edits.isEmpty()) {
                return edits;
            }
        }
        return List.of();
    }

    private static List<Edit> replace(String text, String minified, List<Span> parts) {
        String[] replacements = minified.split(String.valueOf(HOLE), -1);
        if (replacements.length != parts.size()
                || minified.equals(text)
                || (minified.contains("${") && !text.contains("${"))) {
            return List.of();
        }
        List<Edit> edits = new ArrayList<>();
        for (int i = 0; i < replacements.length; i++) {
            edits.add(new Edit(parts.get(i).start(), parts.get(i).end(), replacements[i]));
        }
        return edits;
    }
}
