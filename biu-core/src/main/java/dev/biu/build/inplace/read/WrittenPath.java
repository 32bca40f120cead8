package dev.biu.build.inplace.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.io.PercentEncoding;
import dev.biu.source.SitePaths;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Span;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The literal end of a URL's path, in text of which each character stands for one byte.
 *
 * @param path percent-decoded
 * @param name where the file's name is written
 * @param versionAt the end of the query
 * @param separator what must come before a further parameter
 */
public record WrittenPath(Lead lead, String path, Span name, int versionAt, String separator) {

    private static final Pattern REMOTE = Pattern.compile("[a-zA-Z][\\w+.-]*:|//");

    /** What the path leads from. */
    public enum Lead {
        ROOT,
        /** The URL of the text that holds it. */
        HERE,
        /** An expression that can stand for any folder. */
        EXPRESSION
    }

    /** Reads a whole URL, which may hold expressions. */
    static Optional<WrittenPath> read(String text, Span url, String ampersand) {
        return read(text, url, "", ampersand);
    }

    /** @param before an expression whose value is put in front of the URL, or nothing */
    static Optional<WrittenPath> read(String text, Span url, String before, String ampersand) {
        Span span = trimmed(text, url);
        if (isRemote(text, span)) {
            return Optional.empty();
        }
        int literal = span.start();
        int query = -1;
        int i = literal;
        while (i < span.end()) {
            int after = expressionEnd(text, i, span.end());
            if (after > i) {
                i = after;
                literal = query < 0 ? i : literal;
            } else if (text.charAt(i) == '#' && (query < 0 || text.charAt(i - 1) != '&')) {
                break;
            } else {
                query = query < 0 && text.charAt(i) == '?' ? i : query;
                i++;
            }
        }
        int pathEnd = query < 0 ? i : query;
        String written = text.substring(literal, pathEnd);
        String prefix = before + text.substring(span.start(), literal);
        boolean namesFile = !SitePaths.extension(written).isEmpty()
                && written.indexOf('\\') < 0
                && (prefix.isEmpty() || written.indexOf('/') >= 0 || isContextPath(prefix));
        if (!namesFile) {
            return Optional.empty();
        }
        return Optional.of(new WrittenPath(
                lead(prefix, written),
                PercentEncoding.decode(written.getBytes(ISO_8859_1)),
                new Span(literal + written.lastIndexOf('/') + 1, pathEnd),
                i,
                query < 0 ? "?" : ampersand));
    }

    static boolean isRemote(String text, Span url) {
        boolean mayBe = url.start() < url.end()
                && (Character.isLetter(text.charAt(url.start())) || text.startsWith("//", url.start()));
        return mayBe && REMOTE.matcher(text).region(url.start(), url.end()).lookingAt();
    }

    static Span trimmed(String text, Span span) {
        int start = span.start();
        int end = span.end();
        while (start < end && text.charAt(start) <= ' ') {
            start++;
        }
        while (end > start && text.charAt(end - 1) <= ' ') {
            end--;
        }
        return new Span(start, end);
    }

    /** Returns the end of the braces or the server-side tag that starts here, or {@code start} when none does. */
    static int expressionEnd(String text, int start, int limit) {
        char first = text.charAt(start);
        if (first == '<' && text.startsWith("<%", start)) {
            int end = text.indexOf("%>", start);
            return end < 0 ? limit : Math.min(end + 2, limit);
        }
        char open = first == '#' && text.startsWith("#{", start) ? '{' : first;
        if (open != '{' && open != '<') {
            return start;
        }
        char close = open == '{' ? '}' : '>';
        int depth = 0;
        for (int i = start; i < limit; i++) {
            depth += text.charAt(i) == open ? 1 : 0;
            if (text.charAt(i) == close && --depth == 0) {
                return i + 1;
            }
        }
        return limit;
    }

    public Edit withVersion(String version) {
        return Edit.insert(versionAt, separator + "v=" + version);
    }

    private static Lead lead(String prefix, String written) {
        if (prefix.isEmpty()) {
            return written.startsWith("/") ? Lead.ROOT : Lead.HERE;
        }
        return isContextPath(prefix) ? Lead.ROOT : Lead.EXPRESSION;
    }

    /** Only the last expression counts: in {@code ${ctx}/themes/${name}/a.css} the folder is unknown. */
    private static boolean isContextPath(String prefix) {
        int last = Math.max(0, Math.max(prefix.lastIndexOf('{'), prefix.lastIndexOf('<')));
        String expression = prefix.substring(last).toLowerCase(Locale.ROOT);
        return expression.contains("context")
                || expression.contains("ctx")
                || expression.contains("root")
                || expression.contains("base");
    }
}
