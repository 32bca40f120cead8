package dev.biu.build.vite;

import dev.biu.api.Option;
import dev.biu.build.script.Tsconfig;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.engine.javet.NodeCall;
import dev.biu.io.Json;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import dev.biu.source.settings.ModulePlugins;
import dev.biu.source.text.SourceMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Does with esbuild what plugins ask of Vite's own resolver and compiler. */
record PluginCompilers(Supplier<ConfigEngines> engines, Setup setup, Layout layout, List<String> jsxFlags)
        implements NodeCall.Answers {

    @Override
    public Object answer(String question, List<Object> arguments) {
        List<String> texts = Json.strings(arguments);
        return question.equals("resolve")
                ? resolve(texts.get(0), texts.get(1))
                : compile(texts.get(0), texts.get(1), texts.get(2));
    }

    /** Returns an empty string for an import that leads to no file. */
    private String resolve(String specifier, String importer) {
        Path directory = ModulePlugins.fileOf(importer)
                .map(Path::getParent)
                .orElse(setup.settings().root());
        Plugin.Import wanted = new Plugin.Import(
                setup.settings().aliases().apply(specifier).orElse(specifier),
                "",
                directory.toString(),
                "import-statement");
        AtomicReference<String> answer = new AtomicReference<>("");
        // esbuild resolves only in the course of a build, so this is one of nothing.
        Plugin asking = new Plugin() {
            @Override
            public Optional<Resolution> resolve(Import request, Resolver resolver) {
                resolver.resolve(wanted)
                        .ifPresent(found -> answer.set(found.path().replace('\\', '/') + found.suffix()));
                return Optional.of(Resolution.virtual("nothing"));
            }

            @Override
            public Optional<Source> load(Module module) {
                return Optional.of(new Source("", "js", directory));
            }
        };
        Job job = new Job(Map.of("nothing", "nothing"), List.of("--bundle"), List.of("."), List.of(), List.of());
        engines.get().esbuild().build(job, asking, new Diagnostics());
        return Objects.requireNonNull(answer.get());
    }

    private Map<String, Object> compile(String code, String id, String loader) {
        Path file = ModulePlugins.fileOf(id).orElse(layout.source().resolve("module"));
        SourceTree tree =
                new SourceTree(layout, Scanner.Listing.empty(), setup.options().get(Option.ENCODING), Map.of());
        List<String> flags = new ArrayList<>(List.of("--loader=" + loader, "--sourcefile=" + file));
        flags.addAll(Tsconfig.of(file, tree, new Findings()).transformFlags());
        flags.addAll(jsxFlags);
        if (setup.options().get(Option.SOURCE_MAPS)) {
            flags.add("--sourcemap=external");
        }
        Outcome outcome = engines.get().esbuild().transform(code, flags).orThrow();
        SourceMap map = outcome.code().map();
        return Map.of("code", outcome.code().text(), "map", map == null ? Json.NULL : map.toJson());
    }
}
