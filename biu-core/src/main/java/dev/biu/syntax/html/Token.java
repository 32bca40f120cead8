package dev.biu.syntax.html;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringTokenizer;

/**
 * A stretch of a page. The tokens of a page cover all of it, in order.
 *
 * @param name the tag name in lower case; for {@link Kind#RAW}, that of the element it is in
 * @param foreign whether this is inside {@code svg} or {@code math}
 */
public record Token(
        Kind kind, int start, int end, String name, List<Attribute> attributes, boolean selfClosing, boolean foreign) {

    public enum Kind {
        TEXT,
        START,
        END,
        COMMENT,
        /** A comment of a template engine, which no browser gets. */
        SERVER_COMMENT,
        DOCTYPE,
        /** The content of an element that holds no markup, such as {@code script}. It can be empty. */
        RAW,
        /** Server-side code, CDATA, or a tag that the page ends in. */
        OPAQUE
    }

    /** A browser takes the first of two attributes with one name. */
    public Optional<Attribute> attribute(String wanted) {
        for (Attribute attribute : attributes) {
            if (attribute.name().equals(wanted)) {
                return Optional.of(attribute);
            }
        }
        return Optional.empty();
    }

    public boolean has(String wanted) {
        return attribute(wanted).isPresent();
    }

    /** Returns the decoded value of an attribute, or an empty string. */
    public String value(String wanted) {
        return attribute(wanted).map(Attribute::value).orElse("");
    }

    /** Returns the value of an attribute whose letter case does not matter, such as {@code type}. */
    public String keyword(String wanted) {
        return value(wanted).strip().toLowerCase(Locale.ROOT);
    }

    public boolean hasRel(String relation) {
        return relations().contains(relation);
    }

    /** Returns the words of {@code rel}. */
    public List<String> relations() {
        List<String> words = new ArrayList<>();
        for (StringTokenizer rel = new StringTokenizer(keyword("rel")); rel.hasMoreTokens(); ) {
            words.add(rel.nextToken());
        }
        return words;
    }

    /** Where a further attribute can go. */
    public int attributesEnd() {
        return attributes.isEmpty()
                ? start + 1 + name.length()
                : attributes.get(attributes.size() - 1).end();
    }
}
