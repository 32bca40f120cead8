package dev.biu.syntax.html;

import dev.biu.source.text.Span;
import java.util.Optional;

/**
 * The literal end of a URL's path in a page or template.
 *
 * @param path where it is written
 * @param end where one more parameter can go; absent if the template goes on with the URL, or may look it up as a path
 */
public record TemplateUrl(Span path, Form form, Lead lead, Optional<QueryEnd> end) {
    /** What stands around the path. */
    public enum Form {
        /** Nothing: the value starts with it. */
        PLAIN,
        /** A link expression or tag that takes any URL, such as {@code @{…}} or {@code <c:url>}. */
        BUILT,
        /** The same, where it must be a path of this server. */
        BUILT_LOCAL,
        /** It follows an expression with which the URL starts, as in {@code ${base}/js/a.js}. */
        PREFIXED,
        /** It follows an expression in the middle of the URL. */
        TAIL,
        /** A string in an expression. */
        LITERAL
    }

    /** What the path leads from. */
    public enum Lead {
        ROOT,
        /** The URL of the text that holds it. */
        HERE,
        /** An expression that can stand for any folder. */
        EXPRESSION
    }

    /** @param separator what must come before a further parameter */
    public record QueryEnd(int offset, String separator) {}

    /** Tells whether the syntax alone shows that this is a URL of the application. */
    public boolean isCertain() {
        return form == Form.BUILT || form == Form.BUILT_LOCAL || (form == Form.PREFIXED && lead == Lead.ROOT);
    }
}
