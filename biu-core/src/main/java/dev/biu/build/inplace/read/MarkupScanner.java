package dev.biu.build.inplace.read;

import dev.biu.build.inplace.read.Mention.Purpose;
import dev.biu.source.SitePaths;
import dev.biu.source.text.IndexedText;
import dev.biu.source.text.Needles;
import dev.biu.source.text.Span;
import dev.biu.syntax.html.Attribute;
import dev.biu.syntax.html.ScriptType;
import dev.biu.syntax.html.Selection;
import dev.biu.syntax.html.Srcset;
import dev.biu.syntax.html.Token;
import dev.biu.syntax.html.Tokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the URLs of a page or template that a browser will load, and the clues in the rest of it. */
public final class MarkupScanner {

    private static final Set<String> URL_ATTRIBUTES = Set.of(
            "src",
            "href",
            "xlink:href",
            "poster",
            "background",
            "data-src",
            "data-original",
            "data-background",
            "data-poster");
    private static final Set<String> SRCSETS = Set.of("srcset", "imagesrcset", "data-srcset");
    private static final Set<String> XML = Set.of("xhtml", "jspx", "tagx", "ftlx");
    private static final List<String> THYMELEAF = List.of("th:", "data-th-");
    private static final List<String> PRELOADS = List.of("preload", "modulepreload", "prefetch");

    /** Browsers and crawlers keep these URLs as the identity of something. */
    private static final List<String> IDENTITIES = List.of("manifest", "canonical", "alternate", "search", "sitemap");

    private static final List<String> INCLUDES =
            List.of("include", "c:import", "#parse", "th:insert", "th:replace", "th-insert", "th-replace", "{{>");
    private static final Needles INCLUDE_NEEDLES = new Needles(List.of(INCLUDES));

    private static final int MAX_ARGUMENTS = 400;

    private final AppFile file;
    private final String html;
    private final boolean isXml;
    private final Clues clues;
    private final Predicate<Token> isExcluded;
    private final List<Mention> mentions = new ArrayList<>();

    MarkupScanner(AppFile file, String html, List<String> excludeSelectors, Clues clues) {
        this.file = file;
        this.html = html;
        this.isXml = isXml(file);
        this.clues = clues;
        this.isExcluded = new Selection(html).matching(excludeSelectors);
    }

    public static boolean isXml(AppFile file) {
        return XML.contains(SitePaths.extension(file.path));
    }

    List<Mention> scan() {
        for (Token token : Tokenizer.checked(file.input, html, true)) {
            if (token.kind() == Token.Kind.START) {
                element(token);
            } else if (token.kind() == Token.Kind.RAW && token.end() > token.start()) {
                content(token.name(), new Span(token.start(), token.end()));
            }
        }
        includes();
        clues.inMarkup(html);
        return mentions;
    }

    private void content(String element, Span span) {
        if (element.equals("script")) {
            clues.inScript(span.of(html));
        } else if (element.equals("style")) {
            clues.inStyles(span.of(html));
            mentions.addAll(Mention.inCss(html, span, isXml ? "&amp;" : "&"));
        }
    }

    /** The text of a script that the server includes is part of a template, and may hold any of its syntax. */
    private void includes() {
        IndexedText text = INCLUDE_NEEDLES.in(html);
        for (String include : INCLUDES) {
            text.forEach(List.of(include), at -> include(at + include.length()));
        }
    }

    private void include(int arguments) {
        int end = arguments;
        while (end < Math.min(html.length(), arguments + MAX_ARGUMENTS) && ">})\n".indexOf(html.charAt(end)) < 0) {
            end++;
        }
        clues.inInclude(html.substring(arguments, end) + '"');
    }

    private void element(Token tag) {
        if (tag.name().equals("base")) {
            clues.hasBase = true;
            return;
        }
        for (Attribute attribute : tag.attributes()) {
            if (mayNameFile(attribute.raw())) {
                List<WrittenPath> urls = urls(tag, attribute);
                Purpose purpose = urls.isEmpty() ? Purpose.OTHER : purpose(tag);
                urls.forEach(url ->
                        mentions.add(new Mention(url, purpose, Optional.of(new Mention.Holder(tag, attribute)))));
                if (attribute.name().startsWith("on")) {
                    clues.inScript(attribute.raw());
                }
            }
        }
    }

    /** A file's name has a dot. Most dots in a template are those of properties, as in {@code ${row.id}}. */
    private static boolean mayNameFile(String value) {
        for (int dot = value.indexOf('.'); dot >= 0; dot = value.indexOf('.', dot + 1)) {
            int start = dot;
            while (start > 0
                    && (value.charAt(start - 1) == '.' || Character.isLetterOrDigit(value.charAt(start - 1)))) {
                start--;
            }
            if (!value.startsWith("${", start - 2)) {
                return true;
            }
        }
        return false;
    }

    private List<WrittenPath> urls(Token tag, Attribute attribute) {
        Span value = new Span(attribute.valueStart(), attribute.valueEnd());
        String name = nativeName(attribute);
        boolean isThymeleaf = !name.equals(attribute.name());
        if (tag.name().indexOf(':') >= 0) {
            // Any other tag of a library may well look its file up on the server.
            boolean takesUrl = (tag.name().endsWith(":url") || tag.name().endsWith(":graphicimage"))
                    && (name.equals("value") || name.equals("url"));
            return takesUrl
                    ? AttributeUrls.whole(html, value, isXml ? "&amp;" : "&").stream()
                            .toList()
                    : List.of();
        }
        boolean isUrl = holdsUrl(tag, name);
        boolean isOther = SRCSETS.contains(name) || name.equals("style");
        if (!(isUrl || isOther) || (!isThymeleaf && isPrototype(tag, name))) {
            return List.of();
        }
        List<WrittenPath> urls = new ArrayList<>(AttributeUrls.built(html, value, "&amp;"));
        if (!urls.isEmpty() || attribute.raw().contains("@{")) {
            return urls;
        }
        if (isUrl) {
            (isThymeleaf ? AttributeUrls.thymeleaf(html, value, "&amp;") : AttributeUrls.whole(html, value, "&amp;"))
                    .ifPresent(urls::add);
        } else if (!isThymeleaf && name.equals("style")) {
            Mention.inCss(html, value, "&amp;").forEach(mention -> urls.add(mention.url()));
        } else if (!isThymeleaf) {
            for (Span url : Srcset.urls(attribute.raw())) {
                WrittenPath.read(html, new Span(value.start() + url.start(), value.start() + url.end()), "&amp;")
                        .ifPresent(urls::add);
            }
        }
        return urls;
    }

    private static boolean holdsUrl(Token tag, String name) {
        return URL_ATTRIBUTES.contains(name)
                || (name.equals("data") && tag.name().equals("object"))
                || (name.equals("content")
                        && (tag.keyword("property").startsWith("og:image")
                                || tag.keyword("name").startsWith("twitter:image")));
    }

    /** Returns the name of the attribute that a browser will see. */
    public static String nativeName(Attribute attribute) {
        for (String prefix : THYMELEAF) {
            if (attribute.name().startsWith(prefix)) {
                return attribute.name().substring(prefix.length());
            }
        }
        return attribute.name();
    }

    /** Thymeleaf replaces {@code src} by {@code th:src}; the plain one only serves a preview from disk. */
    private static boolean isPrototype(Token tag, String name) {
        for (Attribute other : tag.attributes()) {
            if (other.name().length() > name.length() && nativeName(other).equals(name)) {
                return true;
            }
        }
        return false;
    }

    private Purpose purpose(Token tag) {
        if (tag.has("biu-ignore") || isExcluded.test(tag)) {
            return Purpose.BARE;
        }
        return switch (tag.name()) {
            case "script" ->
                switch (ScriptType.of(tag)) {
                    case CLASSIC -> Purpose.CLASSIC_SCRIPT;
                    case MODULE -> Purpose.MODULE_SCRIPT;
                    default -> Purpose.OTHER;
                };
            case "link" -> tag.keyword("type").contains("less") ? Purpose.OTHER : linkPurpose(tag.relations());
            default -> tag.name().endsWith(":url") ? Purpose.VARIABLE : Purpose.OTHER;
        };
    }

    private static Purpose linkPurpose(List<String> relations) {
        if (relations.contains("stylesheet")) {
            return Purpose.STYLESHEET;
        }
        if (relations.stream().anyMatch(PRELOADS::contains)) {
            return Purpose.PRELOAD;
        }
        return !relations.contains("icon") && relations.stream().anyMatch(IDENTITIES::contains)
                ? Purpose.BARE
                : Purpose.OTHER;
    }
}
