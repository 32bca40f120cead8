package dev.biu.bundle.page;

import dev.biu.api.Option;
import dev.biu.api.SourceRule;
import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.ReferenceResolver.Use;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.page.PageUrls.Resolved;
import dev.biu.bundle.page.UrlAttributes.Place;
import dev.biu.bundle.page.UrlAttributes.Syntax;
import dev.biu.bundle.script.rewrite.Rewriter;
import dev.biu.bundle.script.rewrite.Snippet;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.findings.PublishRules;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.source.text.Span;
import dev.biu.syntax.html.Attribute;
import dev.biu.syntax.html.Decoded;
import dev.biu.syntax.html.Expressions;
import dev.biu.syntax.html.ScriptType;
import dev.biu.syntax.html.Selection;
import dev.biu.syntax.html.TemplateAttributes;
import dev.biu.syntax.html.Token;
import dev.biu.syntax.html.Token.Kind;
import dev.biu.syntax.html.Tokenizer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Reads the references of one page or template. */
public final class PageReader {

    private static final Set<String> PROSE = Set.of("alt", "title", "download", "placeholder", "aria-label");

    /** From another origin, a browser refuses what these load, or hides it from the page's scripts. */
    private static final Set<String> NEED_OWN_ORIGIN = Set.of("use", "track", "object", "embed", "iframe");

    private static final Pattern LAZY_IMPORT =
            Pattern.compile("\\bimport\\(\\s*(['\"`])(\\.{0,2}/[^'\"`]+\\.m?[jt]sx?)\\1\\s*\\)");

    private final Project project;
    private final SiteUrls siteUrls;
    private final Rewriter rewriter;
    private final PageSource page;
    private final String html;
    private final Findings findings;
    private final PageUrls urls;
    private final InlineCode inline;
    /** Whether a content security policy allows inline code by its digest, which any edit would change. */
    private final boolean isPinnedByDigest;

    private final Predicate<Token> isExcluded;
    private final Map<SourceRule, Predicate<Token>> ownRules = new LinkedHashMap<>();

    private final List<Edit> edits = new ArrayList<>();
    private final List<Include> includes = new ArrayList<>();
    private final Set<Ref> targets = new LinkedHashSet<>();
    private final List<Page.Run> runs = new ArrayList<>();
    private final Set<String> mapped = new HashSet<>();
    private final Set<Path> mappedFiles = new HashSet<>();
    private final List<Span> importMaps = new ArrayList<>();
    private final Map<Ref, String> inlineModules = new HashMap<>();
    private int inertDepth;

    public PageReader(
            Project project,
            SiteUrls siteUrls,
            Toolchain tools,
            Rewriter rewriter,
            PageSource page,
            Findings findings) {
        this.project = project;
        this.siteUrls = siteUrls;
        this.rewriter = rewriter;
        this.page = page;
        this.html = page.text();
        this.findings = findings;
        this.urls = new PageUrls(project, siteUrls, page, findings);
        this.inline = new InlineCode(project.options(), tools, page, findings);
        Selection selection = new Selection(html);
        this.isPinnedByDigest = html.contains("'sha") && page.hasPolicy();
        this.isExcluded = selection.matching(project.options().get(Option.EXCLUDE_SELECTORS));
        project.options()
                .get(Option.SOURCES)
                .forEach(rule -> ownRules.put(rule, selection.matching(List.of(rule.selector()))));
    }

    public Page read() {
        findings.reads().add(page.file());
        List<Token> tokens = Tokenizer.checked(page.file(), html, page.isTemplate());
        for (int i = 0; i < tokens.size(); i++) {
            Token token = tokens.get(i);
            if (token.name().equals("noscript") || token.name().equals("template")) {
                inertDepth += token.kind() == Kind.START ? 1 : -1;
            }

            if (token.kind() == Kind.START) {
                Token next = tokens.get(Math.min(i + 1, tokens.size() - 1));
                element(
                        page.isTemplate() ? TemplateAttributes.expand(token) : token,
                        next.kind() == Kind.RAW
                                ? new Span(next.start(), next.end())
                                : new Span(token.end(), token.end()));
            } else if (token.kind() != Kind.RAW && token.kind() != Kind.END) {
                other(token);
            }
        }
        return new Page(
                page,
                edits,
                includes,
                targets,
                runs,
                mapped,
                mappedFiles,
                findings.publishing().kept(),
                importMaps,
                inlineModules,
                Page.headEnd(tokens));
    }

    private void element(Token tag, Span content) {
        boolean excluded = isExcluded.test(tag);
        for (Attribute attribute : tag.attributes()) {
            if (page.isTemplate() && TemplateAttributes.isList(attribute)) {
                continue;
            }
            Optional<Place> place = place(tag, attribute);
            List<Resolved> resolved = List.of();
            if (place.isPresent() && !excluded) {
                // A tag that opts out may well name what only the server has.
                PageUrls resolver =
                        tag.has(Include.OPT_OUT) ? new PageUrls(project, siteUrls, page, new Findings()) : urls;
                resolved = resolver.inAttribute(attribute, place.get());
                resolved.forEach(url -> attach(tag, content, attribute, url));
            } else if (place.isPresent()) {
                urls.leaveAlone(attribute.value(), attribute.valueStart());
            } else if (page.isTemplate() && !excluded) {
                Span range = TemplateAttributes.urlRange(tag, attribute);
                resolved = urls.inExpressions(range, Use.RESOURCE, true).stream()
                        .filter(url -> url.path().start() >= attribute.valueStart())
                        .toList();
                resolved.forEach(this::add);
            }
            if (resolved.isEmpty() && !PROSE.contains(attribute.name()) && !isPrototype(tag, attribute)) {
                urls.keepNamedIn(excluded || isPinnedByDigest ? attribute.value() : handler(tag, attribute));
            }
        }
        if (tag.name().equals("script") && tag.keyword("type").matches("text/(babel|jsx|typescript)")) {
            urls.keepSource(tag.value("src"));
        }
        if (tag.name().equals("script") && tag.has("data-main")) {
            siteUrls.mentions().keepAllCode("", findings.publishing()); // RequireJS
        }
        if (content.end() > content.start()) {
            content(tag, content, excluded);
        }
    }

    /** Links the modules that a handler imports, so that they share the page's. Returns the rest of its code. */
    private String handler(Token tag, Attribute attribute) {
        if (!attribute.name().startsWith("on")) {
            return attribute.value();
        }
        Decoded code = attribute.decoded();
        return LAZY_IMPORT.matcher(code.text()).replaceAll(call -> {
            Optional<Resolved> module = urls.plain(
                    call.group(2),
                    call.start(2),
                    Use.MODULE_SCRIPT,
                    offset -> attribute.valueStart() + code.rawOffset(offset));
            module.ifPresent(found -> addModule(found, tag));
            return module.isPresent() ? "" : "$0";
        });
    }

    private Optional<Place> place(Token tag, Attribute attribute) {
        String name = attribute.name();
        if (!tag.attribute(name).equals(Optional.of(attribute)) || isPrototype(tag, attribute)) {
            return Optional.empty();
        }
        for (Map.Entry<SourceRule, Predicate<Token>> rule : ownRules.entrySet()) {
            if (rule.getKey().attribute().equalsIgnoreCase(name)
                    && rule.getValue().test(tag)) {
                return Optional.of(
                        rule.getKey().type().equals("srcset")
                                ? new Place(Syntax.SRCSET, Use.RESOURCE)
                                : UrlAttributes.of(tag, name)
                                        .filter(known -> known.use() != Use.POSSIBLE)
                                        .orElse(new Place(Syntax.URL, Use.RESOURCE)));
            }
        }
        name = page.isTemplate() ? TemplateAttributes.nativeName(attribute) : name;
        return project.options().get(Option.DEFAULT_SOURCES) ? UrlAttributes.of(tag, name) : Optional.empty();
    }

    private boolean isPrototype(Token tag, Attribute attribute) {
        return page.isTemplate() && TemplateAttributes.isPrototype(tag, attribute);
    }

    private void attach(Token tag, Span content, Attribute attribute, Resolved url) {
        boolean isScript = tag.name().equals("script")
                && (attribute.name().endsWith("src") || attribute.name().endsWith("href"))
                && isNative(attribute);
        boolean isLink = tag.name().equals("link") && attribute.name().endsWith("href") && isNative(attribute);
        if (attribute.name().equals("href")
                && tag.has("download")
                && tag.keyword("download").isEmpty()) {
            findings.publishing().pin(url.link().target().file()); // the visitor's copy gets this name
        }
        if (!isScript && !isLink) {
            add(
                    NEED_OWN_ORIGIN.contains(tag.name()) || tag.has("download")
                            ? new Resolved(url.path(), url.link().fromOwnOrigin())
                            : url);
            return;
        }
        Ref target = url.link().target();
        if (tag.hasRel("alternate") && target.role() == Role.ASSET) {
            findings.publishing().keep(target.file()); // readers subscribe to a feed by its URL
        }
        targets.add(target);
        includes.add(new Include(
                tag, content, inertDepth > 0, url.link(), Optional.of(new Include.WrittenUrl(attribute, url.path()))));
        // A script for old browsers never runs beside the modules.
        if (isScript && target.role().isScript() && !tag.has("nomodule")) {
            runs.add(new Page.Run(target, tag, false));
        }
    }

    private static boolean isNative(Attribute attribute) {
        return !TemplateAttributes.nativeName(attribute).startsWith("data-");
    }

    private void add(Resolved url) {
        targets.add(url.link().target());
        edits.add(url.edit(project, siteUrls));
    }

    private void content(Token tag, Span content, boolean excluded) {
        boolean hasSource = tag.has("src") || tag.has("th:src");
        ScriptType type = tag.name().equals("script") && !hasSource ? ScriptType.of(tag) : ScriptType.DATA;
        boolean isStyle = tag.name().equals("style") && List.of("", "text/css").contains(tag.keyword("type"));
        // In SVG, code is text with entities and CDATA.
        boolean escaped = tag.foreign() && content.of(html).chars().anyMatch(c -> c == '&' || c == '<');
        if (type == ScriptType.IMPORT_MAP) {
            importMap(tag, content, excluded);
        } else if (excluded
                || escaped
                || isPinnedByDigest
                || page.base().equals(PageSource.ELSEWHERE)
                || (type == ScriptType.DATA && !isStyle)) {
            urls.keepNamedIn(tag.name().equals("title") ? "" : content.of(html));
        } else if (isStyle) {
            style(content);
        } else {
            script(tag, content, type == ScriptType.MODULE);
        }
        if (page.isTemplate() && !excluded) {
            urls.inExpressions(content, Use.RESOURCE, true).forEach(this::add);
        }
    }

    private void importMap(Token tag, Span content, boolean excluded) {
        String json = content.of(html);
        ImportMap map = ImportMap.parse(json);
        mapped.addAll(map.names());
        importMaps.add(content);
        for (Span target : excluded ? List.<Span>of() : map.targets()) {
            String url = target.of(json);
            if (url.endsWith("/")) {
                mapFolder(url);
            }
            urls.plain(url, target.start(), Use.MODULE_SCRIPT, offset -> content.start() + offset)
                    .ifPresent(found -> addModule(found, tag));
        }
    }

    private void addModule(Resolved found, Token tag) {
        Link link = found.link();
        add(new Resolved(
                found.path(), link.form() == Link.Form.RELATIVE ? new Link(link.target(), Link.Form.DOTTED) : link));
        run(link.target(), tag);
    }

    /** The browser loads these by their own URLs, so a script that is also built must be the one that it finds there. */
    private void mapFolder(String url) {
        PublishRules below = new PublishRules();
        siteUrls.mentions().keepBelow(url, List.of(urls.base()), below);
        for (Path file : below.kept()) {
            findings.publishing().keep(file);
            if (project.types().isScript(SitePaths.extension(file))) {
                findings.publishing().pin(file);
                mappedFiles.add(file);
            }
        }
    }

    private void style(Span content) {
        String css = content.of(html);
        List<Edit> own = new ArrayList<>();
        for (Resolved url : urls.inCss(css, offset -> content.start() + offset)) {
            targets.add(url.link().target());
            own.add(url.edit(project, siteUrls));
        }
        if (page.isTemplate()) {
            edits.addAll(own);
        } else {
            Edited edited = Edited.of(
                    css, own.stream().map(edit -> edit.shift(-content.start())).toList());
            edits.add(new Edit(content.start(), content.end(), inline.style(edited, content.start())));
        }
    }

    private void script(Token tag, Span content, boolean isModule) {
        String code = content.of(html);
        Snippet snippet = new Snippet(
                page.file(),
                code,
                page.directory(),
                List.of(urls.base()),
                offset -> urls.locate(content.start() + offset));
        boolean onlyUrls = page.isTemplate() || !isModule || Expressions.areInCode(code);
        Rewriter.Inline rewritten = rewriter.inline(snippet, mapped, onlyUrls, findings);
        Edited edited = rewritten.script().edited();
        targets.addAll(rewritten.script().links());
        rewritten.script().links().forEach(link -> run(link, tag));
        if (page.isTemplate()) {
            edited.edits().forEach(edit -> edits.add(edit.shift(content.start())));
        } else if (!rewritten.bundled()) {
            edits.add(new Edit(content.start(), content.end(), inline.script(edited, content.start(), isModule)));
        } else if (inline.parses(edited, content.start())) {
            Ref module = new Ref(Role.MODULE, page.file(), "?inline-" + content.start());
            // Blanks in the place of the markup before it give esbuild's messages the page's lines and columns.
            inlineModules.put(module, html.substring(0, content.start()).replaceAll("[^\\r\\n]", " ") + edited.text());
            includes.add(
                    new Include(tag, content, inertDepth > 0, new Link(module, Link.Form.RELATIVE), Optional.empty()));
            runs.add(new Page.Run(module, tag, false));
        }
    }

    private void run(Ref target, Token tag) {
        if (target.role().isScript()) {
            runs.add(new Page.Run(target, tag, true));
        }
    }

    /** Text, comments and server-side code. Of comments, only conditional ones and Thymeleaf's come to life. */
    private void other(Token token) {
        boolean isComment = token.kind() == Kind.COMMENT || token.kind() == Kind.SERVER_COMMENT;

        if (page.isTemplate() && (!isComment || html.startsWith("<!--/*/", token.start()))) {
            urls.inExpressions(new Span(token.start(), token.end()), Use.RESOURCE, true)
                    .forEach(this::add);
        }
        if (isComment ? html.startsWith("<!--[", token.start()) : token.kind() == Kind.OPAQUE) {
            urls.keepNamedIn(html.substring(token.start(), token.end()));
        }
    }
}
