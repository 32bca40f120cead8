package dev.biu.bundle.page;

import dev.biu.syntax.css.PreformattedRules;
import dev.biu.syntax.html.Attribute;
import dev.biu.syntax.html.Token;
import dev.biu.syntax.html.Tokenizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out what scripts can do to the styles of a page: add a class or an attribute, set a style, or switch a stylesheet. */
final class ScriptedStyles {

    private static final Pattern SETS_STYLE =
            Pattern.compile("(?i)(?:\\.whitespace\\s*=|[\"']white-?space[\"']\\s*,)\\s*[\"'`](?:pre|break-spaces)");
    private static final String AROUND_NAME = "\"'` ";

    private final Supplier<List<String>> siteScripts;
    private final Map<String, Boolean> named = new ConcurrentHashMap<>();
    private @Nullable List<String> scripts;
    private @Nullable List<String> folded;
    private @Nullable Boolean setsStyle;

    /** Any script of the site may run on any page, since chunks and loaders hide which does. */
    ScriptedStyles(Supplier<List<String>> siteScripts) {
        this.siteScripts = siteScripts;
    }

    /** Returns rules that also match the elements which would match once a script has run. */
    PreformattedRules widen(PreformattedRules rules, String html) {
        if (anySetsStyle() || setsStyle(html)) {
            return PreformattedRules.ALL;
        }
        String inPage = rules.compounds().isEmpty() ? "" : fold(codeIn(html));
        return rules.without(name -> names(inPage, name)
                || named.computeIfAbsent(name, unused -> folded().stream().anyMatch(script -> names(script, name))));
    }

    /** Tells whether a script names an element's id or class, as one that switches themes does with its link. */
    boolean selects(Token tag, String html) {
        return Stream.of((tag.keyword("id") + " " + tag.keyword("class")).split("\\s+"))
                .filter(name -> !name.isEmpty())
                .map(name -> Pattern.compile("[\"'`](?:link)?[#.]?" + Pattern.quote(name) + "[\"'`]"))
                .anyMatch(name -> name.matcher(fold(codeIn(html))).find()
                        || folded().stream()
                                .anyMatch(script -> name.matcher(script).find()));
    }

    private synchronized List<String> scripts() {
        if (scripts == null) {
            scripts = siteScripts.get();
        }
        return scripts;
    }

    private synchronized boolean anySetsStyle() {
        if (setsStyle == null) {
            setsStyle = scripts().stream().anyMatch(ScriptedStyles::setsStyle);
        }
        return setsStyle;
    }

    private synchronized List<String> folded() {
        if (folded == null) {
            folded = scripts().stream().map(ScriptedStyles::fold).toList();
        }
        return folded;
    }

    /** The rules' names are in lower case. */
    private static String fold(String code) {
        return code.toLowerCase(Locale.ROOT);
    }

    private static boolean setsStyle(String code) {
        Matcher match = SETS_STYLE.matcher(code);
        for (String word : List.of("hite", "HITE")) {
            for (int i = code.indexOf(word, 2); i > 0; i = code.indexOf(word, i + 1)) {
                if (match.region(i - ".w".length(), code.length()).lookingAt()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Inline scripts, handlers, and the bindings of libraries such as Alpine. */
    private static String codeIn(String html) {
        StringBuilder code = new StringBuilder();
        for (Token token : Tokenizer.page(html)) {
            if (token.kind() == Token.Kind.RAW && token.name().equals("script")) {
                code.append(html, token.start(), token.end());
            }
            for (Attribute attribute : token.attributes()) {
                String name = attribute.name();
                if (name.startsWith("on")
                        || name.startsWith("@")
                        || (name.contains("class") && !name.equals("class"))) {
                    code.append(' ')
                            .append(attribute.value().replaceAll("[{:,]", " "))
                            .append(' ');
                }
            }
        }
        return code.toString();
    }

    private static boolean names(String code, String name) {
        for (int i = code.indexOf(name, 1); i > 0; i = code.indexOf(name, i + 1)) {
            int end = i + name.length();
            if (end < code.length()
                    && AROUND_NAME.indexOf(code.charAt(i - 1)) >= 0
                    && AROUND_NAME.indexOf(code.charAt(end)) >= 0) {
                return true;
            }
        }
        return false;
    }
}
