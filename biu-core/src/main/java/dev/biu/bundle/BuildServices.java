package dev.biu.bundle;

import dev.biu.api.Hooks;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.toolchain.NodeBundler;
import dev.biu.bundle.transform.LessTransform;
import dev.biu.bundle.transform.NodeCompilers;
import dev.biu.bundle.transform.PostCssTransform;
import dev.biu.bundle.transform.SassTransform;
import dev.biu.bundle.transform.SvelteTransform;
import dev.biu.bundle.transform.SvgrTransform;
import dev.biu.bundle.transform.TailwindTransform;
import dev.biu.bundle.transform.Transform;
import dev.biu.bundle.transform.Transforms;
import dev.biu.bundle.transform.VueTransform;
import dev.biu.engine.Brotli;
import dev.biu.engine.Engines;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.esbuild.Heap;
import dev.biu.engine.javet.NodeRuntime;
import dev.biu.engine.javet.PostBuild;
import dev.biu.engine.javet.ScriptHooks;
import dev.biu.engine.sass.SassCompiler;
import dev.biu.engine.tailwind.Tailwind;
import dev.biu.output.Precompressor;
import dev.biu.output.cache.ResultCache;
import dev.biu.packages.Packages;
import dev.biu.source.Layout;
import dev.biu.source.Memo;
import dev.biu.source.Project;
import dev.biu.source.Scanner.Listing;
import dev.biu.source.SourceFile;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The engines and services that stay warm from one build to the next. None starts before a file needs it. */
public final class BuildServices implements AutoCloseable {

    private static final Set<String> CODE = Set.of("ts", "tsx", "js", "jsx", "css", "scss");

    public final Workers workers;
    public final Engines engines;
    public final Esbuild esbuild;
    final SassCompiler sass;
    final Tailwind tailwind;
    public final Packages packages;
    public final ResultCache results;

    private final Options options;
    private final Host host;

    public final NodeRuntime node;
    private final Memo loadedHooks = new Memo();
    private volatile List<Path> packageRoots = List.of();

    public BuildServices(Options options, Host host, Layout layout, Workers workers, ResultCache results) {
        this.workers = workers;
        this.results = results;
        this.options = options;
        this.host = host;

        this.engines = new Engines(options, host);
        this.esbuild = new Esbuild(
                engines, layout.project(), Heap.of(options, Runtime.getRuntime().maxMemory()), workers);
        this.sass = SassCompiler.create(options, host, engines);
        this.node = new NodeRuntime(options, host, engines, new NodeBundler(esbuild, layout, () -> packageRoots));
        this.tailwind = new Tailwind(node, options);
        this.packages = new Packages(options, host);
    }

    /** Starts esbuild beside the reading of pages, if there is code for it. A failure shows when it is really needed. */
    public void warmUp(Listing listing) {
        for (SourceFile file : listing.sources().values()) {
            if (CODE.contains(file.extension())) {
                var unused = workers.start(() -> {
                    esbuild.start();
                    return true;
                });
                return;
            }
        }
    }

    /** A large esbuild takes a while to end, which can pass beside the writing. */
    public void stopEsbuildEarly() {
        var unused = workers.start(() -> {
            esbuild.stop();
            return true;
        });
    }

    public void usePackagesIn(List<Path> roots) {
        packageRoots = roots;
    }

    AllHooks hooks(Set<Path> changed, Findings findings) {
        List<Hooks> members = new ArrayList<>(options.get(Option.JAVA_HOOKS));
        options.get(Option.HOOKS).ifPresent(module -> {
            loadedHooks.begin(Stamp::of, changed);
            members.add(loadedHooks.get(module, findings, own -> {
                own.reads().add(module);
                ScriptHooks.Loaded loaded = ScriptHooks.load(node, module);
                own.reads().add(loaded.inputs());
                return loaded.hooks();
            }));
        });
        return new AllHooks(members);
    }

    /** Lists every kind of file that needs a compiler of its own, in the order in which they run. */
    Transforms.Compilers transforms(Project project, Supplier<Map<Path, String>> pages) {
        NodeCompilers compilers = new NodeCompilers(project, node, results);
        SassTransform sassFiles = new SassTransform(project, sass);
        TailwindTransform tailwind4 = new TailwindTransform(project, tailwind.forNextBuild(), results, pages);
        PostCssTransform postCss = new PostCssTransform(project, compilers, tailwind4);
        List<Transform> all = List.of(
                new VueTransform(project, compilers),
                new SvelteTransform.Preprocessing(project, compilers, sassFiles, postCss, esbuild),
                new SvelteTransform(project, compilers, sassFiles, postCss, esbuild),
                new SvgrTransform(project, compilers),
                sassFiles,
                new LessTransform(compilers),
                tailwind4,
                postCss,
                new VueTransform.Scoping(project, compilers));
        return new Transforms.Compilers(all, results, packages.inputs());
    }

    public Precompressor precompressor(List<String> formats) {
        return new Precompressor(formats, formats.contains("br") ? Brotli.compressor(engines, 11) : bytes -> bytes);
    }

    public void runPostBuild(Path site, Findings findings) {
        Optional<Path> script = options.get(Option.POST_BUILD);
        if (script.isPresent()) {
            findings.reads().add(script.get());
            findings.reads().add(PostBuild.run(script.get(), site, node, options, host));
        }
    }

    @Override
    public void close() {
        try (esbuild;
                sass;
                node) {
            loadedHooks.clear();
        }
    }
}
