package dev.biu.syntax.html;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jsoup.select.QueryParser;
import org.jspecify.annotations.Nullable;

/** Matches users' CSS selectors against a page. Only this needs a tree, which is built on first use. */
public final class Selection {

    private final String html;
    private @Nullable Document document;

    public Selection(String html) {
        this.html = html;
    }

    public static void check(String parameter, String selector) {
        try {
            QueryParser.parse(selector);
        } catch (IllegalArgumentException | IllegalStateException e) {
            throw new BiuException(
                    Diagnostic.error("Invalid value \"" + selector + "\" for the parameter " + parameter
                            + ". Allowed: a CSS selector."),
                    e);
        }
    }

    /** Returns a test of whether a start tag's element matches one of the selectors. */
    public Predicate<Token> matching(List<String> selectors) {
        Set<Integer> starts = new HashSet<>();
        for (String selector : selectors) {
            if (document == null) {
                document = Jsoup.parse(html, "", Parser.htmlParser().setTrackPosition(true));
            }
            for (Element element : document.select(selector)) {
                if (!element.sourceRange().isImplicit()) {
                    starts.add(element.sourceRange().startPos());
                }
            }
        }
        return tag -> starts.contains(tag.start());
    }
}
