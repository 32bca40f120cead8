package dev.biu.bundle.script;

import dev.biu.api.Option;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.script.hot.HotPlugin;
import dev.biu.bundle.script.hot.HotSource;
import dev.biu.bundle.script.rewrite.Externals;
import dev.biu.bundle.script.rewrite.Rewriter;
import dev.biu.bundle.style.Styles;
import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Digests;
import dev.biu.packages.tree.Resolver;
import dev.biu.source.Layout;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.source.text.SourceMap;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Tokens;
import io.bit3.jsass.importer.Import;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Compiles one module by itself, as it would be in a bundle, into a function that an open page can run. */
public final class SingleModules {
    /** As long as the keyword that it replaces, so that the source map holds. */
    private static final String LAZY_IMPORT = "$biuIm";

    private static final List<String> AS_FUNCTION = List.of(
            "--format=cjs",
            "--supported:dynamic-import=true",
            "--define:import.meta=$biuMeta",
            "--banner=const $biuMeta = import.meta; export default function (require, module, " + LAZY_IMPORT + ") {",
            "--footer=}");

    private final Project project;
    private final Toolchain tools;
    private final Bundler bundler;
    private final Findings findings;

    public SingleModules(Project project, SiteUrls siteUrls, Toolchain tools, Styles styles, Findings findings) {
        this.project = project;
        this.tools = tools;
        this.findings = findings;
        Rewriter rewriter = new Rewriter(project, siteUrls, tools.memo(), styles.transforms());
        this.bundler = new Bundler(project, siteUrls, tools, rewriter, styles);
    }

    /** Returns nothing for what is not the project's own. */
    public Optional<HotSource> load(String id) {
        Path file = HotPlugin.fileOf(id, project.layout());
        HotPlugin plugin = bundler.hot(imports(file), findings);
        plugin.load(
                Metafile.isVirtual(id)
                        ? new Plugin.Module(id.substring(Plugin.VIRTUAL.length() + 1), Plugin.VIRTUAL, "", "")
                        : new Plugin.Module(file.toString(), "file", Metafile.suffix(id), ""));
        return Optional.ofNullable(plugin.sources().get(id));
    }

    /** Returns the ids to which a module's imports lead. One that leads nowhere is left out. */
    public Map<String, String> resolve(String id, HotSource source, List<String> paths) {
        Path file = HotPlugin.fileOf(id, project.layout());
        ModulePlugin imports = imports(file);
        Map<String, String> found = new ConcurrentHashMap<>();
        Plugin asking = new Plugin() {
            @Override
            public Optional<Resolution> resolve(Import entry, Resolver resolver) {
                for (String path : paths) {
                    Import request = new Import(
                            path,
                            file.toString(),
                            source.source().directory().toString(),
                            source.lazy().contains(path) ? "dynamic-import" : "import-statement");
                    imports.resolve(request, resolver)
                            .or(() -> resolver.resolve(request))
                            .ifPresent(target -> found.put(path, target.external() ? path : idOf(target)));
                }
                return Optional.of(Resolution.virtual(entry.path()));
            }

            @Override
            public Optional<Source> load(Module module) {
                return Optional.of(new Source("", "js", project.layout().project()));
            }
        };
        // esbuild resolves only within a build.
        Job job = new Job(
                Map.of("none", "none"),
                bundler.bundleFlags(Tsconfig.of(file, project.tree(), findings)),
                List.of("^none$"),
                List.of(),
                project.packages().roots());
        tools.esbuild().build(job, asking, findings.diagnostics());
        return found;
    }

    /** Returns nothing after an error, which it leaves to the whole build to report. */
    public Optional<Piece.Text> compile(String id, HotSource hot) {
        Layout layout = project.layout();
        Path file = HotPlugin.fileOf(id, layout);
        List<String> flags = tools.flags().module();
        flags.addAll(bundler.registration().flagsFor(file, findings));
        flags.addAll(AS_FUNCTION);
        // In an .mjs file, esbuild would take each import for CommonJS as Node.js sees it.
        String standIn = layout.name(file).replaceFirst("\\.m([jt]s)$", ".$1");
        flags.addAll(List.of("--loader=" + hot.source().loader(), "--sourcefile=" + standIn));
        Outcome outcome = tools.esbuild().transform(hot.source().text(), flags);
        if (!outcome.succeeded()) {
            return Optional.empty();
        }
        SourceMap map = outcome.code().map();
        Code code = new Code(
                withLazyImports(outcome.code().text()),
                map == null
                        ? null
                        : map.withSources(name -> name.startsWith("file:")
                                ? layout.name(Path.of(URI.create(name)))
                                : name.equals(standIn) ? layout.name(file) : name));
        return Optional.of(new Piece.Text(
                new Ref(Role.CHUNK, file, "hot " + id),
                layout.outputPath(file) + "." + Digests.sha256(id).substring(0, 4) + ".hot.js",
                code.edit(BundleOutputs.expressions(
                        code.text(), bundler.siteUrls().placeholders(), "import.meta.url"))));
    }

    private static String withLazyImports(String code) {
        if (!code.contains("import(")) {
            return code;
        }
        Tokens tokens = Lexer.lex(code, false);
        List<Edit> edits = new ArrayList<>();
        for (int i = tokens.nextNotable(0); i >= 0; i = tokens.nextNotable(i + 1)) {
            boolean isCall = tokens.isKeyword(i, "import") && tokens.is(i + 1, "(");
            if (isCall && !tokens.is(tokens.nextSibling(i + 1) + 1, "{")) {
                edits.add(new Edit(tokens.start(i), tokens.end(i), LAZY_IMPORT));
            }
        }
        return Edited.apply(code, edits);
    }

    private String idOf(Plugin.Resolution target) {
        return target.namespace().equals(Plugin.VIRTUAL)
                ? Plugin.VIRTUAL + ":" + target.path()
                : project.layout().name(Path.of(target.path())) + target.suffix();
    }

    private ModulePlugin imports(Path file) {
        boolean isScript = project.types().isScript(SitePaths.extension(file));
        ModulePlugin.Setup setup = new ModulePlugin.Setup(
                Set.of(),
                Set.of(),
                Set.of(),
                new Externals(project.options().get(Option.EXTERNAL), List.of()),
                ScriptOverrides.NONE.and(isScript ? Set.of(file) : Set.of()),
                Map.of(),
                Tsconfig.of(file, project.tree(), findings),
                Set.of(),
                false);
        return new ModulePlugin(
                project,
                bundler.siteUrls().placeholders(),
                tools.flags(),
                bundler.rewriter(),
                bundler.values(),
                setup,
                findings);
    }
}
