package dev.biu.bundle.link;

import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.source.Workers;
import dev.biu.source.text.Code;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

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
     * @param ahead the bytes of the text as it stands, if they are being worked out already
     * @param inputs for a bundle, about how many bytes of it are from each of esbuild's inputs
     */
    record Text(
            Ref ref,
            String path,
            Code code,
            TextFile encoding,
            String base,
            Optional<CompletableFuture<Content>> ahead,
            Map<String, Integer> inputs)
            implements Piece {
        private static final int LARGE = 1 << 18;

        private static final TextFile UTF_8 = new TextFile("", StandardCharsets.UTF_8, false);

        public Text(Ref ref, String path, Code code) {
            this(ref, path, code, UTF_8, "");
        }

        public Text(Ref ref, String path, Code code, TextFile encoding, String base) {
            this(ref, path, code, encoding, base, Optional.empty(), Map.of());
        }

        public Text with(Code other) {
            return new Text(ref, path, other, encoding, base, Optional.empty(), inputs);
        }

        public Text madeOf(Map<String, Integer> bytes) {
            return new Text(ref, path, code, encoding, base, ahead, bytes);
        }

        /** Starts to hash a large text that linking will not change, so that the rest of the build runs beside that. */
        public Text hashedAhead(Placeholders placeholders, Workers workers) {
            String text = code.text();
            if (text.length() < LARGE
                    || code.map() != null
                    || !placeholders.holes(text).isEmpty()) {
                return this;
            }
            return new Text(
                    ref,
                    path,
                    code,
                    encoding,
                    base,
                    Optional.of(workers.start(() -> Content.of(encoding.encode(text)))),
                    inputs);
        }
    }
}
