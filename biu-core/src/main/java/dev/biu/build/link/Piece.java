package dev.biu.build.link;

import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.source.text.Code;
import java.nio.charset.StandardCharsets;

/** A compiled file that has no final name yet. */
public sealed interface Piece {

    Ref ref();

    /** The path in the site before a naming pattern is applied, such as {@code js/main.js}. */
    String path();

    /** Bytes that refer to nothing. */
    record Bytes(Ref ref, String path, Content content) implements Piece {}

    /**
     * Text with placeholders.
     *
     * @param encoding how the text is written
     * @param base the path of a page's {@code <base>}, or empty
     */
    record Text(Ref ref, String path, Code code, TextFile encoding, String base) implements Piece {

        private static final TextFile UTF_8 = new TextFile("", StandardCharsets.UTF_8, false);

        public Text(Ref ref, String path, Code code) {
            this(ref, path, code, UTF_8, "");
        }

        public Text with(Code other) {
            return new Text(ref, path, other, encoding, base);
        }
    }
}
