package dev.biu.build.inplace.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.build.script.StandaloneCompiler;
import dev.biu.io.PercentEncoding;
import dev.biu.source.SitePaths;
import dev.biu.source.text.IndexedText;
import dev.biu.source.text.Needles;
import dev.biu.source.text.Span;
import dev.biu.syntax.js.NameReads;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one text, or a whole application, shows about how it relies on its URLs and bytes. Files are known by name
 * alone, since code puts paths together. The searches avoid regexes, as they run over megabytes of libraries.
 */
public final class Clues {

    private static final int LOOK_AROUND = 400;
    private static final Pattern SELECTOR = Pattern.compile("\\[(src|href)\\s*\\$?=\\s*[\\\\'\"]*([^\\]\\\\'\"\\s]+)");
    private static final Pattern DIGEST = Pattern.compile("sha(?:256|384|512)-[A-Za-z0-9+/]{43,86}={0,2}");

    /** Minifying would drop such syntax with its comment, or change the quotes around it. */
    private static final List<String> SERVER_TAGS = List.of(
            "<%",
            "<?php",
            "<?=",
            "<#if",
            "<#list",
            "<#assign",
            "<#include",
            "<c:",
            "<fmt:",
            "<spring:",
            "/*[[",
            "/*[(",
            "/*[#",
            "[[${",
            "[[#{",
            "[[@{",
            "[(${",
            "#{resource",
            "#{request",
            "#{facesContext");

    private static final List<String> SELECTORS = List.of("[src", "[href");
    private static final List<String> DIGESTS = List.of("sha256-", "sha384-", "sha512-");
    private static final List<String> CACHES = List.of("caches.open(", "precache");
    private static final List<String> OWN_URL = List.of("currentScript", ".meta.url");
    private static final List<String> TAG_NAMES = List.of("'script", "\"script");
    private static final String ANGULAR = "angular.module(";
    private static final String SCRIPTS = ".scripts";

    private static final Needles IN_STYLES = new Needles(List.of(SERVER_TAGS, SELECTORS));
    private static final Needles IN_MARKUP = new Needles(List.of(DIGESTS));

    /** With the words that {@link Reading} and the minifier ask for, so that one pass serves all. */
    private static final Needles IN_SCRIPTS = new Needles(List.of(
            SERVER_TAGS,
            SELECTORS,
            DIGESTS,
            CACHES,
            OWN_URL,
            TAG_NAMES,
            List.of(ANGULAR, SCRIPTS, "*/", "require", "constructor.name"),
            StandaloneCompiler.READS_PARAMETERS,
            NameReads.WORDS));

    private static final List<String> SEARCHES =
            List.of("ByTagName(", "querySelector(", "querySelectorAll(", "$(", "jQuery(", ".find(");
    private static final List<String> COMPARISONS = List.of("==", "!=", "endsWith(", "replace(");

    /** Files that a string in a script names. */
    public final Set<String> named = new HashSet<>();

    /** Files whose whole URL is compared, selected or looked up in a service worker's cache. */
    public final Set<String> compared = new HashSet<>();

    /** Selectors such as {@code [href$=".pdf"]}, as {@code href pdf}. */
    public final Set<String> selectedEndings = new HashSet<>();

    /** Files that the server includes in a template. */
    public final Set<String> included = new HashSet<>();

    /** Such as {@code sha384-…}, wherever it stands. */
    public final Set<String> digests = new HashSet<>();

    /** AngularJS injects by the names of parameters, in files that need not mention it. */
    public boolean readsParameterNames;

    /** Of one script only: whether it finds its own URL, to load files beside it or to read settings from its query. */
    public boolean readsOwnUrl;

    /** Of one script or stylesheet only. */
    boolean hasServerTags;

    /** Of one page only. */
    public boolean hasBase;

    public void addAll(Clues other) {
        named.addAll(other.named);
        compared.addAll(other.compared);
        selectedEndings.addAll(other.selectedEndings);
        included.addAll(other.included);
        digests.addAll(other.digests);
        readsParameterNames |= other.readsParameterNames;
    }

    public void inScript(String code) {
        inScript(code, code.getBytes(ISO_8859_1));
    }

    /** @param bytes one for each character of the code */
    IndexedText inScript(String code, byte[] bytes) {
        IndexedText script = IN_SCRIPTS.in(code, bytes);
        selectors(script);
        digests(script);
        hasServerTags |= script.containsAny(SERVER_TAGS);
        readsParameterNames |= script.contains(ANGULAR);
        readsOwnUrl |= script.containsAny(OWN_URL);
        script.forEach(List.of(SCRIPTS), at -> readsOwnUrl |= follows(code, at, List.of("document", "doc")));
        script.forEach(TAG_NAMES, at -> readsOwnUrl |= searchesForUrl(code, at));
        boolean caches = script.containsAny(CACHES);
        for (Span name : QuotedNames.in(bytes)) {
            String decoded = decode(name.of(code));
            named.add(decoded);
            if (caches || isCompared(code, name)) {
                compared.add(decoded);
            }
        }
        return script;
    }

    IndexedText inStyles(String css) {
        IndexedText styles = IN_STYLES.in(css);
        hasServerTags |= styles.containsAny(SERVER_TAGS);
        selectors(styles);
        return styles;
    }

    void inMarkup(String html) {
        digests(IN_MARKUP.in(html));
    }

    void inInclude(String arguments) {
        QuotedNames.in(arguments.getBytes(ISO_8859_1)).forEach(name -> included.add(decode(name.of(arguments))));
    }

    private void selectors(IndexedText text) {
        text.forEach(SELECTORS, at -> selector(text.text(), at));
    }

    private void selector(String text, int start) {
        Matcher selector = SELECTOR.matcher(text).region(start, text.length());
        if (selector.lookingAt()) {
            String name = SitePaths.fileName(decode(selector.group(2)));
            if (name.indexOf('.') > 0) {
                compared.add(name);
            } else {
                selectedEndings.add(selector.group(1) + " " + SitePaths.extension("." + name));
            }
        }
    }

    private void digests(IndexedText text) {
        text.forEach(DIGESTS, at -> {
            Matcher digest = DIGEST.matcher(text.text()).region(at, text.text().length());
            if (digest.lookingAt()) {
                digests.add(digest.group());
            }
        });
    }

    private static boolean searchesForUrl(String code, int tagName) {
        return follows(code, tagName, SEARCHES)
                && code.substring(tagName, Math.min(code.length(), tagName + "'script".length() + LOOK_AROUND))
                        .contains("src");
    }

    private static boolean isCompared(String code, Span name) {
        int open = name.start() - 1;
        while (open > 0 && name.start() - open < LOOK_AROUND && !isQuote(code.charAt(open))) {
            open--;
        }
        String after = code.substring(name.end() + 1, Math.min(code.length(), name.end() + 5))
                .stripLeading();
        return follows(code, open, COMPARISONS) || after.startsWith("==") || after.startsWith("!=");
    }

    private static boolean follows(String code, int position, List<String> choices) {
        int end = position;
        while (end > 0 && code.charAt(end - 1) <= ' ') {
            end--;
        }
        for (String choice : choices) {
            if (code.startsWith(choice, end - choice.length())) {
                return true;
            }
        }
        return false;
    }

    private static String decode(String written) {
        return PercentEncoding.decode(written.getBytes(ISO_8859_1));
    }

    private static boolean isQuote(char c) {
        return c == '"' || c == '\'' || c == '`';
    }
}
