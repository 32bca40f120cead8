package dev.biu.syntax.html;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.BiuException;
import dev.biu.io.TextFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes a page so that writing it back gives the same bytes. */
public final class PageEncoding {

    private static final int SEARCHED_BYTES = 4096;
    private static final Pattern DECLARATION = Pattern.compile(
            "<!--.*?-->|(?:<meta|<%@)[^>]*?[\\s;\"'/](?:charset|pageEncoding)\\s*=\\s*[\"']?\\s*([\\w:.-]+)",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);

    private PageEncoding() {}

    /** Returns nothing when the bytes are not text in the page's encoding. */
    public static Optional<TextFile> decode(Path file, byte[] bytes, Charset fallback) {
        String start = new String(bytes, 0, Math.min(bytes.length, SEARCHED_BYTES), ISO_8859_1);
        try {
            TextFile page = TextFile.decode(file, bytes, declared(start).orElse(fallback));
            boolean reversible = page.charset().name().startsWith("UTF-")
                    || (page.charset().canEncode() && Arrays.equals(page.encode(page.text()), bytes));
            return reversible ? Optional.of(page) : Optional.empty();
        } catch (BiuException e) {
            return Optional.empty();
        }
    }

    /** Reads each byte as one character. Markup is ASCII in any legacy encoding, so it can still be edited. */
    public static TextFile asBytes(byte[] bytes) {
        return new TextFile(new String(bytes, ISO_8859_1), ISO_8859_1, false);
    }

    /** Returns the encoding that a {@code <meta>} or a JSP directive near the start of a page names. */
    public static Optional<Charset> declared(String html) {
        Matcher match = DECLARATION.matcher(html).region(0, Math.min(html.length(), SEARCHED_BYTES));
        while (match.find()) {
            String label = match.group(1);
            if (label != null) {
                return TextFile.charsetOfLabel(label);
            }
        }
        return Optional.empty();
    }
}
