package dev.biu.source.text;

/** Replaces the characters from {@code start} up to {@code end}. */
public record Edit(int start, int end, String replacement) {

    public static Edit insert(int offset, String text) {
        return new Edit(offset, offset, text);
    }

    public Edit shift(int distance) {
        return new Edit(start + distance, end + distance, replacement);
    }

    int growth() {
        return replacement.length() - (end - start);
    }
}
