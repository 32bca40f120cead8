package dev.biu.source.text;

import dev.biu.io.Json;
import java.util.Arrays;
import java.util.List;

/** A text that is made by leaving out parts of another. It notes where the rest came from, for a source map. */
public final class Excerpts {

    private final String original;
    /** For each excerpt its start and end in the original, and the character that follows it or 0. */
    private int[] parts = new int[3 * 64];

    private int used;
    private int from;
    private int length;

    public Excerpts(String original) {
        this.original = original;
    }

    /**
     * Leaves out a range, which must lie after all earlier ones.
     *
     * @param separator what takes its place, or 0 for nothing
     * @return whether that changes the text
     */
    public boolean omit(int start, int end, char separator) {
        if (start == end || (end == start + 1 && original.charAt(start) == separator)) {
            return false;
        }
        if (used == parts.length) {
            parts = Arrays.copyOf(parts, 2 * used);
        }
        parts[used++] = from;
        parts[used++] = start;
        parts[used++] = separator;
        length += start - from + (separator == 0 ? 0 : 1);
        from = end;
        return true;
    }

    public String text() {
        char[] out = original.toCharArray();
        int at = 0;
        for (int i = 0; i < used; i += 3) {
            at = moveUp(out, i, at);
        }
        System.arraycopy(out, from, out, length, out.length - from);
        return new String(out, 0, length + out.length - from);
    }

    private int moveUp(char[] text, int part, int to) {
        int count = parts[part + 1] - parts[part];
        System.arraycopy(text, parts[part], text, to, count);
        int at = to + count;
        if (parts[part + 2] != 0) {
            text[at++] = (char) parts[part + 2];
        }
        return at;
    }

    /** Maps every word and sign of {@link #text} to its place in the original. */
    public SourceMap map(String source) {
        Mappings.Writer out = new Mappings.Writer();
        Lines before = new Lines(original);
        Lines after = new Lines(text());
        int[] fields = new int[4];
        int generated = 0;
        for (int part = 0; part <= used; part += 3) {
            int end = part < used ? parts[part + 1] : original.length();
            boolean inWord = false;
            for (int i = part < used ? parts[part] : from; i < end; i++, generated++) {
                char c = original.charAt(i);
                boolean wordCharacter = Character.isJavaIdentifierPart(c);
                if (c > ' ' && !(inWord && wordCharacter)) {
                    fields[2] = before.lineOf(i);
                    fields[3] = i - before.start(fields[2]);
                    int line = after.lineOf(generated);
                    out.add(line, generated - after.start(line), fields, fields.length);
                }
                inWord = wordCharacter;
            }
            generated += part < used && parts[part + 2] != 0 ? 1 : 0;
        }
        return new SourceMap(List.of(source), Json.write(List.of(original), ""), "[]", out.toString());
    }
}
