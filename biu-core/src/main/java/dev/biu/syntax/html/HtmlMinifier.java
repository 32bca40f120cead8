package dev.biu.syntax.html;

import dev.biu.api.MinifyOptions.Step;
import dev.biu.syntax.css.PreformattedRules;
import dev.biu.syntax.html.Token.Kind;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Shrinks markup without changing what is rendered or what a selector matches. A run of white space in the body becomes
 * one character and never none, since CSS can make any element inline.
 */
public final class HtmlMinifier {

    private static final Set<String> PREFORMATTED = Set.of("pre", "listing");
    private static final Set<String> HEAD_ELEMENTS =
            Set.of("html", "head", "base", "link", "meta", "script", "style", "title", "noscript");
    /** Conditional comments, server-side includes, licences, and the markers of template engines and frameworks. */
    private static final Pattern MEANINGFUL_COMMENT = Pattern.compile(
            "^<!--(?:[\\[\\]!#$?/<>]|\\s*(?:/?ko\\b|\\[if|directive:|@license|@preserve|\\{\\{|\\{%|<%|<\\?))|<!\\[endif]");
    /** Text that could join with what follows a removed comment into a tag, a reference or one line break. */
    private static final Pattern UNFINISHED_TEXT = Pattern.compile("(?:[<{$\\[\r]|&[#\\w]*)\\z");

    private final String html;
    private final Set<Step> steps;
    private final Predicate<Token> keepsWhitespace;
    private final StringBuilder out;
    private final OpenElements open = new OpenElements();
    private boolean beforeBody;
    private boolean afterSpace;
    private boolean afterPreTag;

    private HtmlMinifier(String html, Set<Step> steps, Predicate<Token> keepsWhitespace) {
        this.html = html;
        this.steps = steps;
        this.keepsWhitespace = keepsWhitespace;
        this.out = new StringBuilder(html.length());
    }

    /** @param keepsWhitespace tells of a start tag whether the white space inside its element must stay */
    public static String minify(String html, Set<Step> steps, Predicate<Token> keepsWhitespace) {
        HtmlMinifier minifier = new HtmlMinifier(html, steps, keepsWhitespace);
        Tokenizer.page(html).forEach(minifier::write);
        return minifier.out.toString();
    }

    private void write(Token token) {
        if (token.kind() == Kind.COMMENT && isRemovable(token)) {
            return;
        }
        boolean atStart = out.length() == 0 || (out.length() == 1 && afterSpace);
        switch (token.kind()) {
            case TEXT -> text(token);
            case START -> out.append(StartTags.minify(html, token, steps));
            case DOCTYPE -> out.append(steps.contains(Step.USE_SHORT_DOCTYPE) ? "<!doctype html>" : source(token));
            default -> out.append(html, token.start(), token.end());
        }
        boolean isStart = token.kind() == Kind.START;
        if (atStart && (token.kind() == Kind.DOCTYPE || (isStart && token.name().equals("html")))) {
            beforeBody = true;
        } else if (isStart || token.kind() == Kind.END) {
            beforeBody &= HEAD_ELEMENTS.contains(token.name())
                    && (isStart || !token.name().equals("html"));
        } else if (token.kind() == Kind.OPAQUE || token.kind() == Kind.SERVER_COMMENT) {
            beforeBody = false;
        }
        afterSpace &= token.kind() == Kind.TEXT;
        afterPreTag = isStart && PREFORMATTED.contains(token.name());
        open.visit(token, isStart && preserves(token));
    }

    private boolean preserves(Token tag) {
        return PREFORMATTED.contains(tag.name())
                || tag.value("xml:space").equals("preserve")
                || (tag.has("style") && PreformattedRules.declares(tag.value("style")))
                || isSourceText(tag)
                || keepsWhitespace.test(tag);
    }

    /** Mermaid and the Markdown renderers read an element's text, in which indentation has a meaning. */
    private static boolean isSourceText(Token tag) {
        return tag.has("data-markdown")
                || tag.name().equals("md-block")
                || (tag.has("class") && tag.value("class").contains("mermaid"));
    }

    private boolean isRemovable(Token comment) {
        // A line break right after <pre> is dropped by the parser; the comment shields one.
        return steps.contains(Step.REMOVE_COMMENTS)
                && !afterPreTag
                && !MEANINGFUL_COMMENT.matcher(source(comment)).find()
                && !UNFINISHED_TEXT
                        .matcher(out.substring(Math.max(0, out.length() - 40)))
                        .find();
    }

    private void text(Token token) {
        boolean collapses = steps.contains(Step.COLLAPSE_WHITESPACE);
        int i = token.start();
        while (i < token.end()) {
            int end = i;
            while (end < token.end() && Tokenizer.isSpace(html.charAt(end)) && html.charAt(end) != '\f') {
                end++;
            }
            if (end > i && collapses && (beforeBody || !open.inMarked())) {
                if (!beforeBody && !afterSpace) {
                    out.append(shrunk(html.substring(i, end), token.foreign()));
                    afterSpace = true;
                }
            } else {
                beforeBody &= end > i;
                end = Math.max(Math.max(end, i + 1), Expressions.delimitedEnd(html, i, token.end()));
                out.append(html, i, end);
                afterSpace = false;
            }
            i = end;
        }
    }

    /**
     * A line break stays one: between Chinese or Japanese characters it shows no gap, and scripts read text by lines.
     * SVG text drops line breaks, so there a space must survive.
     */
    private static char shrunk(String run, boolean foreign) {
        boolean breaksLine = run.indexOf('\n') >= 0 || run.indexOf('\r') >= 0;
        boolean hasSpace = run.indexOf(' ') >= 0 || run.indexOf('\t') >= 0;
        return breaksLine && !(foreign && hasSpace) ? '\n' : ' ';
    }

    private String source(Token token) {
        return html.substring(token.start(), token.end());
    }
}
