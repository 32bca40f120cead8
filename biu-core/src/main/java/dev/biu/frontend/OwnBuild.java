package dev.biu.frontend;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.FrontEnd;
import dev.biu.api.Host;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.AtomicFiles;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.output.Precompressor;
import dev.biu.output.Site;
import dev.biu.output.cache.ResultCache;
import dev.biu.packages.manager.PackageManager;
import dev.biu.packages.project.NodeModules;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Runs the build that a front end has, and puts its site where the build tool packages it. */
public final class OwnBuild {
    private final FrontEnd frontEnd;
    private final Options options;
    private final Layout layout;
    private final FrontEndProject project;
    private final ScriptRunner runner;

    /**
     * A site that is yet to be written.
     *
     * @param folder where it is packaged from
     * @param copied the files that go to the output folder
     * @param placed those that stay where the script writes them
     * @param wasRun false if the cache had it
     */
    public record Built(Path folder, Site copied, Map<Path, Content> placed, boolean wasRun) {}

    public OwnBuild(
            FrontEnd frontEnd, Options options, Host host, Layout layout, ResultCache results, Workers workers) {
        this.frontEnd = frontEnd;
        this.options = options;
        this.layout = layout;
        this.project = new FrontEndProject(options, host, layout, frontEnd.folder(), workers);
        this.runner = new ScriptRunner(project, results);
    }

    /** Installs, runs the script or reuses its result, and removes what an earlier run has left. */
    public Built build(Optional<Precompressor> precompressor) {
        Script script = frontEnd.viteConfig().isPresent()
                ? new Script("vite", List.of("build"))
                : Script.parse(options.get(Option.BUILD_SCRIPT));
        if (frontEnd.viteConfig().isEmpty()) {
            script.requireIn(project.folder(), Option.BUILD_SCRIPT.name());
        }
        ScriptRunner.Outcome outcome = runner.run(script, () -> command(script), true);
        return place(outcome.result().site().orElseThrow(), outcome, precompressor);
    }

    /** Installs the packages, for a tool other than the script. Returns the folders that hold them. */
    public List<Path> install() {
        project.manager().install();
        return Stream.of(project.folder(), project.manager().root())
                .map(folder -> folder.resolve("node_modules"))
                .distinct()
                .toList();
    }

    /** Tells whether a change is only the echo of what a script has written. */
    public boolean isEcho(Set<Path> changed) {
        if (changed.isEmpty()) {
            return false;
        }
        Leftovers leftovers = new Leftovers(runner.results(), layout);
        FileTrees files = project.files();
        return changed.stream()
                .allMatch(path -> !files.covers(project.folder(), path)
                        || files.digest(path).equals(FileStates.FOLDER)
                        || leftovers.holds(path, files.states)
                        || leftovers.sites.stream().anyMatch(path::startsWith));
    }

    private ProcessBuilder command(Script script) {
        return frontEnd.viteConfig()
                .map(config -> vite(project.manager(), project.folder(), config, "build"))
                .orElseGet(() -> project.manager().script(script.name(), script.arguments()));
    }

    /** Returns the process for a command of the project's own Vite, where no script runs that. */
    public static ProcessBuilder vite(PackageManager manager, Path folder, Path config, String command) {
        Path vite = NodeModules.find(folder, "vite")
                .orElseThrow(() -> new BiuException(
                        Diagnostic.error("The package vite is not installed.").at(Location.of(config))));
        return manager.nodeScript(vite.resolve("bin/vite.js"), List.of(command, "--config", config.toString()))
                .directory(AtomicFiles.parent(config).toFile());
    }

    private Built place(Path site, ScriptRunner.Outcome outcome, Optional<Precompressor> precompressor) {
        Map<String, OutputFile> files = new TreeMap<>();
        outcome.result().files().forEach((file, content) -> {
            if (file.startsWith(site)) {
                String path = SitePaths.between(site, file);
                files.put(path, new OutputFile(path, path, kind(path), content));
            }
        });
        Map<String, String> hashed = new TreeMap<>();
        outcome.result()
                .hashed()
                .forEach(path -> hashed.put(
                        path, Objects.requireNonNull(files.get(path)).content().digest()));
        precompressor.ifPresent(compressor -> project.workers()
                .map(List.copyOf(files.values()), compressor::copiesOf)
                .forEach(copies -> copies.forEach(copy -> files.putIfAbsent(copy.path(), copy))));
        Map<Path, Content> placed = new TreeMap<>();
        Map<String, OutputFile> copied = new TreeMap<>(staticFiles());
        if (!SiteFinder.isPackaged(site, project.packaged())) {
            copied.putAll(files);
            return new Built(layout.output(), new Site(copied, Map.of(), hashed), placed, outcome.wasRun());
        }
        Optional<Path> copy = lateCopy(site);
        files.forEach((path, file) -> {
            placed.put(site.resolve(path), file.content());
            copy.ifPresent(folder -> placed.put(folder.resolve(path), file.content()));
        });
        copied.keySet().removeIf(path -> placed.containsKey(layout.output().resolve(path)));
        return new Built(site, new Site(copied, Map.of(), hashed), placed, outcome.wasRun());
    }

    /** Returns where the site must go too, if it lies among resources that the build tool has copied already. */
    private Optional<Path> lateCopy(Path site) {
        return options.get(Option.COPIED_DIRECTORIES).entrySet().stream()
                .filter(copy -> site.startsWith(Layout.real(copy.getKey())))
                .map(copy -> Layout.real(copy.getValue())
                        .resolve(Layout.real(copy.getKey()).relativize(site)))
                .findFirst();
    }

    /** A folder named static beside the package.json is the framework's own. */
    private Map<String, OutputFile> staticFiles() {
        Map<String, OutputFile> files = new TreeMap<>();
        if (options.isSet(Option.STATIC_DIRECTORY) || layout.statics().endsWith("src/main/static")) {

            Scanner.statics(layout, Set.of(), project.workers()).forEach((path, file) -> {
                layout.refusal(file.file()).ifPresent(refusal -> {
                    throw new BiuException(refusal);
                });
                Content content =
                        new Content.OnDisk(file.file(), file.stamp().size(), FileStates.digestOf(file.file()));
                files.put(path, new OutputFile(path, path, OutputFile.Kind.COPY, content));
            });
        }
        return files;
    }

    private static OutputFile.Kind kind(String path) {
        return switch (SitePaths.extension(path)) {
            case "html" -> OutputFile.Kind.PAGE;
            case "js", "mjs" -> OutputFile.Kind.SCRIPT;
            case "css" -> OutputFile.Kind.STYLESHEET;
            case "map" -> OutputFile.Kind.SOURCE_MAP;
            default -> OutputFile.Kind.ASSET;
        };
    }
}
