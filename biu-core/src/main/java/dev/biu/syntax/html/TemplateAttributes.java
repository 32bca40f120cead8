package dev.biu.syntax.html;

import dev.biu.source.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The attributes of a tag in a template, as a browser will get them. */
public final class TemplateAttributes {
    private static final List<String> THYMELEAF = List.of("th:", "data-th-");
    private static final Set<String> XML = Set.of("xhtml", "jspx", "tagx", "ftlx");

    private TemplateAttributes() {}

    /**
     * Returns the tag with each assignment of a {@code th:attr} as an attribute of its own, such as {@code th:src}. Such an
     * attribute starts where its value does.
     */
    public static Token expand(Token tag) {
        Attribute list =
                tag.attribute("th:attr").or(() -> tag.attribute("data-th-attr")).orElse(null);
        if (list == null) {
            return tag;
        }
        List<Attribute> all = new ArrayList<>(tag.attributes());
        String raw = list.raw();
        for (int start = 0; start < raw.length(); start = assignmentEnd(raw, start) + 1) {
            int end = assignmentEnd(raw, start);
            int equals = raw.indexOf('=', start);
            if (equals > start && equals < end) {
                String name =
                        raw.substring(start, equals).strip().replace("'", "").toLowerCase(Locale.ROOT);
                int value = list.valueStart() + equals + 1;
                all.add(
                        all.indexOf(list),
                        new Attribute(
                                "th:" + name, raw.substring(equals + 1, end), value, value, list.valueStart() + end));
            }
        }
        return new Token(tag.kind(), tag.start(), tag.end(), tag.name(), all, tag.selfClosing(), tag.foreign());
    }

    private static int assignmentEnd(String list, int start) {
        int depth = 0;
        char quote = 0;
        for (int i = start; i < list.length(); i++) {
            char c = list.charAt(i);
            if (quote != 0) {
                quote = c == quote ? 0 : quote;
            } else if (c == '\'' || c == '|') {
                quote = c;
            } else if (c == ',' && depth == 0) {
                return i;
            } else {
                depth += c == '{' || c == '(' ? 1 : c == '}' || c == ')' ? -1 : 0;
            }
        }
        return list.length();
    }

    /** Tells an attribute whose assignments {@link #expand} has listed. */
    public static boolean isList(Attribute attribute) {
        return isThymeleaf(attribute) && nativeName(attribute).equals("attr");
    }

    /** Returns the name of the attribute that a browser will see. */
    public static String nativeName(Attribute attribute) {
        for (String prefix : THYMELEAF) {
            if (attribute.name().startsWith(prefix)) {
                return attribute.name().substring(prefix.length());
            }
        }
        return attribute.name();
    }

    public static boolean isThymeleaf(Attribute attribute) {
        return nativeName(attribute).length() < attribute.name().length();
    }

    /** Tells whether a browser may get an attribute of this name. */
    public static boolean has(Token tag, String name) {
        for (Attribute attribute : tag.attributes()) {
            if (nativeName(attribute).equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** Thymeleaf replaces {@code src} by {@code th:src}; the plain one only serves a preview from disk. */
    public static boolean isPrototype(Token tag, Attribute attribute) {
        for (String prefix : THYMELEAF) {
            if (tag.has(prefix + attribute.name())) {
                return true;
            }
        }
        return false;
    }

    /** Returns the range to read for URLs: the value, and in a tag that builds a URL also what shows that. */
    public static Span urlRange(Token tag, Attribute attribute) {
        return new Span(tag.name().endsWith(":url") ? tag.start() : attribute.valueStart(), attribute.valueEnd());
    }

    public static boolean isXml(String extension) {
        return XML.contains(extension);
    }
}
