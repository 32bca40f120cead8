package dev.biu.packages.foreign;

/** A name and what follows its "@": a range, a version or a source. */
public record Descriptor(String name, String reference) {
    public static Descriptor parse(String text) {
        int at = text.indexOf('@', 1);
        return at < 0 ? new Descriptor(text, "") : new Descriptor(text.substring(0, at), text.substring(at + 1));
    }
}
