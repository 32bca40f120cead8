package dev.biu.bundle.toolchain;

import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.engine.javet.ModuleCompiler;
import dev.biu.io.Json;
import dev.biu.source.Layout;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.text.Code;
import dev.biu.source.text.SourceMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Bundles the user's hooks, post-build script and configuration files for Javet. */
public record NodeBundler(Esbuild esbuild, Layout layout, Supplier<List<Path>> packageRoots) implements ModuleCompiler {
    private static final String WITHOUT_PACKAGES = "--packages=external";

    /** CommonJS where that can be, since it lets sloppy code and {@code module.exports} be. */
    @Override
    public Compiled compile(Path entry) {
        Outcome outcome = bundle(entry, List.of("--format=cjs"));
        boolean awaits = outcome.messages().stream()
                .anyMatch(message -> message.diagnostic().message().startsWith("Top-level await"));
        return awaits ? compiled(bundle(entry, esModule(entry)), true) : compiled(outcome, false);
    }

    @Override
    public Compiled compileWithoutPackages(Path entry) {
        List<String> flags = new ArrayList<>(esModule(entry));
        flags.add(WITHOUT_PACKAGES);
        return compiled(bundle(entry, flags), true);
    }

    /** It gets what CommonJS has too: configurations mix the two kinds of module. */
    private List<String> esModule(Path entry) {
        return List.of(
                "--format=esm",
                "--banner:js=const require = process.getBuiltinModule('node:module').createRequire("
                        + Json.quote(entry.toString()) + ");",
                "--define:__filename=" + Json.quote(entry.toString()),
                "--define:__dirname=" + Json.quote(layout.directoryOf(entry).toString()));
    }

    private Outcome bundle(Path entry, List<String> format) {
        List<String> flags = new ArrayList<>(format);
        flags.addAll(List.of(
                "--bundle",
                "--platform=node",
                "--metafile",
                "--sourcemap=external",
                "--define:import.meta.url=" + Json.quote(entry.toUri().toString()),
                "--define:import.meta.filename=" + Json.quote(entry.toString()),
                "--define:import.meta.dirname="
                        + Json.quote(layout.directoryOf(entry).toString())));
        List<String> loaded = format.contains(WITHOUT_PACKAGES) ? List.of(OwnPlaces.FILTER) : List.of();
        Job job = new Job(Map.of("module", entry.toString()), flags, List.of(), loaded, packageRoots.get());
        return esbuild.build(job, new OwnPlaces(entry, layout), new Diagnostics());
    }

    private Compiled compiled(Outcome outcome, boolean esModule) {
        Code code = outcome.orThrow().output("module.js");
        SourceMap map = Objects.requireNonNull(code.map());
        return new Compiled(
                code.text(),
                esModule,
                map.withSources(source ->
                                layout.project().resolve(source).normalize().toString())
                        .toJson(),
                outcome.metafile().inputs().keySet().stream()
                        .filter(id -> !Metafile.isVirtual(id))
                        .map(id -> Metafile.file(layout.project(), id))
                        .collect(Collectors.toSet()));
    }
}
