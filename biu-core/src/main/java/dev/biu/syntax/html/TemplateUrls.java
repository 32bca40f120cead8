package dev.biu.syntax.html;

import dev.biu.source.text.Span;
import dev.biu.syntax.html.TemplateUrl.Form;
import dev.biu.syntax.html.TemplateUrl.Lead;
import dev.biu.syntax.html.TemplateUrl.QueryEnd;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the paths of files in markup, also inside the URL expressions of template engines. */
public final class TemplateUrls {
    private static final int LOOK_BEHIND = 200;
    private static final int MAX_EXTENSION = 12;

    /** The expressions, tags and macros that put the context path before a literal, and do nothing else. */
    private static final Pattern BUILDER = Pattern.compile("(?:@\\{\\s*['|]?~?|(?:<\\w+:url\\s[^<>]*?\\bvalue\\s*="
            + "|<@\\w+\\.url\\s+(?:value\\s*=)?|(?:#springUrl|\\.getContextUrl|\\.encodeURL|\\{\\{\\s*href)\\s*\\()"
            + "\\s*['\"])\\z");

    /** The application's own function or macro of that name. It may look its argument up as a path. */
    private static final Pattern OWN_BUILDER = Pattern.compile("[.@]url\\s*\\(?\\s*(?:\\w+\\s*=\\s*)?['\"]\\z");

    /** An expression at the very start of a URL. */
    private static final Pattern PREFIX =
            Pattern.compile("(?:^|[\\s'\"|(=])(?:[$#]?\\{\\{?[^{}]*}?}|<%=[^%]*%>|<[@\\w][^<>]*/>)\\z");

    private static final Pattern APPENDED = Pattern.compile("[+~]\\s*['\"]\\z");
    private static final Pattern CONTEXT_PATH = Pattern.compile("(?i)context|ctx|root|base");
    private static final Pattern REMOTE = Pattern.compile("[a-zA-Z][\\w+.-]*:|//");

    // What may follow a URL that the template does not go on with. Anything else is refused.
    private static final Pattern THYMELEAF_END =
            Pattern.compile("['|]?\\s*(?:\\([^+|]*\\)\\s*}|})?\\|?[\\s)]*(?::[^+]*)?");
    private static final Pattern BUILDER_END =
            Pattern.compile("['\"](?:\\s*\\)\\s*(?:}}?|%>)?|(?:\\s+\\w+\\s*=\\s*(?:\"[^\"]*\"|'[^']*'))*\\s*/>)\\s*");
    private static final Pattern LITERAL_END = Pattern.compile("['\"]\\s*(?:}}?|%>)\\s*");

    private final String text;
    private final Span range;
    private final Dialect dialect;

    /** What reads the text before a browser does. */
    public enum Dialect {
        HTML,
        /** An ampersand must be escaped everywhere. */
        XML,
        /** The value of an attribute of Thymeleaf, which is all expression. */
        THYMELEAF
    }

    private TemplateUrls(String text, Span range, Dialect dialect) {
        this.text = text;
        this.range = range;
        this.dialect = dialect;
    }

    public static boolean hasExpression(String url) {
        return url.indexOf('{') >= 0
                || url.indexOf('<') >= 0
                || url.startsWith("'")
                || url.startsWith("|")
                || url.startsWith("#spring");
    }

    /** Returns the URLs in the value of an attribute, or in any other stretch of a template. */
    public static List<TemplateUrl> in(String text, Span range, Dialect dialect) {
        TemplateUrls reader = new TemplateUrls(text, trimmed(text, range), dialect);
        List<TemplateUrl> urls = new ArrayList<>();
        for (int at = reader.range.start(); at < reader.range.end(); at++) {
            if (text.charAt(at) == '.') {
                reader.pathAround(at).flatMap(reader::read).ifPresent(urls::add);
            }
        }
        return urls;
    }

    /** Reads a URL that holds no expression, and so may hold any character. */
    public static Optional<TemplateUrl> plain(String text, Span written, String ampersand) {
        Span url = trimmed(text, written);
        int pathEnd = indexOf("?#", text, url.start(), url.end());
        if (pathEnd == url.start()
                || REMOTE.matcher(text).region(url.start(), pathEnd).lookingAt()) {
            return Optional.empty();
        }
        int end = pathEnd;
        while (end < url.end() && !startsFragment(text, end)) {
            end++;
        }
        Span path = new Span(url.start(), pathEnd);
        return Optional.of(new TemplateUrl(
                path, Form.PLAIN, lead(text, path), Optional.of(new QueryEnd(end, end > pathEnd ? ampersand : "?"))));
    }

    /** Returns the path whose extension starts at a dot, if one does. */
    private Optional<Span> pathAround(int dot) {
        int end = dot + 1;
        while (end < range.end() && text.charAt(end) < 128 && Character.isLetterOrDigit(text.charAt(end))) {
            end++;
        }
        if (end - dot <= 2 || end - dot > MAX_EXTENSION + 1 || (end < range.end() && isInPath(text.charAt(end)))) {
            return Optional.empty();
        }
        int start = pathStart(dot, end);
        // Most dots in a template are those of properties, as in ${row.id}.
        boolean isProperty = text.startsWith("${", start - 2) || text.startsWith("*{", start - 2);
        boolean mayStart = start == range.start() || "'\"{}>|~".indexOf(text.charAt(start - 1)) >= 0;
        return isProperty || !mayStart || text.startsWith("//", start)
                ? Optional.empty()
                : Optional.of(new Span(start, end));
    }

    /** Spaces belong to a path only if it starts with a slash and fills the rest of its string. */
    private int pathStart(int dot, int end) {
        int word = dot;
        while (word > range.start() && isInPath(text.charAt(word - 1))) {
            word--;
        }
        int start = word;
        while (start > range.start()
                && (isInPath(text.charAt(start - 1)) || (text.charAt(start - 1) == ' ' && text.charAt(start) != '/'))) {
            start--;
        }
        boolean isLast = end < text.length() && "'\"|}(?#".indexOf(text.charAt(end)) >= 0;
        return isLast && text.charAt(start) == '/' ? start : word;
    }

    private Optional<TemplateUrl> read(Span path) {
        String before = text.substring(Math.max(range.start(), path.start() - LOOK_BEHIND), path.start());
        boolean isThymeleaf = dialect == Dialect.THYMELEAF;
        if (before.isEmpty()) {
            // For Thymeleaf, this is a token, which cannot hold a query.
            return found(path, Form.PLAIN, lead(text, path), isThymeleaf ? Optional.empty() : end(path, null));
        }
        if (BUILDER.matcher(before).find()) {
            Form form = before.endsWith("~") ? Form.BUILT_LOCAL : Form.BUILT;
            return found(path, form, lead(text, path), end(path, BUILDER_END));
        }
        if (OWN_BUILDER.matcher(before).find()) {
            return found(path, Form.BUILT, lead(text, path), Optional.empty());
        }
        if (before.endsWith("}") || before.endsWith(">")) {
            return afterExpression(path, before);
        }
        if (isThymeleaf && (before.equals("'") || before.equals("|"))) {
            return found(path, Form.LITERAL, lead(text, path), end(path, LITERAL_END));
        }
        if (!before.endsWith("'") && !before.endsWith("\"")) {
            return Optional.empty();
        }
        // With a question mark before it, the literal is part of a query or of a condition.
        boolean isAppended = APPENDED.matcher(before).find() && !before.contains("?") && !before.contains("//");
        Lead lead = isAppended && isContextPath(before) ? Lead.ROOT : Lead.EXPRESSION;
        return found(
                path,
                Form.LITERAL,
                lead,
                isAppended && isWhole(path, lead) ? end(path, LITERAL_END) : Optional.empty());
    }

    private Optional<TemplateUrl> afterExpression(Span path, String before) {
        Matcher prefix = PREFIX.matcher(before);
        boolean startsUrl = prefix.find();
        Lead lead = startsUrl && CONTEXT_PATH.matcher(prefix.group()).find() ? Lead.ROOT : Lead.EXPRESSION;
        boolean isOwn = !before.contains("//") && isWhole(path, lead) && !hasQuery(before);
        Pattern closer = startsUrl
                        && BUILDER.matcher(before.substring(0, prefix.start() + 1))
                                .find()
                ? BUILDER_END
                : null;
        return found(path, startsUrl ? Form.PREFIXED : Form.TAIL, lead, isOwn ? end(path, closer) : Optional.empty());
    }

    /** An expression before a bare name may be the start of that name. */
    private boolean isWhole(Span path, Lead lead) {
        return lead == Lead.ROOT || indexOf("/", text, path.start(), path.end()) < path.end();
    }

    private static boolean hasQuery(String before) {
        int at = 0;
        while (at < before.length() && before.charAt(at) != '?') {
            at = Math.max(at + 1, before.startsWith("@{", at - 1) ? 0 : expressionEnd(before, at, before.length()));
        }
        return at < before.length();
    }

    /** Only the last expression counts: in {@code ${ctx} + '/themes/' + ${name} + '/a.css'} the folder is unknown. */
    private static boolean isContextPath(String before) {
        int last = Math.max(0, Math.max(before.lastIndexOf('{'), before.lastIndexOf('<')));
        return CONTEXT_PATH.matcher(before.substring(last)).find();
    }

    /** @param closer what must follow the URL, if it stands in a literal */
    private Optional<QueryEnd> end(Span path, @Nullable Pattern closer) {
        boolean isThymeleaf = dialect == Dialect.THYMELEAF;
        String stops = isThymeleaf ? "'|}(" : "'\"";
        int at = path.end();
        boolean hasQuery = at < range.end() && text.charAt(at) == '?';
        while (hasQuery && at < range.end() && stops.indexOf(text.charAt(at)) < 0 && !startsFragment(text, at)) {
            at = Math.max(at + 1, expressionEnd(text, at, range.end()));
        }
        int rest = at < range.end() && startsFragment(text, at) ? indexOf(stops, text, at, range.end()) : at;
        Pattern allowed = isThymeleaf ? THYMELEAF_END : closer;
        boolean ends = rest == range.end()
                || (allowed != null
                        && allowed.matcher(text).region(rest, range.end()).matches());
        // An engine may escape the value of an expression once more.
        String ampersand = closer != null && dialect == Dialect.HTML ? "&" : "&amp;";
        return ends ? Optional.of(new QueryEnd(at, hasQuery ? ampersand : "?")) : Optional.empty();
    }

    private static boolean startsFragment(String text, int at) {
        return text.charAt(at) == '#' && !text.startsWith("&#", at - 1) && !text.startsWith("#{", at);
    }

    /** Returns the end of the braces or the server-side tag that starts here, or 0. */
    private static int expressionEnd(String text, int start, int limit) {
        int end = text.startsWith("<%", start)
                ? text.indexOf("%>", start) + 2
                : "{<".indexOf(text.charAt(start)) >= 0 ? Expressions.end(text, start) : 0;
        return Math.min(end, limit);
    }

    private static Optional<TemplateUrl> found(Span path, Form form, Lead lead, Optional<QueryEnd> end) {
        return Optional.of(new TemplateUrl(path, form, lead, end));
    }

    private static Lead lead(String text, Span path) {
        return text.startsWith("/", path.start()) ? Lead.ROOT : Lead.HERE;
    }

    private static boolean isInPath(char c) {
        return Character.isLetterOrDigit(c) || "_./@%+-".indexOf(c) >= 0;
    }

    private static int indexOf(String characters, String text, int start, int end) {
        int at = start;
        while (at < end && characters.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        return at;
    }

    private static Span trimmed(String text, Span span) {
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
}
