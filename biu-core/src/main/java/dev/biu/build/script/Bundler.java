package dev.biu.build.script;

import dev.biu.api.Option;
import dev.biu.build.bundling.EsbuildDiagnostics;
import dev.biu.build.bundling.InputTracker;
import dev.biu.build.bundling.Toolchain;
import dev.biu.build.link.Piece;
import dev.biu.build.link.Placeholders;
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
import dev.biu.build.script.split.Graph;
import dev.biu.build.script.split.SplitPlan.Kind;
import dev.biu.build.script.split.SplitPlan.Root;
import dev.biu.build.script.split.SplitPlan.Unit;
import dev.biu.build.style.Styles;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs esbuild on one unit of a plan. */
record Bundler(
        Project project, SiteUrls siteUrls, Toolchain tools, Rewriter rewriter, Styles styles, ValueModules values) {

    private static final String META_URL = "import.meta.url";
    private static final int PLACEHOLDER_REACH = 80;
    private static final Pattern AFTER_PLACEHOLDER = Pattern.compile(Placeholders.PREFIX + "[^\"]*\",\\s*$");

    /** Everything, apart from the content of files, that the result depends on. */
    record Order(
            Unit unit,
            Set<String> linked,
            Set<String> specifiers,
            ScriptOverrides served,
            Map<Ref, String> inlineModules) {}

    Bundle bundle(Order order, Findings findings) {
        Unit unit = order.unit();
        Tsconfig tsconfig = Tsconfig.of(unit.roots().get(0).ref().file(), project.tree(), findings);
        EsbuildDiagnostics problems = new EsbuildDiagnostics(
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
        Set<String> missing = new TreeSet<>();
        Set<String> unmarked = new HashSet<>();
        boolean prebuilds = isHot(unit) && !tools.flags().minifyJs() && PrebuiltPackages.suit(unit, project.layout());
        while (true) {
            ModulePlugin modules = plugin(order, missing, findings);
            ConfiguredImports configured = configured(modules, tsconfig, findings);
            PackageStubs stubs = prebuilds
                    ? new PackageStubs(configured, project, tools.memo(), PrebuiltPackages.nameOf(unit), findings)
                    : null;
            Optional<HotPlugin> hot =
                    isHot(unit) ? Optional.of(hot(stubs == null ? configured : stubs, findings)) : Optional.empty();
            Plugin loading = hot.isPresent() ? hot.get() : configured;
            Job job = job(order, configured, tsconfig, prebuilds);
            Plugin plugin = unit.kind() == Kind.CHUNKED
                    ? new HoldingPlugin(
                            loading,
                            project.layout(),
                            unit.roots().stream().map(Bundler::entryPath).toList(),
                            Set.copyOf(unmarked))
                    : loading;
            Outcome outcome = project.options().get(Option.DEVELOPMENT)
                    ? tools.esbuild().rebuild(job, plugin, findings.diagnostics())
                    : tools.esbuild().build(job, plugin, findings.diagnostics());
            if (unit.kind() == Kind.WRAPPED && outcome.messages().stream().anyMatch(Bundler::isAboutAwait)) {
                return Bundle.without(Status.AWAITS);
            }
            Optional<PrebuiltPackages> packages = Optional.empty();
            if (stubs != null && outcome.succeeded() && !stubs.stubbed().isEmpty()) {
                packages = PrebuiltPackages.of(this, order, stubs, outcome.metafile(), findings);
                prebuilds = packages.isPresent();
                if (!prebuilds) {
                    continue;
                }
            }
            boolean foundMissing = false;
            for (Message raw : withoutEchoes(outcome.messages())) {
                Message message = new CompiledModules(project, rewriter, tools.flags()).traced(raw);
                foundMissing |= problems.report(LazyMarks.unmarked(message), findings)
                        .map(missing::add)
                        .orElse(false);
            }
            ChunkedBundle chunks = outcome.succeeded() && unit.kind() == Kind.CHUNKED
                    ? new ChunkedBundle(project.layout(), unit, outcome)
                    : null;
            if (chunks != null && unmarked.addAll(chunks.wrappedImporters())) {
                continue;
            }
            if (outcome.succeeded()) {
                InputTracker.note(project.tree(), Holder.skipped(outcome.metafile()), tsconfig::isAlias, findings);
                return read(order, outcome, configured, chunks, packages, findings)
                        .with(hot.map(HotPlugin::sources));
            }
            // A failed build has no graph. Going on without the missing packages finds all others in one go.
            if (!foundMissing) {
                return Bundle.without(Status.FAILED);
            }
        }
    }

    ConfiguredImports configured(ModulePlugin modules, Tsconfig tsconfig, Findings findings) {
        return new ConfiguredImports(
                project,
                modules,
                new PluginModules(project, rewriter, tools.memo()),
                tsconfig,
                findings,
                ConcurrentHashMap.newKeySet());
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
                (file, findings) -> Stream.concat(
                                Tsconfig.of(file, project.tree(), findings).transformFlags().stream(),
                                project.settings().bundleFlags().stream().filter(flag -> flag.startsWith("--jsx")))
                        .toList());
    }

    private static boolean isAboutAwait(Message message) {
        return message.diagnostic().message().startsWith("Top-level await is currently not supported with");
    }

    /** An import in the wrong letter case is also reported as a file that cannot be read. */
    private static List<Message> withoutEchoes(List<Message> messages) {
        boolean wrongCase = messages.stream().anyMatch(message -> message.id().equals("different-path-case"));
        return messages.stream()
                .filter(message -> !wrongCase || !message.diagnostic().message().startsWith("Cannot read file"))
                .toList();
    }

    private ModulePlugin plugin(Order order, Set<String> missing, Findings findings) {
        List<String> listed = new ArrayList<>(project.options().get(Option.EXTERNAL));
        listed.addAll(missing);
        Externals externals = new Externals(listed, order.unit().mapped());
        Set<String> inBundle = order.unit().kind() == Kind.CHUNKED
                ? order.unit().roots().stream().map(Root::id).collect(Collectors.toSet())
                : Set.of();
        ModulePlugin.Setup setup = new ModulePlugin.Setup(
                order.linked(), inBundle, order.specifiers(), externals, order.served(), order.inlineModules());
        return new ModulePlugin(project, siteUrls.placeholders(), tools.flags(), rewriter, values, setup, findings);
    }

    /** An id is only absolute on Windows, for a file on another drive. */
    private static String entryPath(Root root) {
        return root.id().matches("\\w:/.*") ? root.id() : SitePaths.dotted(root.id());
    }

    private Job job(Order order, ConfiguredImports plugin, Tsconfig tsconfig, boolean hasStubs) {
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
        flags.addAll(List.of("--bundle", "--metafile"));
        boolean hasSvelte = project.tree().sources().stream()
                .anyMatch(file -> file.extension().equals("svelte"));
        flags.add("--conditions=module," + (hasSvelte ? "svelte," : "")
                + project.settings().conditions().stream()
                        .map(name -> name + ",")
                        .collect(Collectors.joining())
                + (project.options().get(Option.DEVELOPMENT) ? "development" : "production"));
        flags.addAll(tsconfig.bundleFlags(project.settings()));
        project.types()
                .customLoaders()
                .forEach((extension, loader) -> flags.add("--loader:." + extension + "=" + loader));
        return flags;
    }

    private List<String> formatFlags(Unit unit) {
        return switch (unit.kind()) {
            case WRAPPED -> List.of("--format=iife", "--define:" + META_URL + "=" + BundleOutputs.ownUrl(unit, false));
            case WORKER ->
                List.of("--format=esm", "--define:" + META_URL + "=" + BundleOutputs.ownUrl(unit, exportsNames(unit)));
            case CHUNKED -> List.of("--format=esm", "--legal-comments=inline");
            default -> List.of("--format=esm");
        };
    }

    private boolean exportsNames(Unit unit) {
        return unit.kind() == Kind.WORKER
                && rewriter.classic(unit.roots().get(0).ref().file(), new Findings())
                        .outline()
                        .exportsNames();
    }

    private Bundle read(
            Order order,
            Outcome outcome,
            ConfiguredImports plugin,
            @Nullable ChunkedBundle chunks,
            Optional<PrebuiltPackages> packages,
            Findings findings) {
        String ownUrl = BundleOutputs.ownUrl(order.unit(), exportsNames(order.unit()));
        boolean packagesLocateFiles =
                outcome.outputs().values().stream().anyMatch(code -> usesUnknownUrl(code, ownUrl));
        Map<String, Rewritten> texts = new HashMap<>();
        Set<Path> overlooked = new HashSet<>();
        for (String id : outcome.metafile().inputs().keySet()) {
            Path file = Metafile.isVirtual(id)
                    ? null
                    : Metafile.file(project.layout().project(), id);
            if (file != null
                    && (project.types().isScript(SitePaths.extension(file))
                            || rewriter.compiled(file, findings).isPresent())
                    && isRewritable(file, order, packagesLocateFiles, findings)) {
                findings.diagnostics()
                        .attempt(() -> rewriter.bundled(file, findings))
                        .ifPresent(text -> {
                            texts.put(id, text);
                            if (!order.served().keepsNames()
                                    && ScriptOverrides.needsNames(project.layout(), file, text)) {
                                overlooked.add(file);
                            }
                            if (text.differsFromFile()
                                    && rewriter.compiled(file, findings).isEmpty()
                                    && !order.served().files().contains(file)) {
                                overlooked.add(file);
                            }
                        });
            }
        }
        new MissingExports(project, tools.esbuild(), outcome.metafile(), plugin).report(texts, findings.diagnostics());
        Map<String, Graph.Node> nodes = new GraphReader(
                        project,
                        siteUrls.placeholders(),
                        outcome.metafile(),
                        id -> Optional.ofNullable(texts.get(id)),
                        plugin.inner())
                .nodes();
        if (order.unit().kind() == Kind.CHUNKED || order.unit().kind() == Kind.SEPARATE) {
            nodes.values().stream()
                    .filter(this::hasUnmarkedImport)
                    .map(Graph.Node::file)
                    .filter(file -> !order.served().files().contains(file))
                    .forEach(overlooked::add);
        }
        packages.ifPresent(built -> {
            nodes.putAll(built.nodes());
            overlooked.addAll(built.overlooked());
        });
        BundleOutputs outputs = new BundleOutputs(project.layout(), siteUrls.placeholders(), order.unit(), ownUrl);
        List<Piece.Text> pieces = chunks == null
                ? outputs.pieces(outcome)
                : overlooked.isEmpty() ? cut(chunks, new Graph(nodes), outputs) : List.of();
        return new Bundle(
                Status.BUILT,
                packages.map(built -> built.before(pieces, order.unit(), siteUrls.placeholders()))
                        .orElse(pieces),
                nodes,
                overlooked);
    }

    /** A package's lazy imports only show once it is bundled. */
    private boolean hasUnmarkedImport(Graph.Node node) {
        return !node.commonJs()
                && project.types().isScript(SitePaths.extension(node.file()))
                && node.edges().stream().anyMatch(edge -> edge.via() == Graph.Via.LAZY && !edge.toChunk());
    }

    private List<Piece.Text> cut(ChunkedBundle chunks, Graph graph, BundleOutputs outputs) {
        ChunkedBundle.Sheets sheets = new ChunkedBundle.Sheets() {
            @Override
            public List<Path> importedBy(String id) {
                return graph.staticImports(id, new HashSet<>()).stream()
                        .filter(node -> node.content() == Graph.Content.STYLE)
                        .map(Graph.Node::file)
                        .distinct()
                        .toList();
            }

            @Override
            public Ref sheetOf(List<Path> files) {
                return styles.importedBy(files.get(files.size() - 1), files);
            }
        };
        List<Map.Entry<Ref, Code>> codes = List.copyOf(
                chunks.cut(siteUrls.placeholders(), sheets, tools.workers()).entrySet());
        return tools.workers().map(codes, chunk -> outputs.piece(chunk.getKey(), finish(chunk.getValue())));
    }

    /** Also drops what a chunk does not use of a file that it has a copy of. */
    private Code finish(Code chunk) {
        if (!tools.flags().minifyJs()) {
            return chunk;
        }
        List<String> flags = tools.flags().script();
        flags.addAll(List.of("--format=esm", "--minify", "--tree-shaking=true", "--legal-comments=eof"));
        Outcome outcome = tools.esbuild().transform(chunk.withInlineMap(), flags);
        // The minifier alone refuses some code that runs, such as an assignment to a constant that is never reached.
        return outcome.succeeded() ? outcome.code() : chunk;
    }

    /** Packages are only read when the output shows that one of them resolves URLs against itself. */
    private boolean isRewritable(Path file, Order order, boolean packagesLocateFiles, Findings findings) {
        return !project.layout().isDependency(file)
                || order.served().files().contains(file)
                || (packagesLocateFiles
                        && project.tree().read(file, findings).text().contains(META_URL));
    }

    private static boolean usesUnknownUrl(Code code, String ownUrl) {
        String text = code.text();
        for (int i = text.indexOf(ownUrl); i >= 0; i = text.indexOf(ownUrl, i + 1)) {
            if (!AFTER_PLACEHOLDER
                    .matcher(text)
                    .region(Math.max(0, i - PLACEHOLDER_REACH), i)
                    .find()) {
                return true;
            }
        }

        return false;
    }
}
