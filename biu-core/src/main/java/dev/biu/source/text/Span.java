package dev.biu.source.text;

/** The characters of a text from {@code start} up to {@code end}. */
public record Span(int start, int end) {

    public String of(String text) {
        return text.substring(start, end);
    }
}
