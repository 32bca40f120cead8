package dev.biu.bundle.script;

import dev.biu.api.Option;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.script.Bundle.Status;
import dev.biu.bundle.script.chunk.ChunkedBundle;
import dev.biu.bundle.script.chunk.EntryHolder;
import dev.biu.bundle.script.chunk.EntryHolderPlugin;
import dev.biu.bundle.script.chunk.LazyImportMarks;
import dev.biu.bundle.script.hot.HotPlugin;
import dev.biu.bundle.script.hot.PackageStubs;
import dev.biu.bundle.script.hot.Registration;
import dev.biu.bundle.script.rewrite.Externals;
import dev.biu.bundle.script.rewrite.Rewriter;
import dev.biu.bundle.script.rewrite.Rewritten;
import dev.biu.bundle.script.split.SplitPlan.Kind;
import dev.biu.bundle.script.split.SplitPlan.Root;
import dev.biu.bundle.script.split.SplitPlan.Unit;
import dev.biu.bundle.style.Styles;
import dev.biu.bundle.toolchain.EsbuildDiagnostics;
import dev.biu.bundle.toolchain.InputTracker;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;

/** Runs esbuild on one unit of a plan. */
record Bundler(
        Project project, SiteUrls siteUrls, Toolchain tools, Rewriter rewriter, Styles styles, ValueModules values) {

    private static final String PACKAGE_SCRIPTS = "node_modules[/\\\\].*\\.[cm]?[jt]sx?$";

    Bundler(Project project, SiteUrls siteUrls, Toolchain tools, Rewriter rewriter, Styles styles) {
        this(project, siteUrls, tools, rewriter, styles, new ValueModules(project, siteUrls, styles));
    }

    /**
     * Everything, apart from the content of files, that the result depends on.
     *
     * @param classic the roots that a page loads as classic scripts, whatever they are built as
     */
    record Order(
            Unit unit,
            Set<String> linked,
            Set<String> specifiers,
            ScriptOverrides served,
            Map<Ref, String> inlineModules,
            Set<Ref> classic,
            NamedImports namedImports,
            Corrections corrections) {

        /** Tells whether esbuild minifies as it bundles. Code that biu edits or cuts first is parsed twice. */
        boolean isMinifiedAtOnce(Flags flags) {
            return flags.minifyJs() && unit.kind() != Kind.CHUNKED && !corrections.minifiesApart();
        }

        Order with(Corrections learned) {
            return new Order(unit, linked, specifiers, served, inlineModules, classic, namedImports, learned);
        }
    }

    Bundle bundle(Order order, Findings findings) {
        ClassicEntries classic = new ClassicEntries(this, order, findings);
        Status body = classic.compileBody();
        return body == Status.BUILT ? classic.withBody(bundle(order, classic, findings)) : Bundle.without(body);
    }

    private Bundle bundle(Order order, ClassicEntries classic, Findings findings) {
        Unit unit = order.unit();
        Corrections known = order.corrections();
        Tsconfig tsconfig = Tsconfig.of(unit.roots().get(0).ref().file(), project.tree(), findings);

        ModulePlugin modules = plugin(order, tsconfig, findings);
        BarrelPlugin barrels = new BarrelPlugin(modules, project, order, tsconfig, findings);
        PackageStubs stubs = mayPrebuild(unit) && !known.inlinesPackages()
                ? new PackageStubs(barrels, project, tools.memo(), PrebuiltPackages.nameOf(unit), findings)
                : null;
        Plugin inner = classic.around(Objects.requireNonNullElse(stubs, barrels));
        Optional<HotPlugin> hot = isHot(unit) ? Optional.of(hot(inner, findings)) : Optional.empty();
        Outcome outcome = run(
                job(order, modules, barrels, tsconfig, stubs != null),
                holding(order, hot.isPresent() ? hot.get() : inner),
                findings);
        if (!outcome.succeeded()) {
            return afterFailure(order, outcome, barrels, problems(order, tsconfig), findings);
        }

        Set<String> unsafeBarrels = barrels.unsafeIn(outcome.metafile());
        if (!unsafeBarrels.isEmpty()) {
            return Bundle.again(known.withWholeBarrels(unsafeBarrels));
        }
        if (order.isMinifiedAtOnce(tools.flags()) && KeptNames.areAtRisk(order, outcome)) {
            return Bundle.again(known.minifyingApart());
        }
        boolean hasStubbed = stubs != null && stubs.hasStubbed();
        Optional<PrebuiltPackages> packages = Optional.ofNullable(stubs)
                .filter(unused -> hasStubbed)
                .flatMap(used -> PrebuiltPackages.of(this, order, used, outcome.metafile(), findings));
        if (hasStubbed && packages.isEmpty()) {
            return Bundle.again(known.inliningPackages());
        }
        report(outcome.messages(), problems(order, tsconfig), findings);
        // The text is read beside the graph.
        CompletableFuture<ChunkedBundle> chunks = unit.kind() == Kind.CHUNKED
                ? tools.workers().start(() -> new ChunkedBundle(project.layout(), unit, outcome))
                : null;
        Bundle bundle = tools.workers()
                .beside(
                        () -> noteInputs(EntryHolder.skipped(outcome.metafile()), tsconfig, findings),
                        () -> reader().read(order, outcome, modules, chunks, packages, findings))
                .with(hot.map(HotPlugin::sources));
        Corrections next = chunks == null
                ? known
                : known.withRequired(Workers.await(chunks).wrappedImporters());
        // An overlooked import() wraps what it imports too, and the next round hides that one from esbuild.
        return next.equals(known) || !bundle.overlooked().isEmpty() ? bundle : Bundle.again(next);
    }

    private void noteInputs(Metafile metafile, Tsconfig tsconfig, Findings findings) {
        InputTracker.note(project.tree(), metafile, tsconfig::isAlias, findings);
        if (tsconfig.options().containsKey("paths")) {
            metafile.inputs().values().stream()
                    .flatMap(input -> input.imports().stream())
                    .map(Metafile.Import::specifier)
                    .distinct()
                    .filter(tsconfig::isAlias)
                    .flatMap(specifier -> tsconfig.candidatesFor(specifier).stream())
                    .forEach(stem -> InputTracker.noteEndings(project.layout(), stem, findings));
        }
    }

    private Plugin holding(Order order, Plugin inner) {
        List<String> roots =
                order.unit().roots().stream().map(Bundler::entryPath).toList();
        return order.unit().kind() == Kind.CHUNKED
                ? new EntryHolderPlugin(
                        inner, project.layout(), roots, order.corrections().required())
                : inner;
    }

    private Bundle afterFailure(
            Order order, Outcome outcome, BarrelPlugin barrels, EsbuildDiagnostics problems, Findings findings) {
        if (order.unit().kind() == Kind.WRAPPED && outcome.messages().stream().anyMatch(Bundler::isAboutAwait)) {
            return Bundle.without(Status.AWAITS);
        }
        Corrections known = order.corrections();
        // An error about a name must speak of the real file.
        if (outcome.messages().stream().anyMatch(barrels::isAbout)
                && !barrels.narrowed().isEmpty()) {
            return Bundle.again(known.withWholeBarrels(barrels.narrowed()));
        }
        List<AbsentModules.Use> absent = new ArrayList<>();
        List<Message> others = new ArrayList<>();
        for (Message message : outcome.messages()) {
            AbsentModules.in(LazyImportMarks.unmarked(message), project)
                    .ifPresentOrElse(absent::add, () -> others.add(message));
        }
        boolean hasNewAbsent = !known.absent().containsAll(absent);
        List<String> missing = report(hasNewAbsent ? others : outcome.messages(), problems, findings);
        Corrections next = known.withUnresolved(missing, absent);
        return next.equals(known) ? Bundle.without(Status.FAILED) : Bundle.again(next);
    }

    private Outcome run(Job job, Plugin plugin, Findings findings) {
        return project.options().get(Option.DEVELOPMENT)
                ? tools.esbuild().rebuild(job, plugin, findings.diagnostics())
                : tools.esbuild().build(job, plugin, findings.diagnostics());
    }

    private EsbuildDiagnostics problems(Order order, Tsconfig tsconfig) {
        return new EsbuildDiagnostics(
                project,
                siteUrls.references(),
                file -> Optional.of(file)
                        .filter(order.served().files()::contains)
                        .filter(unused -> project.types().isScript(SitePaths.extension(file)))
                        .flatMap(unused -> new Diagnostics().attempt(() -> rewriter.bundled(file, new Findings())))
                        .filter(script ->
                                rewriter.compiled(file, new Findings()).isEmpty())
                        .map(Rewritten::edited),
                specifier -> !tsconfig.isAlias(specifier));
    }

    /** Returns the packages that are missing. */
    private List<String> report(List<Message> messages, EsbuildDiagnostics problems, Findings findings) {
        List<String> missing = new ArrayList<>();
        for (Message raw : withoutEchoes(messages)) {
            Message message = new CompiledModules(project, rewriter, tools.flags()).traced(raw);
            problems.report(LazyImportMarks.unmarked(message), findings).ifPresent(missing::add);
        }
        return missing;
    }

    private boolean mayPrebuild(Unit unit) {
        return isHot(unit) && !tools.flags().minifyJs() && PrebuiltPackages.suit(unit, project.layout());
    }

    private boolean isHot(Unit unit) {
        return unit.kind() != Kind.WORKER && unit.kind() != Kind.PACKAGES && Flags.hasHotUpdates(project.options());
    }

    HotPlugin hot(Plugin inner, Findings findings) {
        return new HotPlugin(inner, project, rewriter, registration(), findings);
    }

    Registration registration() {
        return new Registration(
                tools,
                (file, findings) -> Tsconfig.of(file, project.tree(), findings).transformFlags());
    }

    static boolean isAboutAwait(Message message) {
        String text = message.diagnostic().message();
        return text.startsWith("Top-level await is currently not supported with")
                || text.startsWith("Top-level await is not available");
    }

    /** An import in the wrong letter case is also reported as a file that cannot be read. */
    private static List<Message> withoutEchoes(List<Message> messages) {
        boolean wrongCase = messages.stream().anyMatch(message -> message.id().equals("different-path-case"));
        return messages.stream()
                .filter(message -> !wrongCase || !message.diagnostic().message().startsWith("Cannot read file"))
                .toList();
    }

    private ModulePlugin plugin(Order order, Tsconfig tsconfig, Findings findings) {
        List<String> listed = new ArrayList<>(project.options().get(Option.EXTERNAL));
        listed.addAll(new TreeSet<>(order.corrections().missing()));
        Externals externals = new Externals(listed, order.unit().mapped());
        Set<String> inBundle = order.unit().kind() == Kind.CHUNKED
                ? order.unit().roots().stream().map(Root::id).collect(Collectors.toSet())
                : Set.of();
        ModulePlugin.Setup setup = new ModulePlugin.Setup(
                order.linked(),
                inBundle,
                order.specifiers(),
                externals,
                order.served(),
                order.inlineModules(),
                tsconfig,
                order.corrections().absent(),
                order.unit().kind() == Kind.CHUNKED);
        return new ModulePlugin(project, siteUrls.placeholders(), tools.flags(), rewriter, values, setup, findings);
    }

    /** An id is only absolute on Windows, for a file on another drive. */
    private static String entryPath(Root root) {
        return root.id().matches("\\w:/.*") ? root.id() : SitePaths.dotted(root.id());
    }

    private Job job(Order order, ModulePlugin plugin, BarrelPlugin barrels, Tsconfig tsconfig, boolean hasStubs) {
        Unit unit = order.unit();
        Map<String, String> entries = new HashMap<>();
        List<String> resolveFilters = new ArrayList<>(plugin.resolveFilters());
        resolveFilters.addAll(barrels.resolveFilters());
        if (unit.kind() == Kind.CHUNKED) {
            entries.put(BundleOutputs.entryName(0), EntryHolderPlugin.ENTRY);
            resolveFilters.addAll(EntryHolderPlugin.FILTERS);
        } else {
            unit.roots().forEach(root -> entries.put(BundleOutputs.entryName(entries.size()), entryPath(root)));
        }
        List<String> loadFilters = new ArrayList<>(plugin.loadFilters());
        order.classic().stream()
                .map(ref -> "[/\\\\]" + Job.literal(SitePaths.fileName(ref.file())) + "$")
                .sorted()
                .forEach(loadFilters::add);
        if (isHot(unit)) {
            loadFilters.add(HotPlugin.LOAD_FILTER);
        }
        if (hasStubs) {
            resolveFilters.add(PackageStubs.RESOLVE_FILTER);
        }
        if (hasStubs || unit.kind() == Kind.CHUNKED || !barrels.resolveFilters().isEmpty()) {
            loadFilters.add(PACKAGE_SCRIPTS);
        }
        List<String> flags = bundleFlags(tsconfig);

        if (order.served().keepsNames()) {
            flags.add("--keep-names");
        }
        if (order.isMinifiedAtOnce(tools.flags())) {
            flags.add("--minify");
        }
        flags.addAll(formatFlags(unit));
        return new Job(
                entries, flags, resolveFilters, loadFilters, project.packages().roots());
    }

    List<String> bundleFlags(Tsconfig tsconfig) {
        List<String> flags = tools.flags().module();
        flags.addAll(List.of("--bundle", "--metafile", "--resolve-extensions=.tsx,.ts,.jsx,.js,.mjs,.mts,.css,.json"));
        boolean hasSvelte = project.tree().sources().stream()
                .anyMatch(file -> file.extension().equals("svelte"));
        flags.add("--conditions=module," + (hasSvelte ? "svelte," : "")
                + (project.options().get(Option.DEVELOPMENT) ? "development" : "production"));
        flags.addAll(tsconfig.bundleFlags());
        project.types()
                .customLoaders()
                .forEach((extension, loader) -> flags.add("--loader:." + extension + "=" + loader));
        return flags;
    }

    private List<String> formatFlags(Unit unit) {
        return switch (unit.kind()) {
            case WRAPPED ->
                List.of("--format=iife", "--define:" + BundleReader.META_URL + "=" + BundleOutputs.ownUrl(unit, false));
            case WORKER ->
                List.of(
                        "--format=esm",
                        "--define:" + BundleReader.META_URL + "="
                                + BundleOutputs.ownUrl(unit, reader().isModuleWorker(unit)));
            case CHUNKED -> List.of("--format=esm", "--legal-comments=inline");
            default -> List.of("--format=esm");
        };
    }

    private BundleReader reader() {
        return new BundleReader(project, siteUrls, tools, rewriter, styles);
    }
}
