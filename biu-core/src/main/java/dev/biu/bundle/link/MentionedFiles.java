package dev.biu.bundle.link;

import dev.biu.io.PercentEncoding;
import dev.biu.source.FileTypes;
import dev.biu.source.PrivateFiles;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.PublishRules;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps files under their own names when text that biu does not rewrite may lead to them: markup in a string, an event
 * handler, a JSON file, the start of a computed URL.
 */
public record MentionedFiles(SourceTree tree, FileTypes types) {

    private static final String DELIMITERS = "\"'`()<>=,;|[]{}?#\\";
    private static final String ENDS_STRING = "\"`<>=|{}";
    private static final Pattern JSON_ESCAPE = Pattern.compile("\\\\(?:/|u(\\p{XDigit}{4}))");
    private static final String QUOTES = "\"'`(=";
    private static final Pattern EXPRESSION = Pattern.compile("[{]|<[%?]|['\"]\\s*[+]");
    private static final Pattern SELECTOR =
            Pattern.compile("\\[(?:src|href|poster|data-[\\w-]+)[$*]?=\\\\?['\"]?([^'\"\\]\\\\]+)");
    private static final Pattern NAME_IN_REGEX = Pattern.compile("(?<!\\\\)[\\w-]++(?:\\\\\\.[\\w-]++){1,9}");
    private static final Pattern OPENS_CACHE = Pattern.compile("caches\\s*\\.\\s*open\\b");
    /** A call of replace with a string, a regex or a variable, and then a string. */
    private static final Pattern REPLACE = Pattern.compile(
            "\\.replace(?:All)?\\(\\s*(?:(['\"`/])(.{1,60}?)\\1\\w*|[\\w$.]+)\\s*,\\s*(['\"`])([\\w@$&./-]{2,60})\\3");

    private static final Pattern NOT_PLAIN =
            Pattern.compile("\\$[\\d&]|\\(\\?[:=]|\\(.*\\)|\\\\[a-z][*+?]?|[\\\\^$()]");
    private static final int MAX_PATH = 400;

    /** Tells whether a script fills a cache, as a service worker does by itself or through Workbox. */
    public static boolean fillsCache(String script) {
        return script.contains("precacheAndRoute")
                || (script.contains("caches") && OPENS_CACHE.matcher(script).find());
    }

    /** The list of such a script may stand in any file, so no file that is named anywhere may have two URLs. */
    public static void noteCaching(String script, PublishRules publishing) {
        if (fillsCache(script)) {
            publishing.pinKept();
        }
    }

    /** For the text of a file. Editors write a drawing's own name into it, which does not count. */
    public void keepNamedIn(Path file, String text, Collection<String> bases, PublishRules publishing) {
        noteCaching(text, publishing);
        PublishRules named = new PublishRules();
        keepNamedIn(text, bases, named);
        named.kept().stream().filter(other -> !other.equals(file)).forEach(publishing::keep);
    }

    /** Keeps the files that attribute selectors such as {@code [src="logo.svg"]} name from being hashed. */
    public void pinSelectedIn(String text, PublishRules publishing) {
        Matcher selector = SELECTOR.matcher(text);
        for (int i = text.indexOf('['); i >= 0; i = text.indexOf('[', i + 1)) {
            if (selector.region(i, text.length()).lookingAt()) {
                pin(selector.group(1), publishing);
            }
        }
    }

    /** Keeps the files that a regular expression names from being hashed, as Leaflet's for marker-icon.png does. */
    public void pinMatchedBy(String regex, PublishRules publishing) {
        if (regex.contains("\\.")) {
            NAME_IN_REGEX
                    .matcher(regex)
                    .results()
                    .forEach(name -> pin(name.group().replace("\\", ""), publishing));
        }
    }

    /**
     * Keeps the names of two pictures or stylesheets if a script can make the URL of one from that of the other, as a
     * rollover does with {@code src.replace("_off", "_on")}.
     */
    public void pinSwappedBy(String script, PublishRules publishing) {
        Matcher call = REPLACE.matcher(script);
        for (int i = script.indexOf(".replace"); i >= 0; i = script.indexOf(".replace", i + 1)) {
            if (call.region(i, script.length()).lookingAt()) {
                String from = NOT_PLAIN
                        .matcher(Objects.requireNonNullElse(call.group(2), ""))
                        .replaceAll("");
                pinSwapped(from, NOT_PLAIN.matcher(call.group(4)).replaceAll(""), publishing);
            }
        }
    }

    private void pinSwapped(String from, String to, PublishRules publishing) {
        if (to.equals(from) || to.chars().noneMatch(Character::isLetter)) {
            return;
        }
        for (SourceFile file : tree.sources()) {
            String path = "/" + file.path();
            int at = path.lastIndexOf(to);
            if (at >= 0 && (isPlainAsset(file) || file.extension().equals("css"))) {
                tree.find(SitePaths.resolve("", path.substring(0, at) + from + path.substring(at + to.length())))
                        .filter(other ->
                                types.isLoadable(other.extension()) && PrivateFiles.mayGuess(tree, types, file))
                        .ifPresent(other -> {
                            publishing.keep(file.file());
                            for (Path either : List.of(file.file(), other.file())) {
                                publishing.pin(either);
                                publishing.anchor(either);
                            }
                        });
            }
        }
    }

    /** Keeps the files that a path may mean from being hashed, since something compares their URLs with it. */
    public void pin(String path, PublishRules publishing) {
        String tail = "/" + SitePaths.resolve("", PercentEncoding.decode(path));
        tree.named(SitePaths.fileName(tail)).stream()
                .filter(file -> ("/" + file.path()).endsWith(tail) && types.isLoadable(file.extension()))
                .forEach(file -> publishing.pin(file.file()));
    }

    /** @param bases the site folders from which a relative path may lead */
    public void keepNamedIn(String text, Collection<String> bases, PublishRules publishing) {
        for (int dot = text.indexOf('.', 1); dot > 0; dot = text.indexOf('.', dot + 1)) {
            int end = dot + 1;
            while (end < text.length() && Character.isLetterOrDigit(text.charAt(end))) {
                end++;
            }
            boolean ends = end == text.length() || isDelimiter(text.charAt(end));
            String extension = ends && end > dot + 2 ? SitePaths.extension(text.substring(dot, end)) : null;
            if (extension != null && !types.needsCompiling(extension)) {
                // The name of a picture may well hold spaces and brackets, so each start within its string is tried.
                for (int start = dot; start >= 0 && dot - start <= MAX_PATH; start--) {
                    char before = start == 0 ? '\n' : text.charAt(start - 1);
                    if (isDelimiter(before)) {
                        boolean quoted = start == 0 ? end == text.length() : QUOTES.indexOf(before) >= 0;
                        keep(decode(text.substring(start, end)), quoted, bases, publishing);
                        if (before < ' ' || ENDS_STRING.indexOf(before) >= 0 || !types.isAsset(extension)) {
                            break;
                        }
                    }
                }
            }
        }
    }

    /** In markup or a handler, keeps the folder of each URL that goes on with an expression: {@code img/{{n}}.png}. */
    public void keepComputedIn(String text, Collection<String> bases, PublishRules publishing) {
        for (Matcher expression = EXPRESSION.matcher(text.indexOf('/') < 0 ? "" : text); expression.find(); ) {
            int end = expression.start();
            int start = end;
            while (start > 0 && end - start < MAX_PATH && !isDelimiter(text.charAt(start - 1))) {
                start--;
            }
            keepBelow(text.substring(start, end), bases, publishing);
        }
    }

    /** Keeps what a browser can load below the folder in which the start of a computed URL ends. */
    public void keepBelow(String prefix, Collection<String> bases, PublishRules publishing) {
        if (namesFolder(prefix)) {
            keepBelow(prefix, bases, file -> types.isLoadable(file.extension()), publishing);
        }
    }

    /** "/" or "../" alone does not count, as it would publish every source. */
    public static boolean namesFolder(String prefix) {
        return SitePaths.directory(prefix).chars().anyMatch(c -> c != '.' && c != '/');
    }

    /** For a URL that is computed up to its extension: keeps such files below its prefixes, or else such assets anywhere. */
    public void keepOfType(String extension, List<String> prefixes, Collection<String> bases, PublishRules publishing) {
        Predicate<SourceFile> ofType = file -> file.extension().equals(extension);
        if (prefixes.isEmpty() && types.isAsset(extension) && !PrivateFiles.isProjectRoot(tree)) {
            keepAll("", ofType, publishing);
        } else if (!extension.isEmpty() && !types.needsCompiling(extension)) {
            prefixes.forEach(prefix -> keepBelow(prefix, bases, ofType, publishing));
        }
    }

    private void keepBelow(
            String prefix, Collection<String> bases, Predicate<SourceFile> wanted, PublishRules publishing) {
        String written = SitePaths.directory(PercentEncoding.decode(prefix));
        bases.stream()
                .map(base -> SitePaths.resolve(base, written))
                .distinct()
                .forEach(folder -> keepAll(folder, wanted, publishing));
    }

    /** Keeps the files that a module loader may ask for by names that appear nowhere as paths. */
    public void keepAllCode(String directory, PublishRules publishing) {
        keepAll(directory, file -> types.isLoadable(file.extension()), publishing);
    }

    private void keepAll(String directory, Predicate<SourceFile> wanted, PublishRules publishing) {
        for (SourceFile file : tree.sourcesBelow(directory)) {
            boolean isTooWide = directory.isEmpty() && PrivateFiles.mayBeForTools(tree, file);
            if (wanted.test(file) && !isTooWide && PrivateFiles.mayGuess(tree, types, file)) {
                publishing.keep(file.file());
            }
        }
    }

    /**
     * An asset is kept on suspicion. Any other file, and any in a project's root, could be private, so its path must be
     * quoted and lead right to it.
     */
    private void keep(String path, boolean quoted, Collection<String> bases, PublishRules publishing) {
        for (SourceFile file : tree.named(SitePaths.fileName(path))) {
            String tail = "/" + SitePaths.resolve("", path);
            String own = "/" + file.path();
            boolean onSuspicion = types.isAsset(file.extension()) && !PrivateFiles.isProjectRoot(tree);
            boolean leadsThere = onSuspicion
                    ? own.endsWith(tail) || tail.endsWith(own)
                    : quoted
                            && bases.stream()
                                    .anyMatch(base ->
                                            SitePaths.resolve(base, path).equals(file.path()));
            if (leadsThere && !FileTypes.isPrivate(file.path())) {
                publishing.keep(file.file());
            }
        }
    }

    /** Tells whether a file would be published even if nothing named it. */
    boolean isPlainAsset(SourceFile file) {
        return types.isAsset(file.extension())
                && !PrivateFiles.isProjectRoot(tree)
                && !PrivateFiles.mayBeForTools(tree, file)
                && !FileTypes.isPrivate(file.path());
    }

    private static String decode(String path) {
        return PercentEncoding.decode(
                path.indexOf('\\') < 0
                        ? path
                        : JSON_ESCAPE
                                .matcher(path)
                                .replaceAll(escape -> escape.group(1) == null
                                        ? "/"
                                        : Matcher.quoteReplacement(
                                                Character.toString(Integer.parseInt(escape.group(1), 16)))));
    }

    private static boolean isDelimiter(char c) {
        return c <= ' ' || DELIMITERS.indexOf(c) >= 0;
    }
}
