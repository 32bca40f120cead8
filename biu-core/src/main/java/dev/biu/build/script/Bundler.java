package dev.biu.build.script;

import dev.biu.api.Option;
import dev.biu.build.bundling.EsbuildDiagnostics;
import dev.biu.build.bundling.InputTracker;
import dev.biu.build.bundling.Toolchain;
import dev.biu.build.link.Placeholders;
import dev.biu.build.link.Ref;
import dev.biu.build.link.SiteUrls;
import dev.biu.build.script.Bundle.Status;
import dev.biu.build.script.rewrite.Externals;
import dev.biu.build.script.rewrite.Rewriter;
import dev.biu.build.script.rewrite.Rewritten;
import dev.biu.build.script.split.SplitPlan.Kind;
import dev.biu.build.script.split.SplitPlan.Root;
import dev.biu.build.script.split.SplitPlan.Unit;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Outcome;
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
import java.util.regex.Pattern;

/** Runs esbuild on one unit of a plan. */
record Bundler(Project project, SiteUrls siteUrls, Toolchain tools, Rewriter rewriter, ValueModules values) {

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
                        .flatMap(unused -> new Diagnostics()
                                .attempt(() ->
                                        rewriter.bundled(file, new Findings()).edited())),
                specifier -> !tsconfig.isAlias(specifier));
        Set<String> missing = new TreeSet<>();
        while (true) {
            ModulePlugin plugin = plugin(order, missing, findings);
            Job job = job(unit, plugin, tsconfig);
            Outcome outcome = project.options().get(Option.DEVELOPMENT)
                    ? tools.esbuild().rebuild(job, plugin, findings.diagnostics())
                    : tools.esbuild().build(job, plugin, findings.diagnostics());
            if (unit.kind() == Kind.WRAPPED && outcome.messages().stream().anyMatch(Bundler::isAboutAwait)) {
                return Bundle.without(Status.AWAITS);
            }
            boolean foundMissing = false;
            for (Message message : withoutEchoes(outcome.messages())) {
                foundMissing |=
                        problems.report(message, findings).map(missing::add).orElse(false);
            }
            if (outcome.succeeded()) {
                InputTracker.note(project.tree(), outcome.metafile(), tsconfig::isAlias, findings);
                return read(order, outcome, plugin, findings);
            }
            // A failed build has no graph. Going on without the missing packages finds all others in one go.
            if (!foundMissing) {
                return Bundle.without(Status.FAILED);
            }
        }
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
        ModulePlugin.Setup setup = new ModulePlugin.Setup(
                order.linked(), order.specifiers(), externals, order.served(), order.inlineModules());
        return new ModulePlugin(project, siteUrls.placeholders(), tools.flags(), rewriter, values, setup, findings);
    }

    private Job job(Unit unit, ModulePlugin plugin, Tsconfig tsconfig) {
        Map<String, String> entries = new HashMap<>();
        for (Root root : unit.roots()) {
            // An id is only absolute on Windows, for a file on another drive.
            entries.put(
                    BundleOutputs.entryName(entries.size()),
                    root.id().matches("\\w:/.*") ? root.id() : SitePaths.dotted(root.id()));
        }
        List<String> flags = tools.flags().script();
        flags.addAll(List.of("--bundle", "--metafile"));
        flags.add("--conditions=module," + (project.options().get(Option.DEVELOPMENT) ? "development" : "production"));
        flags.addAll(tsconfig.bundleFlags());
        project.types()
                .customLoaders()
                .forEach((extension, loader) -> flags.add("--loader:." + extension + "=" + loader));
        if (tools.flags().minifyJs()) {
            flags.add("--minify");
        }
        flags.addAll(formatFlags(unit));
        return new Job(
                entries,
                flags,
                plugin.resolveFilters(),
                plugin.loadFilters(),
                project.packages().roots());
    }

    private List<String> formatFlags(Unit unit) {
        return switch (unit.kind()) {
            case WRAPPED -> List.of("--format=iife", "--define:" + META_URL + "=" + BundleOutputs.ownUrl(unit, false));
            case WORKER ->
                List.of("--format=esm", "--define:" + META_URL + "=" + BundleOutputs.ownUrl(unit, exportsNames(unit)));
            case SPLIT -> List.of("--format=esm", "--splitting", "--chunk-names=" + BundleOutputs.CHUNK_NAMES);
            default -> List.of("--format=esm");
        };
    }

    private boolean exportsNames(Unit unit) {
        return unit.kind() == Kind.WORKER
                && rewriter.classic(unit.roots().get(0).ref().file(), new Findings())
                        .outline()
                        .exportsNames();
    }

    private Bundle read(Order order, Outcome outcome, ModulePlugin plugin, Findings findings) {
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
                    && project.types().isScript(SitePaths.extension(file))
                    && isRewritable(file, order, packagesLocateFiles, findings)) {
                findings.diagnostics()
                        .attempt(() -> rewriter.bundled(file, findings))
                        .ifPresent(text -> {
                            texts.put(id, text);
                            if (text.differsFromFile()
                                    && !order.served().files().contains(file)) {
                                overlooked.add(file);
                            }
                        });
            }
        }
        GraphReader graph = new GraphReader(
                project, siteUrls.placeholders(), outcome.metafile(), id -> Optional.ofNullable(texts.get(id)), plugin);
        BundleOutputs outputs = new BundleOutputs(project, siteUrls.placeholders(), tools, order.unit(), ownUrl);
        return new Bundle(Status.BUILT, outputs.pieces(outcome, findings), graph.nodes(), overlooked);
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
