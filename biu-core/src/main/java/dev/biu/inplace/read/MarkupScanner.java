package dev.biu.inplace.read;

import dev.biu.inplace.read.Mention.Purpose;
import dev.biu.inplace.read.Reliances.Kind;
import dev.biu.source.SitePaths;
import dev.biu.source.text.IndexedText;
import dev.biu.source.text.Needles;
import dev.biu.source.text.Span;
import dev.biu.syntax.css.CssUrl;
import dev.biu.syntax.html.Attribute;
import dev.biu.syntax.html.ScriptType;
import dev.biu.syntax.html.Selection;
import dev.biu.syntax.html.TemplateAttributes;
import dev.biu.syntax.html.TemplateUrl;
import dev.biu.syntax.html.TemplateUrls;
import dev.biu.syntax.html.TemplateUrls.Dialect;
import dev.biu.syntax.html.Token;
import dev.biu.syntax.html.Tokenizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the URLs of a page or template, and the reliances in the rest of it. */
final class MarkupScanner {
    private static final Set<String> URL_ATTRIBUTES = Set.of("src", "href", "xlink:href", "poster", "data");
    private static final List<String> PRELOADS = List.of("preload", "modulepreload", "prefetch");
    private static final List<String> INCLUDES =
            List.of("include", "c:import", "#parse", "th:insert", "th:replace", "th-insert", "th-replace", "{{>");
    private static final Needles INCLUDE_NEEDLES = new Needles(List.of(INCLUDES));
    private static final int MAX_ARGUMENTS = 400;

    private static final Pattern REMOTE = Pattern.compile("[\\s@{'|]*((?:https?:)?//[^\\s'|}]+)");

    /** Filled by {@link #scan}. */
    final List<Mention> remote = new ArrayList<>();

    private final AppFile file;
    private final String html;
    private final Dialect dialect;
    private final Reliances reliances;
    private final Predicate<Token> isExcluded;
    private final List<Mention> mentions = new ArrayList<>();

    /** By the name of a variable, the tag whose whole URL it is. */
    private final Map<String, Purpose> variables = new HashMap<>();

    private final Set<Integer> wholeUrls = new HashSet<>();

    MarkupScanner(AppFile file, String html, List<String> excludeSelectors, Reliances reliances) {
        this.file = file;
        this.html = html;
        this.dialect = TemplateAttributes.isXml(SitePaths.extension(file.path)) ? Dialect.XML : Dialect.HTML;
        this.reliances = reliances;
        this.isExcluded = new Selection(html).matching(excludeSelectors);
    }

    List<Mention> scan() {
        List<Token> builders = new ArrayList<>();
        for (Token token : Tokenizer.checked(file.location(), html, true)) {
            if (token.kind() == Token.Kind.START && token.name().endsWith(":url")) {
                builders.add(token);
            } else if (token.kind() == Token.Kind.START) {
                element(TemplateAttributes.expand(token));
            } else if (token.kind() == Token.Kind.RAW && token.end() > token.start()) {
                content(token.name(), new Span(token.start(), token.end()));
            }
        }
        builders.forEach(this::element);
        otherUsesOfVariables();
        includes();
        reliances.addDigests(html);
        return mentions;
    }

    private void content(String element, Span span) {
        if (element.equals("script")) {
            String code = span.of(html);
            ScriptScanner.scan(code, reliances);
            // The server may make a string of any of it, as of /*[[@{/js/a.js}]]*/.
            PathWords.namesIn(code, Kind.NAME, reliances);
        } else if (element.equals("style")) {
            styles(span);
        }
    }

    /** A policy may allow a style element by its digest, in a header that biu never sees, unless the server computes its text. */
    private void styles(Span span) {
        for (CssUrl written : CssUrl.findAll(span.of(html))) {
            Span place = new Span(span.start() + written.start(), span.start() + written.end());
            for (TemplateUrl url : TemplateUrls.in(html, place, dialect)) {
                boolean isComputed = url.form() == TemplateUrl.Form.PREFIXED && !html.contains("'sha");
                boolean takesVersion =
                        written.isImport() && isComputed && url.path().end() == place.end();
                mentions.add(
                        Mention.of(html, url, takesVersion ? Purpose.STYLESHEET : Purpose.OTHER, Optional.empty()));
            }
        }
    }

    private void element(Token tag) {
        if (tag.name().equals("base")) {
            reliances.add(Kind.BASE, "");
            return;
        }
        for (Attribute attribute : tag.attributes()) {
            String name = TemplateAttributes.nativeName(attribute);
            String value = attribute.raw();
            if (name.startsWith("on")) {
                ScriptScanner.scan(attribute.value(), reliances);
            } else if (value.indexOf('.') < 0) {
                variable(tag, attribute);
            } else if (name.startsWith("data-")) {
                PathWords.inString(value, 0, value.length(), reliances);
            } else if (name.equals("style") && !TemplateUrls.hasExpression(value)) {
                mentions.addAll(
                        Mention.inCss(html, new Span(attribute.valueStart(), attribute.valueEnd()), Purpose.OTHER));
            } else if (!TemplateAttributes.isList(attribute) && !TemplateAttributes.isPrototype(tag, attribute)) {
                for (TemplateUrl url : urls(tag, attribute)) {
                    mentions.add(
                            Mention.of(html, url, purpose(tag, name), Optional.of(new Mention.Holder(tag, attribute))));
                }
                if (value.contains("//") && !tag.name().equals("a")) {
                    otherHost(tag, attribute, name);
                }
            }
        }
    }

    private void otherHost(Token tag, Attribute attribute, String name) {
        Matcher url = REMOTE.matcher(html).region(attribute.valueStart(), attribute.valueEnd());
        if (url.lookingAt()) {
            TemplateUrl whole = new TemplateUrl(
                    new Span(url.start(1), url.end(1)),
                    TemplateUrl.Form.PLAIN,
                    TemplateUrl.Lead.ROOT,
                    Optional.empty());
            remote.add(Mention.of(html, whole, purpose(tag, name), Optional.of(new Mention.Holder(tag, attribute))));
        }
    }

    private List<TemplateUrl> urls(Token tag, Attribute attribute) {
        boolean isThymeleaf = TemplateAttributes.isThymeleaf(attribute);
        if (isThymeleaf
                || TemplateUrls.hasExpression(attribute.raw())
                || tag.name().endsWith(":url")) {
            return TemplateUrls.in(
                            html,
                            TemplateAttributes.urlRange(tag, attribute),
                            isThymeleaf ? Dialect.THYMELEAF : dialect)
                    .stream()
                    .filter(url -> url.path().start() >= attribute.valueStart())
                    .toList();
        }
        Span value = new Span(attribute.valueStart(), attribute.valueEnd());
        return URL_ATTRIBUTES.contains(attribute.name())
                ? TemplateUrls.plain(html, value, "&amp;").stream().toList()
                : List.of();
    }

    /** A tag of a library may well look its file up on the server, so only those of HTML count. */
    private Purpose purpose(Token tag, String attribute) {
        if (tag.has("biu-ignore") || isExcluded.test(tag)) {
            return Purpose.OTHER;
        }
        if (tag.name().equals("script") && attribute.equals("src")) {
            return switch (tag.has("th:type") ? ScriptType.DATA : ScriptType.of(tag)) {
                case CLASSIC -> Purpose.CLASSIC_SCRIPT;
                case MODULE -> Purpose.MODULE_SCRIPT;
                default -> Purpose.OTHER;
            };
        }
        // Less's own script compiles such a stylesheet in the browser.
        if (tag.name().equals("link")
                && attribute.equals("href")
                && !tag.keyword("type").contains("less")) {
            List<String> relations = tag.relations();
            return relations.contains("stylesheet")
                    ? Purpose.STYLESHEET
                    : relations.stream().anyMatch(PRELOADS::contains) ? Purpose.PRELOAD : Purpose.OTHER;
        }
        boolean setsVariable = tag.name().endsWith(":url") && attribute.equals("value") && !tag.has("scope");
        return setsVariable ? variables.getOrDefault(tag.value("var"), Purpose.OTHER) : Purpose.OTHER;
    }

    private void variable(Token tag, Attribute attribute) {
        String value = attribute.raw();
        if (value.startsWith("${") && value.indexOf('}') == value.length() - 1) {
            Purpose purpose = purpose(tag, attribute.name());
            if (purpose != Purpose.OTHER && !TemplateAttributes.has(tag, "integrity") && !tag.has("id")) {
                variables.put(value.substring(2, value.length() - 1), purpose);
                wholeUrls.add(attribute.valueStart());
            }
        }
    }

    /** An included template shares the variables, so these count for the whole application. */
    private void otherUsesOfVariables() {
        boolean isJsp = SitePaths.extension(file.path).matches("jsp.?|tag.?");
        for (int at = isJsp ? html.indexOf("${") : -1; at >= 0; at = html.indexOf("${", at + 2)) {
            int end = wholeUrls.contains(at) ? at : Math.min(html.indexOf('}', at), at + MAX_ARGUMENTS);
            int start = at + 2;
            for (int i = start; i <= end; i++) {
                if (!Character.isLetterOrDigit(html.charAt(i)) && html.charAt(i) != '_') {
                    reliances.add(Kind.VARIABLE, html.substring(start, i));
                    start = i + 1;
                }
            }
        }
    }

    /** The text of a script that the server includes is part of a template, and may hold any of its syntax. */
    private void includes() {
        IndexedText text = INCLUDE_NEEDLES.in(html);
        text.forEach(INCLUDES, at -> {
            int end = at + "{{>".length();
            while (end < Math.min(html.length(), at + MAX_ARGUMENTS) && ">})\n".indexOf(html.charAt(end)) < 0) {
                end++;
            }
            PathWords.namesIn(html.substring(at, end), Kind.INCLUDED, reliances);
        });
    }
}
