package dev.biu.build.script;

import dev.biu.api.Option;
import dev.biu.build.bundling.EsbuildDiagnostics;
import dev.biu.build.bundling.InputTracker;
import dev.biu.build.bundling.Toolchain;
import dev.biu.build.link.Ref;
import dev.biu.build.link.SiteUrls;
import dev.biu.build.script.Bundle.Status;
import dev.biu.build.script.chunk.ChunkedBundle;
import dev.biu.build.script.chunk.Holder;
import dev.biu.build.script.chunk.HoldingPlugin;
import dev.biu.build.script.chunk.LazyMarks;
import dev.biu.build.script.hot.HotPlugin;
import dev.biu.build.script.hot.PackageStubs;
import dev.biu.build.script.hot.Registration;
import dev.biu.build.script.rewrite.Externals;
import dev.biu.build.script.rewrite.Rewriter;
import dev.biu.build.script.rewrite.Rewritten;
import dev.biu.build.script.split.SplitPlan.Kind;
import dev.biu.build.script.split.SplitPlan.Root;
import dev.biu.build.script.split.SplitPlan.Unit;
import dev.biu.build.style.Styles;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Runs esbuild on one unit of a plan. */
record Bundler(
        Project project, SiteUrls siteUrls, Toolchain tools, Rewriter rewriter, Styles styles, ValueModules values) {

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
            Set<Ref> classic) {}

    Bundle bundle(Order order, Findings findings) {
        ClassicEntries classic = new ClassicEntries(this, order, findings);
        Status body = classic.compileBody();
        return body == Status.BUILT ? classic.withBody(bundle(order, classic, findings)) : Bundle.without(body);
    }

    private Bundle bundle(Order order, ClassicEntries classic, Findings findings) {
        Unit unit = order.unit();
        Tsconfig tsconfig = Tsconfig.of(unit.roots().get(0).ref().file(), project.tree(), findings);
        EsbuildDiagnostics problems = problems(order, tsconfig);
        Set<String> missing = new TreeSet<>();
        Set<String> unmarked = new HashSet<>();
        boolean prebuilds = mayPrebuild(unit);
        while (true) {
            ModulePlugin modules = plugin(order, tsconfig, missing, findings);
            PackageStubs stubs = prebuilds
                    ? new PackageStubs(modules, project, tools.memo(), PrebuiltPackages.nameOf(unit), findings)
                    : null;
            Plugin inner = classic.around(Objects.requireNonNullElse(stubs, modules));
            Optional<HotPlugin> hot = isHot(unit) ? Optional.of(hot(inner, findings)) : Optional.empty();
            Plugin loading = hot.isPresent() ? hot.get() : inner;
            Job job = job(order, modules, tsconfig, prebuilds);
            Plugin plugin = unit.kind() == Kind.CHUNKED
                    ? new HoldingPlugin(
                            loading,
                            project.layout(),
                            unit.roots().stream().map(Bundler::entryPath).toList(),
                            Set.copyOf(unmarked))
                    : loading;
            Outcome outcome = run(job, plugin, findings);
            if (unit.kind() == Kind.WRAPPED && outcome.messages().stream().anyMatch(Bundler::isAboutAwait)) {
                return Bundle.without(Status.AWAITS);
            }
            Optional<PrebuiltPackages> packages = Optional.empty();
            if (stubs != null && outcome.succeeded() && stubs.hasStubbed()) {
                packages = PrebuiltPackages.of(this, order, stubs, outcome.metafile(), findings);
                prebuilds = packages.isPresent();
                if (!prebuilds) {
                    continue;
                }
            }
            boolean foundMissing = missing.addAll(report(outcome, problems, findings));
            ChunkedBundle chunks = outcome.succeeded() && unit.kind() == Kind.CHUNKED
                    ? new ChunkedBundle(project.layout(), unit, outcome)
                    : null;
            if (outcome.succeeded()) {
                Optional<PrebuiltPackages> prebuilt = packages;
                boolean isFinal = chunks == null || !unmarked.addAll(chunks.wrappedImporters());
                Bundle bundle = tools.workers()
                        .beside(
                                () -> InputTracker.note(
                                        project.tree(),
                                        Holder.skipped(outcome.metafile()),
                                        tsconfig::isAlias,
                                        findings),
                                () -> reader().read(order, outcome, modules, chunks, prebuilt, findings))
                        .with(hot.map(HotPlugin::sources));
                // An overlooked import() wraps what it imports too, and the next round hides that one from esbuild.
                if (isFinal || !bundle.overlooked().isEmpty()) {
                    return bundle;
                }
            } else if (!foundMissing) {
                // A failed build has no graph. Going on without the missing packages finds all others in one go.
                return Bundle.without(Status.FAILED);
            }
        }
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
    private List<String> report(Outcome outcome, EsbuildDiagnostics problems, Findings findings) {
        List<String> missing = new ArrayList<>();
        for (Message raw : withoutEchoes(outcome.messages())) {
            Message message = new CompiledModules(project, rewriter, tools.flags()).traced(raw);
            problems.report(LazyMarks.unmarked(message), findings).ifPresent(missing::add);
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

    private ModulePlugin plugin(Order order, Tsconfig tsconfig, Set<String> missing, Findings findings) {
        List<String> listed = new ArrayList<>(project.options().get(Option.EXTERNAL));
        listed.addAll(missing);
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
                tsconfig);
        return new ModulePlugin(project, siteUrls.placeholders(), tools.flags(), rewriter, values, setup, findings);
    }

    /** An id is only absolute on Windows, for a file on another drive. */
    private static String entryPath(Root root) {
        return root.id().matches("\\w:/.*") ? root.id() : SitePaths.dotted(root.id());
    }

    private Job job(Order order, ModulePlugin plugin, Tsconfig tsconfig, boolean hasStubs) {
        Unit unit = order.unit();
        Map<String, String> entries = new HashMap<>();
        List<String> resolveFilters = new ArrayList<>(plugin.resolveFilters());
        if (unit.kind() == Kind.CHUNKED) {
            entries.put(BundleOutputs.entryName(0), HoldingPlugin.ENTRY);
            resolveFilters.addAll(HoldingPlugin.FILTERS);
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
            loadFilters.add(PackageStubs.LOAD_FILTER);
        }
        List<String> flags = bundleFlags(tsconfig);
        if (tools.flags().minifyJs() && unit.kind() != Kind.CHUNKED) {
            flags.add("--minify");
        }
        if (order.served().keepsNames()) {
            flags.add("--keep-names");
        }
        flags.addAll(formatFlags(unit));
        return new Job(
                entries, flags, resolveFilters, loadFilters, project.packages().roots());
    }

    List<String> bundleFlags(Tsconfig tsconfig) {
        List<String> flags = tools.flags().script();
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
                                + BundleOutputs.ownUrl(unit, reader().exportsNames(unit)));
            case CHUNKED -> List.of("--format=esm", "--legal-comments=inline");
            default -> List.of("--format=esm");
        };
    }

    private BundleReader reader() {
        return new BundleReader(project, siteUrls, tools, rewriter, styles);
    }
}
