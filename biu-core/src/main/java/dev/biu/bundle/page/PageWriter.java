package dev.biu.bundle.page;

import dev.biu.api.MinifyOptions;
import dev.biu.api.Option;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.Scripts;
import dev.biu.bundle.transform.Origins;
import dev.biu.engine.esbuild.Flags;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.syntax.css.PreformattedRules;
import dev.biu.syntax.html.HtmlMinifier;
import dev.biu.syntax.html.Selection;
import dev.biu.syntax.html.Token;
import dev.biu.syntax.html.Tokenizer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Puts pages back together once their scripts and styles are compiled. Thread-safe. */
public final class PageWriter {

    private final Project project;
    private final Tags tags;
    private final Function<Ref, Optional<Piece.Text>> pieces;
    private final Findings findings;
    private final Placeholders placeholders;
    private final ScriptedStyles scripted;
    private final Map<Ref, List<Ref>> loadsByPiece = new ConcurrentHashMap<>();
    private final Map<Ref, PreformattedRules> rulesBySheet = new ConcurrentHashMap<>();

    /** @param pieces gives a compiled script or stylesheet */
    public PageWriter(
            Project project,
            Placeholders placeholders,
            List<Page> pages,
            Scripts scripts,
            Function<Ref, Optional<Piece.Text>> pieces,
            Findings findings) {
        this.project = project;
        this.pieces = pieces;
        this.findings = findings;
        this.placeholders = placeholders;
        this.scripted = new ScriptedStyles(() -> Stream.concat(
                        scripts.pieces().stream().map(piece -> piece.code().text()),
                        pages.stream()
                                .flatMap(page -> page.targets().stream())
                                .distinct()
                                .map(ref -> copied(ref, "js")))
                .toList());
        Set<Ref> imported = new HashSet<>();
        scripts.pieces()
                .forEach(piece ->
                        placeholders.targets(piece.code().text()).forEach(ref -> imported.add(scripts.built(ref))));
        pages.forEach(page -> page.runs().stream()
                .filter(Page.Run::imported)
                .forEach(run -> imported.add(scripts.built(run.script()))));
        Set<Path> anchored = findings.publishing().anchored();
        this.tags = new Tags(
                project.options(),
                placeholders,
                scripts,
                pieces,
                imported,
                (page, include) -> anchored.contains(include.link().target().file())
                        || (!include.isScript() && scripted.selects(include.tag(), page.text())));
    }

    public Piece.Text write(Page page, List<ImportedStyles.Sheet> imported) {
        PageSource source = page.source();
        List<Edit> edits = new ArrayList<>();
        imported.forEach(sheet -> edits.add(tags.link(page, sheet)));
        edits.addAll(tags.preloads(page));
        page.includes().forEach(include -> edits.addAll(tags.edits(source, include)));
        edits.addAll(page.edits());
        String html = Edited.apply(source.text(), edits);
        if (!source.isTemplate() && Flags.minifies(project.options(), MinifyOptions.Step.HTML)) {
            List<Ref> sheets = new ArrayList<>(page.targets());
            imported.forEach(sheet -> sheets.add(sheet.ref()));
            html = minify(html, sheets);
        }
        Ref ref = new Ref(
                Role.PAGE,
                source.isTemplate() ? source.file() : project.layout().source().resolve(source.path()));
        return new Piece.Text(ref, source.path(), Code.of(html), source.content(), source.base());
    }

    private String minify(String html, List<Ref> sheets) {
        MinifyOptions options = project.options().get(Option.MINIFY_OPTIONS);
        PreformattedRules rules = inlineRules(html);
        for (Ref sheet : withAllTheyLoad(sheets)) {
            rules = rules.and(rulesBySheet.computeIfAbsent(sheet, this::rulesOf));
        }
        rules = scripted.widen(rules, html);
        Set<MinifyOptions.Step> steps = EnumSet.noneOf(MinifyOptions.Step.class);
        steps.addAll(options.steps());
        if (rules.matchesDocument()) {
            steps.remove(MinifyOptions.Step.COLLAPSE_WHITESPACE);
        }
        PreformattedRules all = rules;
        Predicate<Token> selected = new Selection(html).matching(options.keepWhitespace());
        return HtmlMinifier.minify(html, steps, selected.or(tag -> all.matches(tag.name(), tag::has, tag::value)));
    }

    private static PreformattedRules inlineRules(String html) {
        PreformattedRules rules = PreformattedRules.NONE;
        for (Token token : PreformattedRules.declares(html) ? Tokenizer.page(html) : List.<Token>of()) {
            if (token.kind() == Token.Kind.RAW && token.name().equals("style")) {
                rules = rules.and(PreformattedRules.of(html.substring(token.start(), token.end())));
            }
        }
        return rules;
    }

    /** Stylesheets also come through a lazy chunk, and through an import that stays. */
    private Set<Ref> withAllTheyLoad(List<Ref> roots) {
        Set<Ref> all = new LinkedHashSet<>();
        Deque<Ref> pending = new ArrayDeque<>(roots);
        while (!pending.isEmpty()) {
            Ref ref = pending.remove();
            if (ref.role() != Role.ASSET && ref.role() != Role.PAGE && all.add(ref)) {
                pending.addAll(loadsByPiece.computeIfAbsent(
                        ref,
                        unused -> pieces.apply(ref)
                                .map(piece -> placeholders.targets(piece.code().text()))
                                .orElse(List.of())));
            }
        }
        return all;
    }

    /** Returns the text of a file of this type that is published as it is, or else nothing. */
    private String copied(Ref ref, String extension) {
        if (ref.role() != Role.COPY || !SitePaths.extension(ref.file()).equals(extension)) {
            return "";
        }
        findings.reads().add(ref.file());
        return Origins.text(ref.file(), project.tree());
    }

    private PreformattedRules rulesOf(Ref sheet) {
        if (sheet.role() == Role.COPY) {
            return PreformattedRules.of(copied(sheet, "css"));
        }
        boolean isSheet = sheet.role() == Role.STYLESHEET || sheet.role() == Role.IMPORTED_STYLES;
        return (isSheet ? pieces.apply(sheet) : Optional.<Piece.Text>empty())
                .map(piece -> PreformattedRules.of(piece.code().text()))
                .orElse(PreformattedRules.NONE);
    }
}
