package dev.biu.inplace.read;

import dev.biu.inplace.read.Reliances.Kind;
import dev.biu.source.SitePaths;
import dev.biu.source.text.Span;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the ways in which a script could notice a version. It goes by tokens, so layout and comments do not count. */
public final class ScriptScanner {
    /** How many tokens from a search for tags their URL may be read. */
    private static final int REACH = 300;

    private static final Set<String> SEARCHES =
            Set.of("getElementsByTagName", "querySelector", "querySelectorAll", "$", "jQuery", "$$", "find", "select");
    private static final Set<String> COMPARISONS = Set.of("endsWith", "slice", "substr", "substring", "lastIndexOf");

    private final Tokens tokens;
    private final Reliances reliances;
    private final List<Integer> scriptSearches = new ArrayList<>();
    private final List<Integer> linkSearches = new ArrayList<>();
    private final Map<Integer, Set<String>> endingTests = new HashMap<>();

    private ScriptScanner(Tokens tokens, Reliances reliances) {
        this.tokens = tokens;
        this.reliances = reliances;
    }

    public static void scan(String code, Reliances reliances) {
        scan(Lexer.lex(code, false), reliances);
    }

    static void scan(Tokens tokens, Reliances reliances) {
        new ScriptScanner(tokens, reliances).scan();
        if (!tokens.isBalanced()) {
            // Any text may be a string.
            PathWords.namesIn(tokens.source(), Kind.NAME, reliances);
        }
    }

    private void scan() {
        for (int i = 0; i < tokens.size(); i++) {
            switch (tokens.kind(i)) {
                case SIGN -> {}
                case WORD -> word(i);
                case REGEX -> pattern(i);
                default -> string(i);
            }
        }
        if (scriptSearches.stream().anyMatch(this::readsUrlNear)) {
            reliances.add(Kind.OWN_URL, "");
        }
        endingTests.forEach((test, extensions) -> extensions.forEach(extension -> {
            List<Integer> searches =
                    extension.equals("css") ? linkSearches : extension.endsWith("js") ? scriptSearches : List.of();
            if (searches.stream().anyMatch(search -> Math.abs(search - test) < REACH)) {
                reliances.add(Kind.ENDING, extension);
            }
        }));
    }

    private void word(int i) {
        if (tokens.end(i) - tokens.start(i) < "import".length()) {
            return;
        }
        if (tokens.is(i, "currentScript") || tokens.are(i, "import", ".", "meta", ".", "url")) {
            reliances.add(Kind.OWN_URL, "");
        } else if (tokens.is(i, "scripts") && tokens.is(i - 1, ".")) {
            scriptSearches.add(i);
        } else if (tokens.is(i, "styleSheets")) {
            linkSearches.add(i);
        } else if (tokens.are(i, "caches", ".", "open")
                || tokens.are(i, "caches", ".", "match")
                || tokens.is(i, "precacheAndRoute")
                || tokens.are(i - 2, "self", ".", "onfetch")
                || (tokens.are(i, "serviceWorker", ".", "register", "(") && tokens.isString(i + 4))) {
            reliances.add(Kind.SERVICE_WORKER, "");
        }
    }

    private void pattern(int i) {
        String pattern = tokens.value(i);
        Set<String> extensions = PathWords.inPattern(pattern, reliances);
        if (!extensions.isEmpty() && pattern.endsWith("$") && !pattern.contains("\\?")) {
            endingTests.put(i, extensions);
        }
    }

    private void string(int i) {
        Span content = tokens.content(i);
        PathWords.inString(tokens.source(), content.start(), content.end(), reliances);
        reliances.addDigests(content.of(tokens.source()));
        int length = content.end() - content.start();
        if (length > 0 && length < PathWords.MAX_LENGTH && tokens.is(i - 1, "(") && i >= 2) {
            argument(i, tokens.text(i - 2), tokens.value(i));
        }
        if (length <= ".mjs".length() && tokens.source().startsWith(".", content.start()) && isCompared(i)) {
            endingTests.put(i, Set.of(SitePaths.extension(tokens.value(i))));
        }
    }

    private void argument(int i, String function, String value) {
        if (function.equals("getElementById")) {
            reliances.add(Kind.ID, value);
        } else if (function.equals("addEventListener") && value.equals("fetch")) {
            reliances.add(Kind.SERVICE_WORKER, "");
        } else if (SEARCHES.contains(function)) {
            selector(i, value);
        }
    }

    private void selector(int i, String selector) {
        for (String part : selector.split("[\\s,>]")) {
            if (part.equals("script") || part.startsWith("script[") || part.startsWith("script:")) {
                scriptSearches.add(i);
            } else if (part.equals("link") || part.startsWith("link[")) {
                linkSearches.add(i);
            }
            int hash = part.indexOf('#');
            if (hash >= 0) {
                reliances.add(Kind.ID, part.substring(hash + 1).split("[.:\\[]", 2)[0]);
            }
        }
        int ending = selector.indexOf("$=");
        String value =
                ending < 0 ? "" : selector.substring(ending + 2).replaceAll("^[\\s\\\\'\".]+|[\\\\'\"\\]].*", "");
        if (value.equals("js") || value.equals("css")) {
            reliances.add(Kind.ENDING, value);
        }
    }

    /** As in {@code src.endsWith(name + ".js")}. Appending an extension to make a URL is no comparison. */
    private boolean isCompared(int i) {
        boolean isCompared = tokens.is(i - 1, "=") && (tokens.is(i - 2, "=") || tokens.is(i - 2, "!"));
        for (int before = Math.max(0, i - 4); before < i - 1; before++) {
            isCompared |= tokens.is(before + 1, "(") && COMPARISONS.contains(tokens.text(before));
        }
        return isCompared;
    }

    private boolean readsUrlNear(int search) {
        for (int i = Math.max(0, search - REACH); i < Math.min(tokens.size(), search + REACH); i++) {
            boolean isAssigned = tokens.is(i + 1, "=") && !tokens.is(i + 2, "=");
            boolean isProperty = tokens.is(i, "src") && tokens.is(i - 1, ".") && !isAssigned;
            if (isProperty
                    || (tokens.isString(i) && tokens.value(i).equals("src") && !tokens.is(i - 2, "setAttribute"))) {
                return true;
            }
        }
        return false;
    }
}
