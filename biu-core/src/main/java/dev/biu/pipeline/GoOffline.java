package dev.biu.pipeline;

import dev.biu.api.BiuException;
import dev.biu.api.BuildPart;
import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import dev.biu.engine.AllEngines;
import dev.biu.engine.Engines;
import dev.biu.engine.javet.PostBuild;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.io.UserCache;
import dev.biu.packages.Packages;
import dev.biu.packages.manager.PackageManager;
import dev.biu.source.Layout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * Fetches what a build needs by running one whose results are thrown away, so no list of needs can go stale. Where the
 * sources are not there yet, as in an early layer of a container image, every engine is fetched.
 */
public final class GoOffline {
    private GoOffline() {}

    public static BuildResult run(Options options, Host host, boolean hasRuntime) {
        long start = System.nanoTime();
        Layout layout = Layout.of(options);
        Path scratch = layout.work().resolve("go-offline");
        List<Diagnostic> own = new ArrayList<>();
        List<Diagnostic> all = new ArrayList<>();
        try {
            Optional<FrontEnd> frontEnd = FrontEnd.find(options);
            if (frontEnd.isPresent()) {
                PackageManager.of(options, host, frontEnd.get().folder()).fetch();
            } else {
                own.addAll(new Packages(options, host).prepareAll());
            }
            // A result from a cache would hide the engine that made it.
            delete(layout.work().resolve("cache"));
            BuildResult built = new BuildResult(List.of(), List.of(), List.of(), Duration.ZERO);
            boolean namesSources = options.isSet(Option.SOURCE_DIRECTORY)
                    || !options.get(Option.ENTRIES).isEmpty();
            if (!namesSources || Files.isDirectory(layout.source())) {
                try (Pipeline pipeline = new Pipeline(into(scratch, options), host)) {
                    built = pipeline.bundle();
                }
            }
            own.removeAll(built.diagnostics());
            all.addAll(built.diagnostics());
            Engines engines = new Engines(options, host);
            if (frontEnd.isPresent()) {
                fetchBesideScript(options, engines);
            } else if (built.succeeded() && built.outputs().isEmpty()) {
                host.log(Level.INFO, "Without sources, any engine may be needed, so all are fetched.");
                own.addAll(AllEngines.fetch(engines));
            } else if (options.get(Option.POST_BUILD)
                    .filter(script -> !PostBuild.isShellScript(script))
                    .isPresent()) {
                engines.esbuild();
                engines.javet();
            }
            if (hasRuntime) {
                AllEngines.fetchCompressors(engines, options);
            }
            delete(scratch);
        } catch (BiuException e) {
            own.addAll(e.diagnostics());
        }
        new Reporter(host, layout).diagnostics(own);
        all.addAll(own);
        BuildResult result = new BuildResult(all, List.of(), List.of(), Duration.ofNanos(System.nanoTime() - start));
        if (result.succeeded()) {
            host.log(
                    Level.INFO,
                    "The engines and packages for an offline build are in " + UserCache.directory(options, host));
        }
        return result;
    }

    /** The script is not run, so nothing asks for the engines of the steps that follow it. */
    private static void fetchBesideScript(Options options, Engines engines) {
        if (options.get(Option.TYPE_CHECK)
                || options.get(Option.PRECOMPRESS).contains("br")
                || options.get(Option.POST_BUILD).isPresent()) {
            var unused = AllEngines.fetch(engines);
        }
    }

    /** Sends every output to a scratch folder. The post-build script is not run, since it may publish. */
    private static Options into(Path scratch, Options options) {
        UnaryOperator<Path> aside = output -> scratch.resolve(Integer.toHexString(output.hashCode()));
        UnaryOperator<List<TemplateDirectory>> templates = folders -> folders.stream()
                .map(each -> new TemplateDirectory(each.source(), aside.apply(each.output())))
                .toList();
        InPlace inPlace = options.get(Option.IN_PLACE);
        List<InPlace.Folder> folders = inPlace.folders().stream()
                .map(each -> new InPlace.Folder(each.source(), aside.apply(each.output())))
                .toList();
        return options.with(Option.OUTPUT_DIRECTORY, aside.apply(options.get(Option.OUTPUT_DIRECTORY)))
                .with(Option.BUILD_CACHE, false)
                .with(Option.PART, BuildPart.REST)
                .with(Option.TEMPLATE_DIRECTORIES, templates.apply(options.get(Option.TEMPLATE_DIRECTORIES)))
                .with(Option.IN_PLACE, new InPlace(folders, Map.of(), inPlace.neighbours(), true, Optional.empty()))
                .with(Option.POST_BUILD, Optional.empty());
    }

    private static void delete(Path folder) {
        try {
            Folders.delete(folder);
        } catch (IOException e) {
            throw Failures.cannot("delete", folder, e);
        }
    }
}
