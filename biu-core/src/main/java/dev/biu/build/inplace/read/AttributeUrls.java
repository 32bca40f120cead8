package dev.biu.build.inplace.read;

import dev.biu.source.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the URLs in the value of an attribute. An argument of an unknown function is none: the server may look it up as
 * a path, as with JSF's {@code #{resource['a.js']}}, and would not find it with a query.
 */
final class AttributeUrls {

    /** The tags, macros and functions that put the context path before a literal, up to its opening quote. */
    private static final Pattern URL_BUILDER =
            Pattern.compile("(?:<\\w+:url\\s[^<>]*?\\bvalue\\s*=|<@\\w+\\.url\\s+(?:value\\s*=)?"
                    + "|(?:#springUrl|\\.getContextUrl|\\.encodeURL|\\{\\{\\s*href)\\s*\\()\\s*(['\"])");

    /** A literal that is appended last, as in {@code ${base} + '/js/a.js'}. */
    private static final Pattern APPENDED = Pattern.compile("[+~]\\s*(['\"])([^'\"]*)\\1\\s*(?:%>|}}?)?\\s*\\z");

    private AttributeUrls() {}

    /** Returns the URLs that the syntax of a template engine marks as such. */
    static List<WrittenPath> built(String text, Span value, String ampersand) {
        List<WrittenPath> urls = new ArrayList<>();
        String raw = value.of(text);
        for (int at = raw.indexOf("@{"); at >= 0; at = raw.indexOf("@{", at + 1)) {
            int start = value.start() + at + 2;
            int end = start;
            while (end < value.end() && text.charAt(end) != '}' && text.charAt(end) != '(') {
                end = Math.max(end + 1, WrittenPath.expressionEnd(text, end, value.end()));
            }
            thymeleaf(text, new Span(text.startsWith("~", start) ? start + 1 : start, end), ampersand)
                    .ifPresent(urls::add);
        }
        if (raw.indexOf('\'') >= 0 || raw.indexOf('"') >= 0) {
            for (Matcher builder = URL_BUILDER.matcher(text).region(value.start(), value.end()); builder.find(); ) {
                int end = builder.end();
                while (end < value.end() && !text.startsWith(builder.group(1), end)) {
                    end = Math.max(end + 1, WrittenPath.expressionEnd(text, end, value.end()));
                }
                // What follows the literal in a function's argument could be the rest of the file's name.
                if (end < value.end()
                        && !text.substring(end + 1, value.end()).stripLeading().startsWith("+")) {
                    WrittenPath.read(text, new Span(builder.end(), end), ampersand)
                            .ifPresent(urls::add);
                }
            }
        }
        return urls;
    }

    /** Reads a value that is one URL, with or without expressions in it. */
    static Optional<WrittenPath> whole(String text, Span value, String ampersand) {
        return WrittenPath.read(text, value, ampersand).or(() -> appended(text, value, ampersand));
    }

    /** Reads a value that is an expression of Thymeleaf. */
    static Optional<WrittenPath> thymeleaf(String text, Span value, String ampersand) {
        Span span = WrittenPath.trimmed(text, value);
        String raw = span.of(text);
        for (char quote : new char[] {'|', '\''}) {
            if (raw.indexOf(quote) == 0 && raw.indexOf(quote, 1) == raw.length() - 1) {
                return WrittenPath.read(text, new Span(span.start() + 1, span.end() - 1), ampersand);
            }
        }
        return raw.indexOf('\'') >= 0 || raw.indexOf(' ') >= 0
                ? appended(text, span, ampersand)
                : WrittenPath.read(text, span, ampersand);
    }

    private static Optional<WrittenPath> appended(String text, Span value, String ampersand) {
        String raw = value.of(text);
        Matcher last = APPENDED.matcher(raw);
        // With a question mark before it, the literal is part of a query or of a condition.
        if (raw.indexOf('.') < 0 || !last.find() || raw.lastIndexOf('?', last.start()) >= 0 || raw.contains("://")) {
            return Optional.empty();
        }
        Span literal = new Span(value.start() + last.start(2), value.start() + last.end(2));
        return WrittenPath.read(text, literal, raw.substring(0, last.start() + 1), ampersand);
    }
}
