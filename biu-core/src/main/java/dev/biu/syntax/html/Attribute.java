package dev.biu.syntax.html;

/**
 * An attribute of a start tag.
 *
 * @param name in lower case
 * @param raw the value as written, without its quotes; empty when there is none
 * @param start where the name starts
 * @param valueStart where {@code raw} starts
 * @param end after the closing quote
 */
public record Attribute(String name, String raw, int start, int valueStart, int end) {

    public int valueEnd() {
        return valueStart + raw.length();
    }

    public Decoded decoded() {
        return Decoded.of(raw);
    }

    public String value() {
        return raw.indexOf('&') < 0 ? raw : decoded().text();
    }

    boolean hasValue() {
        return valueStart > start + name.length();
    }
}
