package dev.biu.bundle;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Hooks;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.link.Locator;
import dev.biu.bundle.link.MentionedFiles;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.ReferenceResolver;
import dev.biu.bundle.link.SiteFacts;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.page.PageFinder;
import dev.biu.bundle.page.PageSource;
import dev.biu.bundle.script.ScriptCompiler;
import dev.biu.bundle.style.SheetLoader;
import dev.biu.bundle.style.Styles;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.bundle.transform.Transforms;
import dev.biu.engine.esbuild.Flags;
import dev.biu.output.Site;
import dev.biu.output.cache.CacheKey;
import dev.biu.packages.PackageImport;
import dev.biu.packages.Packages;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.Memo;
import dev.biu.source.Project;
import dev.biu.source.Scanner.Listing;
import dev.biu.source.SourceFile;
import dev.biu.source.SourceTree;
import dev.biu.source.WebPackages;
import dev.biu.source.findings.Findings;
import dev.biu.source.findings.PackageUse;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes a site in memory from the files of a scan, and remembers what the next build can reuse. */
public final class Builder {

    private static final int MAX_INSTALL_ROUNDS = 30;

    private final Options options;
    private final List<Hooks> ownHooks;
    private final Layout layout;
    private final BuildServices services;
    private final FileTypes types;
    private final Flags flags;
    private final String cacheKey;
    private final Memo pageTexts = new Memo();
    private final Memo memo = new Memo();
    private Placeholders placeholders;

    private @Nullable Surroundings surroundings;
    private @Nullable HotSite hotSite;
    private SiteFacts facts = new SiteFacts(Set.of(), List.of());

    /** What decides how names resolve. While it stays the same, remembered results hold. */
    private record Surroundings(
            List<Path> files, Map<Path, String> virtualFiles, AllHooks hooks, WebPackages packages) {}

    /** What the steps of one build are handed. */
    record Steps(Project project, SiteUrls siteUrls, Toolchain tools, Styles styles) {}

    /** @param stepsOn makes the steps for a view of the files and a memo, of which hot updates have their own */
    private record Scan(
            SourceTree tree, List<PageSource> pages, AllHooks hooks, BiFunction<SourceTree, Memo, Steps> stepsOn) {}

    public record Product(Site site, List<Path> unusedSources, SourceTree tree) {}

    /** @param ownHooks biu's own, which run before the user's */
    public Builder(Options options, List<Hooks> ownHooks, Layout layout, BuildServices services) {
        this.ownHooks = ownHooks;
        this.cacheKey = CacheKey.withoutConstants(options, layout) + Flags.hasHotUpdates(options);
        this.options = options;
        this.layout = layout;
        this.services = services;
        this.types = new FileTypes(options);
        this.flags = Flags.of(options);
        this.placeholders = new Placeholders(layout);
    }

    /** Returns nothing after an error. Packages that turn out to be missing are installed, and the build goes again. */
    public Optional<Product> build(Listing listing, Packages.Prepared packages, Set<Path> changed, Findings findings) {
        for (int round = 1; ; round++) {
            Findings attempt = new Findings();
            Optional<Product> product = attempt.diagnostics()
                    .attempt(() -> bundle(listing, packages, changed, attempt))
                    .flatMap(made -> made);
            try {
                boolean again = services.packages.review(attempt)
                        || services.packages.settle(imports(attempt, true), imports(attempt, false));
                if (!again || round == MAX_INSTALL_ROUNDS) {
                    findings.addAll(attempt);
                    return attempt.diagnostics().hasErrors() ? Optional.empty() : product;
                }
            } catch (BiuException e) {
                // The installer's errors say more than the compilers' for the same imports.
                findings.diagnostics().report(e.diagnostics());
                findings.diagnostics().report(otherThanMissing(attempt));
                findings.reads().add(attempt.reads().all());
                return Optional.empty();
            }
            surroundings = null;
        }
    }

    /** Compiles only to learn which packages the sources import. */
    public void recordPackages(Listing listing, Findings findings) {
        Findings attempt = new Findings();
        attempt.diagnostics().attempt(() -> bundle(listing, services.packages.locate(), Set.of(), attempt));
        findings.diagnostics()
                .report(otherThanMissing(attempt).stream()
                        .filter(Diagnostic::isError)
                        .toList());
        if (!findings.diagnostics().hasErrors()) {
            services.packages.record(imports(attempt, true), imports(attempt, false));
        }
    }

    /** The bundler's steps. */
    private Optional<Product> bundle(
            Listing listing, Packages.Prepared packages, Set<Path> changed, Findings findings) {
        Scan scan = scan(listing, packages, changed, findings);
        Steps steps = scan.stepsOn().apply(scan.tree(), memo);
        try (SiteCompiler compiler =
                new SiteCompiler(steps.project(), steps.siteUrls(), steps.tools(), steps.styles(), findings)) {
            SiteCompiler.References references = compiler.readReferences(scan.pages());
            ScriptCompiler.Draft plan = compiler.planModules(references);
            Optional<CompiledSite> compiled = compiler.compile(references, plan, minifyHook(scan.hooks()));
            return compiled.map(pieces -> nameAndLink(scan, steps, pieces, findings));
        }
    }

    private Scan scan(Listing listing, Packages.Prepared prepared, Set<Path> changed, Findings findings) {
        services.usePackagesIn(prepared.roots());
        WebPackages packages = new WebPackages(prepared.roots(), prepared.mavenNames());
        AllHooks hooks = services.hooks(changed, findings).after(ownHooks);
        SourceTree tree = preprocess(listing, hooks);
        // A file that appears can change how any name resolves, so then nothing is reused.
        Surroundings current = new Surroundings(
                listing.all().stream().map(SourceFile::real).toList(), tree.virtualFiles(), hooks, packages);
        if (!current.equals(surroundings)) {
            surroundings = current;
            pageTexts.clear();
            forget();
        }
        pageTexts.begin(tree::stamp, changed);
        List<PageSource> pages =
                new PageFinder(options, tree, types, hooks, pageTexts).find(services.workers, findings);
        SiteFacts currentFacts = facts(pages);
        if (!currentFacts.equals(facts)) {
            facts = currentFacts;
            forget();
        }
        memo.begin(tree::stamp, changed);
        Set<Path> pageFiles = pages.stream()
                .filter(page -> !page.isTemplate())
                .map(page -> layout.source().resolve(page.path()))
                .collect(Collectors.toSet());
        Placeholders links = placeholders;
        BiFunction<SourceTree, Memo, Steps> stepsOn = (files, results) -> {
            ReferenceResolver references =
                    new ReferenceResolver(new Locator(files, packages.roots()), types, pageFiles, options, hooks);
            Project project = new Project(options, files, types, packages);
            SiteUrls siteUrls = new SiteUrls(references, links, new MentionedFiles(files, types), currentFacts);
            Toolchain tools = new Toolchain(services.esbuild, flags, results, services.results, services.workers);
            Transforms transforms =
                    new Transforms(files, services.transforms(project, () -> texts(pages)), cacheKey, results);
            return new Steps(
                    project,
                    siteUrls,
                    tools,
                    new Styles(project, siteUrls, tools, new SheetLoader(files, tools, transforms)));
        };
        return new Scan(tree, pages, hooks, stepsOn);
    }

    private UnaryOperator<Piece.Text> minifyHook(AllHooks hooks) {
        return options.get(Option.MINIFY) ? hooks::minify : UnaryOperator.identity();
    }

    private Product nameAndLink(Scan scan, Steps steps, CompiledSite compiled, Findings findings) {
        Site site = SiteAssembler.assemble(
                steps.project(),
                steps.siteUrls().placeholders(),
                services.workers,
                compiled,
                services.precompressor(options.get(Option.PRECOMPRESS)),
                findings);
        if (!options.get(Option.DEVELOPMENT)) {
            PackageShares.keep(compiled, site, layout, services.results);
        }
        if (Flags.hasHotUpdates(options)) {
            hotSite = HotSite.of(steps, compiled, site, new HotCompiler(scan.stepsOn(), steps, compiled, findings));
        }
        return new Product(site, compiled.unusedSources(), scan.tree());
    }

    /** Under {@code serve}, hands over what the last build that made a site knows beside it. */
    public Optional<HotSite> takeHotSite() {
        Optional<HotSite> taken = Optional.ofNullable(hotSite);
        hotSite = null;
        return taken;
    }

    private void forget() {
        memo.clear();
        placeholders = new Placeholders(layout);
    }

    private SourceTree preprocess(Listing listing, AllHooks hooks) {
        SourceTree onDisk = new SourceTree(layout, listing, options.get(Option.ENCODING), Map.of());
        HookedSources sources = new HookedSources(onDisk);
        hooks.preprocess(sources);
        return sources.written().isEmpty()
                ? onDisk
                : new SourceTree(layout, listing, onDisk.encoding(), sources.written());
    }

    private SiteFacts facts(List<PageSource> pages) {
        Set<String> names = new HashSet<>();
        Set<String> bases = new TreeSet<>();
        for (PageSource page : pages) {
            names.addAll(page.scriptNames());
            bases.add(page.folder(layout));
        }
        return new SiteFacts(names, bases.isEmpty() ? List.of("") : List.copyOf(bases));
    }

    private static Map<Path, String> texts(List<PageSource> pages) {
        Map<Path, String> texts = new HashMap<>();
        pages.forEach(page -> texts.merge(page.file(), page.text(), String::concat));
        return texts;
    }

    private static List<PackageImport> imports(Findings findings, boolean resolved) {
        return findings.packages().all().stream()
                .filter(use -> use.resolved() == resolved)
                .sorted(Comparator.comparing(PackageUse::name)
                        .thenComparing(use -> use.location() == null
                                ? ""
                                : use.location().file().toString()))
                .map(use -> new PackageImport(use.name(), use.location()))
                .toList();
    }

    private static List<Diagnostic> otherThanMissing(Findings findings) {
        Set<Location> places = new HashSet<>();
        imports(findings, false)
                .forEach(missing -> Optional.ofNullable(missing.location()).ifPresent(places::add));
        return findings.diagnostics().all().stream()
                .filter(diagnostic -> !places.contains(diagnostic.location()))
                .toList();
    }
}
