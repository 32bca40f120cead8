package dev.biu.build;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.engine.javet.ModuleCompiler;
import dev.biu.io.Json;
import dev.biu.source.Layout;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.text.Code;
import dev.biu.source.text.SourceMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Bundles the user's hooks, post-build script and Tailwind plugins for Javet. */
record NodeBundler(Esbuild esbuild, Layout layout, Supplier<List<Path>> packageRoots) implements ModuleCompiler {

    @Override
    public Compiled compile(Path entry) {
        List<String> flags = List.of(
                "--bundle",
                "--platform=node",
                "--format=cjs",
                "--metafile",
                "--sourcemap=external",
                "--define:import.meta.url=" + Json.quote(entry.toUri().toString()),
                "--define:import.meta.filename=" + Json.quote(entry.toString()),
                "--define:import.meta.dirname="
                        + Json.quote(layout.directoryOf(entry).toString()));
        Job job = new Job(Map.of("module", entry.toString()), flags, List.of(), List.of(), packageRoots.get());
        Outcome outcome = esbuild.build(job, new Plugin() {}, new Diagnostics());
        if (!outcome.succeeded()) {
            throw new BiuException(
                    outcome.messages().stream()
                            .map(Message::diagnostic)
                            .filter(Diagnostic::isError)
                            .toList(),
                    null);
        }
        Code code = outcome.output("module.js");
        SourceMap map = Objects.requireNonNull(code.map());
        return new Compiled(
                code.text(),
                map.withSources(source ->
                                layout.project().resolve(source).normalize().toString())
                        .toJson(),
                outcome.metafile().inputs().keySet().stream()
                        .filter(id -> !Metafile.isVirtual(id))
                        .map(id -> Metafile.file(layout.project(), id))
                        .collect(Collectors.toSet()));
    }
}
