package dev.biu.build.vite;

import dev.biu.api.Hooks;
import dev.biu.io.Json;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.settings.ModulePlugins;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The plugins of a Vite config that run in Javet. */
final class VitePlugins implements ModulePlugins {

    /** They compile one file at a time and read no other. */
    private static final Set<String> PURE = Set.of("vite:vue-jsx", "solid");

    private static final Set<String> NEED_COMPILING = Set.of("ts", "tsx", "jsx");

    private final ConfigScript script;
    private final ViteOptions config;

    /**
     * The kinds of module whose last one was compiled for a hook as biu gave it. The next is then compiled ahead, since Node.js
     * runs one call at a time and would wait for it.
     */
    private final Set<String> compiledAsGiven = ConcurrentHashMap.newKeySet();

    /** Of the build that is under way, for the hooks that belong to no step of their own. */
    private volatile Findings current = new Findings();

    VitePlugins(ConfigScript script, ViteOptions config) {
        this.script = script;
        this.config = config;
    }

    /** Runs the hooks that come before a build. They may write sources. */
    void begin(Set<Path> changed, Findings findings) {
        current = findings;
        List<String> files = changed.stream().map(Path::toString).sorted().toList();
        script.call("Starting the Vite plugins", script.file(), "begin", List.of(files), findings);
    }

    void end() {
        script.call("The hook buildEnd", script.file(), "end", List.of(), current);
    }

    /** Returns the page hooks that run before {@code %NAME%} is filled in, or those that run after. */
    List<Hooks> pageHooks(boolean early, Path root) {
        Hooks hooks = new Hooks() {
            @Override
            public String transformHtml(String html, String path) {
                return Json.string(script.call(
                        "The hook transformIndexHtml",
                        root.resolve(path),
                        "page",
                        List.of(html, path, early),
                        current));
            }
        };
        return config.texts("hooks").contains("transformIndexHtml") ? List.of(hooks) : List.of();
    }

    @Override
    public List<String> wantedImports(Phase phase) {
        return config.texts(phase == Phase.BEFORE ? "resolvedEarly" : "resolvedLate");
    }

    @Override
    public boolean changesModules() {
        return config.texts("hooks").contains("load") || config.texts("hooks").contains("transform");
    }

    @Override
    public boolean arePure() {
        return PURE.containsAll(config.texts("plugins"));
    }

    @Override
    public Optional<Target> resolve(String specifier, String importer, Phase phase, Findings findings) {
        if (wantedImports(phase).isEmpty()) {
            return Optional.empty();
        }
        Map<String, Object> found = Json.object(script.call(
                "Resolving \"" + specifier + "\"",
                fileOf(importer),
                "resolve",
                List.of(specifier, importer, phase == Phase.BEFORE),
                findings));
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of(new Target(Json.string(found.get("id")), Objects.equals(found.get("external"), true)));
    }

    @Override
    public Optional<Changed> transform(
            String id, Optional<String> code, String language, Phase phase, Findings findings) {
        Map<String, Object> module = new HashMap<>(
                Map.of("id", id, "language", language, "early", phase != Phase.AFTER, "late", phase != Phase.BEFORE));
        code.ifPresent(text -> module.put("code", text));
        String kind = SitePaths.extension(fileOf(id)) + language + phase;
        if (code.isPresent() && compiledAsGiven.contains(kind)) {
            script.compiled(code.get(), id, language).ifPresent(compiled -> module.put("compiled", compiled));
        }
        Map<String, Object> result =
                Json.object(script.call("A Vite plugin", fileOf(id), "transform", List.of(module), findings));
        if (Objects.equals(result.get("compiledAsGiven"), true) && NEED_COMPILING.contains(language)) {
            compiledAsGiven.add(kind);
        } else {
            compiledAsGiven.remove(kind);
        }
        return !result.containsKey("code")
                ? Optional.empty()
                : Optional.of(new Changed(
                        Json.string(result.get("code")),
                        Json.string(result.get("language")),
                        Json.strings(result.get("maps"))));
    }

    private Path fileOf(String id) {
        return ModulePlugins.fileOf(id).orElse(script.file());
    }
}
