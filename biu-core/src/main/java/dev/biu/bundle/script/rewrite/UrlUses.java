package dev.biu.bundle.script.rewrite;

import dev.biu.bundle.link.ReferenceResolver.Use;
import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.Tokens.Kind;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells from the code around a string whether the browser is about to load it. */
final class UrlUses {

    private static final Set<String> ATTRIBUTES =
            Set.of("src", "href", "poster", "srcset", "srcSet", "xlinkHref", "workerSrc");
    private static final Set<String> LOADERS = Set.of("fetch", "importScripts", "Audio", "Request", "addModule");
    private static final Pattern JSX_ATTRIBUTE = Pattern.compile("\\s(\\w+)\\s*=\\s*\\{?\\s*$");
    private static final int ATTRIBUTE_REACH = 40;

    private UrlUses() {}

    /** Returns the kind of worker whose URL the expression at a token is, if it is one's. */
    static Optional<Use> worker(Tokens tokens, int argument) {
        if (tokens.are(argument - 2, "Worker", "(") || tokens.are(argument - 2, "SharedWorker", "(")) {
            return Optional.of(Use.WORKER);
        }
        boolean registers = tokens.are(argument - 3, ".", "register", "(")
                && (tokens.is(argument - 4, "serviceWorker") || tokens.are(argument - 5, "serviceWorker", "?"));
        return registers ? Optional.of(Use.SERVICE_WORKER) : Optional.empty();
    }

    /** Tells whether a string is a whole item of an array, as in the list of a service worker. */
    static boolean isListed(Tokens tokens, int string) {
        int end = string;
        while (end < tokens.size() && tokens.depth(end) >= tokens.depth(string)) {
            end++;
        }
        return (tokens.is(string - 1, "[") || tokens.is(string - 1, ","))
                && (string + 1 == end || tokens.is(string + 1, ","))
                && tokens.is(end, "]");
    }

    static boolean isPlain(Tokens tokens, int string) {
        if (tokens.is(string + 1, ".") || tokens.is(string + 1, "[")) {
            return false;
        }
        if (tokens.kind(string) == Kind.JSX_STRING || (tokens.is(string - 1, "{") && tokens.is(string + 1, "}"))) {
            int start = tokens.start(string);
            Matcher name = JSX_ATTRIBUTE.matcher(tokens.source()).region(Math.max(0, start - ATTRIBUTE_REACH), start);
            return name.find() && ATTRIBUTES.contains(name.group(1));
        }
        if (tokens.is(string - 1, "=")) {
            return tokens.is(string - 3, ".") && ATTRIBUTES.contains(tokens.text(string - 2));
        }
        if (tokens.is(string - 1, "(")) {
            return (tokens.kind(string - 2) == Kind.WORD && LOADERS.contains(tokens.text(string - 2)))
                    || worker(tokens, string).isPresent();
        }
        if (!tokens.is(string - 1, ",") || !tokens.isString(string - 2) || !tokens.is(string - 3, "(")) {
            return false;
        }
        String first = tokens.value(string - 2);
        boolean setsAttribute = tokens.is(string - 4, "setAttribute") || tokens.is(string - 4, "attr");
        return setsAttribute
                ? ATTRIBUTES.contains(first)
                : tokens.is(string - 4, "open") && first.equalsIgnoreCase("GET");
    }
}
