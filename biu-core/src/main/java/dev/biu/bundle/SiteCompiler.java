package dev.biu.bundle;

import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.page.ImportMapCheck;
import dev.biu.bundle.page.ImportedStyles;
import dev.biu.bundle.page.Page;
import dev.biu.bundle.page.PageCompositions;
import dev.biu.bundle.page.PageReader;
import dev.biu.bundle.page.PageSource;
import dev.biu.bundle.page.PageWriter;
import dev.biu.bundle.script.ScriptCompiler;
import dev.biu.bundle.script.Scripts;
import dev.biu.bundle.script.rewrite.Rewriter;
import dev.biu.bundle.style.Styles;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Workers;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Reads the pages' references and compiles all that they lead to: styles and assets beside the scripts. */
final class SiteCompiler implements AutoCloseable {

    private final Project project;
    private final SiteUrls siteUrls;
    private final Toolchain tools;
    private final Styles styles;
    private final Findings findings;
    private final Rewriter rewriter;
    private final ResourceCompiler leaves;
    private final ScriptCompiler scriptCompiler;
    private CompletableFuture<Boolean> namedLeaves = CompletableFuture.completedFuture(true);

    private record PageKey(Path file, String path, Optional<Path> templateOutput) {}

    SiteCompiler(Project project, SiteUrls siteUrls, Toolchain tools, Styles styles, Findings findings) {
        this.project = project;
        this.siteUrls = siteUrls;
        this.tools = tools;
        this.styles = styles;
        this.findings = findings;
        this.rewriter = new Rewriter(project, siteUrls, tools.memo(), styles.transforms());
        this.leaves = new ResourceCompiler(project.tree(), siteUrls, tools, styles, findings);
        this.scriptCompiler = new ScriptCompiler(project, siteUrls, tools, rewriter, styles);
    }

    /**
     * What the pages and the options refer to.
     *
     * @param further the entries that no page names
     * @param named those, and the targets of all pages
     */
    record References(List<PageSource> sources, List<Page> pages, List<Ref> further, List<Ref> named) {}

    /** Also starts on the styles and assets that are named, since Sass can take longer than all scripts. */
    References readReferences(List<PageSource> sources) {
        List<Page> pages = tools.workers().map(sources, this::read).stream()
                .flatMap(Optional::stream)
                .toList();
        List<Ref> further = furtherEntries();
        List<Ref> named = new ArrayList<>(further);
        pages.forEach(page -> named.addAll(page.targets()));
        namedLeaves = tools.workers().start(() -> {
            leaves.build(named);
            return true;
        });
        return new References(sources, pages, further, named);
    }

    ScriptCompiler.Draft planModules(References references) {
        return scriptCompiler.plan(PageCompositions.demand(references.pages(), references.further()));
    }

    /** Waits for all that runs in the background. */
    @Override
    public void close() {
        // A failure there was thrown by compile, or gives way to the one that ended the build before.
        namedLeaves.exceptionally(failure -> false).join();
        styles.settle();
    }

    /**
     * Returns nothing after an error, but goes as far as it can, so that all errors are found.
     *
     * @param finish applied to each compiled script and stylesheet
     */
    Optional<CompiledSite> compile(References references, ScriptCompiler.Draft plan, UnaryOperator<Piece.Text> finish) {
        List<Page> pages = references.pages();
        List<Ref> further = references.further();
        Scripts scripts = scriptCompiler.compile(plan, findings);
        Workers.await(namedLeaves);
        styles.settle();
        List<List<ImportedStyles.Sheet>> imported =
                ImportedStyles.of(pages, further, scripts, styles, siteUrls.placeholders());
        pages.forEach(page -> ImportMapCheck.run(page, scripts, project.layout(), findings.diagnostics()));
        Map<Ref, List<Ref>> entries = entries(pages, further, scripts);
        List<Ref> roots = new ArrayList<>();
        entries.forEach((entry, sheets) -> {
            if (further.contains(entry) || project.options().get(Option.MANIFEST)) {
                roots.add(entry);
                roots.addAll(sheets);
            }
        });
        List<Ref> needed = new ArrayList<>(roots);
        imported.forEach(sheets -> sheets.forEach(sheet -> needed.add(sheet.ref())));
        scripts.pieces()
                .forEach(piece -> needed.addAll(
                        siteUrls.placeholders().targets(piece.code().text())));
        leaves.build(needed);
        if (findings.diagnostics().hasErrors()) {
            return Optional.empty();
        }
        Set<Path> used = new HashSet<>(findings.reads().all());
        PublishedFiles published = new PublishedFiles(project, references.sources(), findings.publishing());
        roots.addAll(copies(published, used, references.named()));
        Map<Ref, Piece> pieces = finished(scripts, finish);
        // A module that is asked for by its own name may be linked from nowhere. Its copy would be a second instance.
        findings.publishing().pinned().stream()
                .sorted()
                .map(file -> new Ref(Role.MODULE, file))
                .filter(pieces::containsKey)
                .forEach(roots::add);
        Map<Path, Piece.Text> templates = new LinkedHashMap<>();
        PageWriter writer = new PageWriter(
                project,
                siteUrls.placeholders(),
                pages,
                scripts,
                ref -> pieces.get(ref) instanceof Piece.Text text ? Optional.of(text) : Optional.empty(),
                findings);
        List<Piece.Text> written = tools.workers()
                .map(
                        IntStream.range(0, pages.size()).boxed().toList(),
                        i -> writer.write(pages.get(i), imported.get(i)));
        for (int i = 0; i < pages.size(); i++) {
            Piece.Text page = written.get(i);
            Optional<Path> output = pages.get(i).source().templateOutput();
            if (output.isPresent() ? templates.put(output.get(), page) != null : pieces.put(page.ref(), page) != null) {
                findings.diagnostics()
                        .report(SiteAssembler.clash(
                                page.path(),
                                page.ref().file(),
                                pages.get(i).source().file(),
                                project.layout()));
            }
            roots.addAll(output.isPresent() ? List.of() : List.of(page.ref()));
        }
        return findings.diagnostics().hasErrors()
                ? Optional.empty()
                : Optional.of(new CompiledSite(pieces, roots, templates, entries, published.leftOut(used), scripts));
    }

    private Optional<Page> read(PageSource source) {
        PageKey key = new PageKey(source.file(), source.path(), source.templateOutput());
        return findings.diagnostics()
                .attempt(() -> tools.memo()
                        .get(
                                key,
                                findings,
                                own -> new PageReader(project, siteUrls, tools, rewriter, source, own).read()));
    }

    private List<Ref> furtherEntries() {
        List<Ref> entries = new ArrayList<>();
        for (String written : project.options().get(Option.ENTRIES)) {
            String path = SitePaths.resolve("", written.replace('\\', '/'));
            Optional<SourceFile> file = project.tree().find(path);
            String extension = SitePaths.extension(path);
            if (file.isEmpty()) {
                findings.diagnostics()
                        .report(Diagnostic.error("The parameter entries names " + written + ", which does not exist.")
                                .withRemedy(siteUrls.references()
                                        .locator()
                                        .hint(path)
                                        .orElse("Give its path below the source folder.")));
            } else if (project.types().isScript(extension)) {
                entries.add(new Ref(Role.SCRIPT, file.get().real()));
            } else {
                entries.add(new Ref(
                        FileTypes.isStyle(extension) ? Role.STYLESHEET : Role.ASSET,
                        file.get().file()));
            }
        }
        return entries;
    }

    private Map<Ref, List<Ref>> entries(List<Page> pages, List<Ref> further, Scripts scripts) {
        List<Ref> all = new ArrayList<>(further);
        pages.forEach(page -> page.includes().stream()
                .filter(include -> include.url().isPresent())
                .map(include -> include.link().target())
                .filter(ref -> ref.role().isScript() || ref.role() == Role.STYLESHEET)
                .forEach(all::add));
        Map<Ref, List<Ref>> entries = new LinkedHashMap<>();
        for (Ref entry : all) {
            entries.computeIfAbsent(entry, ref -> {
                List<Path> files = ref.role().isScript() ? styles.withComposed(scripts.stylesOf(ref)) : List.of();
                return files.isEmpty() ? List.of() : List.of(styles.importedBy(ref.file(), files));
            });
        }
        return entries;
    }

    /** Returns the files that are published under their own names, which can name further ones. */
    private List<Ref> copies(PublishedFiles published, Set<Path> used, List<Ref> named) {
        Set<Path> files = published.unreferenced(used, named);
        List<Ref> copies;
        do {
            copies = files.stream().map(file -> new Ref(Role.COPY, file)).toList();
            leaves.build(copies);
            files.addAll(published.kept());
        } while (files.size() > copies.size());
        used.addAll(files);
        return copies;
    }

    private Map<Ref, Piece> finished(Scripts scripts, UnaryOperator<Piece.Text> finish) {
        Map<Ref, Piece> pieces = new HashMap<>(leaves.pieces());
        scripts.pieces().forEach(piece -> pieces.put(piece.ref(), piece));
        pieces.replaceAll((ref, piece) -> piece instanceof Piece.Text text ? finish.apply(text) : piece);
        scripts.aliases()
                .forEach((asked, built) ->
                        Optional.ofNullable(pieces.get(built)).ifPresent(piece -> pieces.put(asked, piece)));
        return pieces;
    }
}
