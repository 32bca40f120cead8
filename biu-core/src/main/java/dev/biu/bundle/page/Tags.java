package dev.biu.bundle.page;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.Scripts;
import dev.biu.source.PublicPath;
import dev.biu.source.SitePaths;
import dev.biu.source.text.Edit;
import dev.biu.syntax.html.Attribute;
import dev.biu.syntax.html.ScriptType;
import dev.biu.syntax.html.TemplateAttributes;
import dev.biu.syntax.html.Token;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finishes the tags that load scripts and styles: their type, integrity, inlining, and the links that scripts need.
 *
 * @param imported the scripts that other code imports; inlined, they would run twice
 * @param isScripted tells the tags on whose URL a script relies, or whose URL it may change
 */
record Tags(
        Options options,
        Placeholders placeholders,
        Scripts scripts,
        Function<Ref, Optional<Piece.Text>> pieces,
        Set<Ref> imported,
        BiPredicate<PageSource, Include> isScripted) {

    private static final Pattern ALGORITHM = Pattern.compile("\\b(sha(?:256|384|512))-");
    private static final Set<String> MARKERS = Set.of(Include.OPT_IN, Include.OPT_OUT);
    private static final Set<String> ABOUT_FETCHING = Set.of(
            "src",
            "href",
            "rel",
            "as",
            "integrity",
            "crossorigin",
            "referrerpolicy",
            "fetchpriority",
            "defer",
            "charset",
            Include.OPT_IN);
    private static final Set<String> NEED_A_FILE = Set.of(Include.OPT_OUT, "onload", "onerror", "disabled");

    List<Edit> edits(PageSource page, Include include) {
        Token tag = include.tag();
        Ref target = scripts.built(include.link().target());
        boolean promoted =
                include.isScript() && target.role() == Role.MODULE && ScriptType.of(tag) == ScriptType.CLASSIC;
        Optional<String> code = inlinedCode(page, include, target);
        if (code.isPresent()) {
            return include.isScript()
                    ? inlineScript(include, code.get(), promoted)
                    : List.of(inlineStyle(page, tag, code.get()));
        }
        List<Edit> edits = new ArrayList<>();
        include.url()
                .ifPresent(url -> edits.add(
                        new Edit(url.path().start(), url.path().end(), placeholders.placeholder(include.link()))));
        if (promoted) {
            edits.add(TagEdits.set(tag, "type", "module"));
        }
        Optional<Attribute> integrity = tag.attribute("integrity");
        boolean checkable = include.isScript()
                || include.isStylesheet()
                || tag.hasRel("modulepreload")
                || List.of("script", "style").contains(tag.keyword("as"));
        if (integrity.isPresent() && target.role() != Role.COPY) {
            List<String> algorithms = ALGORITHM
                    .matcher(integrity.get().raw())
                    .results()
                    .map(match -> match.group(1))
                    .distinct()
                    .toList();
            edits.add(TagEdits.set(
                    tag, "integrity", digests(target, algorithms.isEmpty() ? List.of("sha384") : algorithms)));
        } else if (integrity.isEmpty()
                && checkable
                && options.get(Option.INTEGRITY)
                && (include.isScript() || !isScripted.test(page, include))) {
            edits.add(Edit.insert(tag.attributesEnd(), addedIntegrity(target, tag.has("crossorigin"))));
        }
        if (!page.isTemplate()) {
            edits.addAll(remove(tag, MARKERS));
        }
        return edits;
    }

    /** Returns the insertion of a stylesheet for the styles that a script imports. */
    Edit link(Page page, ImportedStyles.Sheet sheet) {
        PageSource source = page.source();
        String html = source.text();
        String shared = TagEdits.sharedWithLink(sheet.tag(), html);
        int offset = source.isTemplate()
                ? sheet.tag().start()
                : page.headEnd().orElse(sheet.tag().start());
        Optional<String> css = Optional.of(sheet.ref())
                .filter(ref -> !source.isTemplate() && !sheet.disabled() && wantsInlining(source, sheet.tag(), "css"))
                .flatMap(ref -> embeddable(source, ref));
        if (css.isPresent()) {
            return Edit.insert(offset, "<style" + shared + ">" + Embedding.escape(css.get(), "style") + "</style>");
        }
        boolean isXml = TemplateAttributes.isXml(SitePaths.extension(source.file()));
        return Edit.insert(
                offset,
                "<link rel=\"stylesheet\" " + href(page, sheet) + (sheet.disabled() ? " disabled=\"disabled\"" : "")
                        + shared + addedIntegrity(sheet.ref(), false) + (isXml ? "/>" : ">"));
    }

    /** Returns links to what a page's modules import, so that the browser fetches it all at once. */
    List<Edit> preloads(Page page) {
        String html = page.source().text();
        List<Include> running = page.includes().stream()
                .filter(include -> include.isScript() && !include.inert())
                .toList();
        Set<Ref> named = new HashSet<>();
        page.includes()
                .forEach(include -> named.add(scripts.built(include.link().target())));
        List<Edit> edits = new ArrayList<>();
        for (Include script : page.source().isTemplate() ? List.<Include>of() : running) {
            int offset = page.headEnd().orElse(script.tag().start());
            // Some browsers ignore an import map that follows a preload.
            if (!page.mapped().isEmpty() && html.toLowerCase(Locale.ROOT).indexOf("importmap", offset) >= 0) {
                continue;
            }
            StringBuilder shared = new StringBuilder();
            Stream.of("nonce", "crossorigin")
                    .flatMap(name -> script.tag().attribute(name).stream())
                    .forEach(attribute -> shared.append(' ').append(html, attribute.start(), attribute.end()));
            for (Ref chunk : scripts.staticImportsOf(script.link().target())) {
                if (named.add(chunk)) {
                    edits.add(Edit.insert(
                            offset,
                            "<link rel=\"modulepreload\" href=\""
                                    + placeholders.placeholder(
                                            chunk, script.link().form()) + '"' + shared
                                    + addedIntegrity(chunk, script.tag().has("crossorigin")) + ">"));
                }
            }
        }
        return edits;
    }

    /** Written like the script's own URL, so that in a template it goes through the same expression. */
    private String href(Page page, ImportedStyles.Sheet sheet) {
        String html = page.source().text();
        Optional<Include> script = page.includes().stream()
                .filter(include -> include.tag().equals(sheet.tag()))
                .findFirst();
        Link.Form form = script.map(include -> include.link().form())
                .orElse(page.source().isTemplate() ? Link.Form.ROOT : Link.Form.RELATIVE);
        String from = script.map(include -> include.link().argument()).orElse(null);
        String placeholder = placeholders.placeholder(new Link(sheet.ref(), form, from));
        return script.flatMap(Include::url)
                .filter(url -> page.source().isTemplate())
                .map(url -> TagEdits.asHref(url.attribute(), html, url.path(), placeholder))
                .orElse("href=\"" + placeholder + '"');
    }

    private Optional<String> inlinedCode(PageSource page, Include include, Ref target) {
        if (include.url().isEmpty()) {
            return pieces.apply(target).map(piece -> piece.code().text().stripTrailing());
        }
        Token tag = include.tag();
        boolean wanted = include.isScript()
                ? wantsInlining(page, tag, "js") && !tag.foreign() && !imported.contains(target)
                : wantsInlining(page, tag, "css")
                        && include.isStylesheet()
                        && !tag.hasRel("alternate")
                        && !tag.has("title");
        boolean possible = !page.isTemplate() && NEED_A_FILE.stream().noneMatch(tag::has);
        return wanted && possible && !isScripted.test(page, include) ? embeddable(page, target) : Optional.empty();
    }

    /** A content security policy is likely to block inline code that has no nonce. */
    private boolean wantsInlining(PageSource page, Token tag, String kind) {
        return !tag.has(Include.OPT_OUT)
                && (tag.has(Include.OPT_IN)
                        || (options.get(Option.INLINE).contains(kind) && (tag.has("nonce") || !page.hasPolicy())));
    }

    /** Code with a character that the page's encoding lacks stays in a file. */
    private Optional<String> embeddable(PageSource page, Ref ref) {
        return pieces.apply(ref)
                .map(piece -> piece.code().text().stripTrailing())
                .filter(code -> page.content().charset().newEncoder().canEncode(code));
    }

    private static List<Edit> inlineScript(Include include, String code, boolean promoted) {
        Token tag = include.tag();
        boolean defers = !promoted
                && tag.has("defer")
                && !tag.has("async")
                && !tag.has("nomodule")
                && ScriptType.of(tag) == ScriptType.CLASSIC;
        List<Edit> edits = remove(tag, ABOUT_FETCHING);
        if (promoted || defers) {
            edits.add(TagEdits.set(tag, "type", "module"));
        }
        edits.add(new Edit(
                include.content().start(),
                include.content().end(),
                Embedding.escape(defers ? Embedding.deferred(code) : code, "script")));
        return edits;
    }

    private static Edit inlineStyle(PageSource page, Token link, String css) {
        StringBuilder style = new StringBuilder("<style");
        link.attributes().stream()
                .filter(attribute -> !ABOUT_FETCHING.contains(attribute.name()))
                .forEach(attribute -> style.append(' ').append(page.text(), attribute.start(), attribute.end()));
        return new Edit(link.start(), link.end(), style + ">" + Embedding.escape(css, "style") + "</style>");
    }

    /** A browser only checks a file from another origin if it was fetched with CORS. */
    private String addedIntegrity(Ref target, boolean hasCrossOrigin) {
        if (!options.get(Option.INTEGRITY)) {
            return "";
        }
        boolean otherOrigin = PublicPath.of(options).isOnOtherHost();
        return " integrity=\"" + digests(target, List.of("sha384")) + '"'
                + (otherOrigin && !hasCrossOrigin ? " crossorigin=\"anonymous\"" : "");
    }

    private String digests(Ref target, List<String> algorithms) {
        return String.join(
                " ",
                algorithms.stream()
                        .map(algorithm -> placeholders.placeholder(new Link(target, Link.Form.INTEGRITY, algorithm)))
                        .toList());
    }

    /** Each goes with the white space before it. */
    private static List<Edit> remove(Token tag, Set<String> names) {
        List<Edit> edits = new ArrayList<>();
        int previousEnd = tag.start() + 1 + tag.name().length();
        for (Attribute attribute : tag.attributes()) {
            if (names.contains(attribute.name())) {
                edits.add(new Edit(previousEnd, attribute.end(), ""));
            }
            previousEnd = attribute.end();
        }
        return edits;
    }
}
