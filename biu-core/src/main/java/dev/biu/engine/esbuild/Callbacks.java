package dev.biu.engine.esbuild;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Json;
import dev.biu.source.findings.Diagnostics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Carries the callbacks of one build between the protocol and a {@link Plugin}. */
final class Callbacks {

    /** The text of the error with which a failed callback stops the build; the real diagnostics are in the diagnostics. */
    static final String REPORTED = "reported by biu";

    private static final int OWN_REQUEST = 1;

    private final Service service;
    private final Plugin plugin;
    private final Diagnostics diagnostics;
    private final Map<Plugin.Import, Plugin.Resolution> resolved = new ConcurrentHashMap<>();
    private volatile Map<String, Object> ending = Map.of();

    Callbacks(Service service, Plugin plugin, Diagnostics diagnostics) {
        this.service = service;
        this.plugin = plugin;
        this.diagnostics = diagnostics;
    }

    static Map<String, Object> describe(Job job, boolean context) {
        List<Object> onResolve = new ArrayList<>();
        List<Object> onLoad = new ArrayList<>(List.of(Map.of("id", 0, "filter", ".", "namespace", Plugin.VIRTUAL)));
        job.resolveFilters().forEach(filter -> onResolve.add(Map.of("id", 1, "filter", filter, "namespace", "")));
        job.loadFilters().forEach(filter -> onLoad.add(Map.of("id", 2, "filter", filter, "namespace", "file")));

        return Map.of("name", "biu", "onStart", false, "onEnd", context, "onResolve", onResolve, "onLoad", onLoad);
    }

    /** Returns the result that a context delivered in its {@code on-end} request. */
    Map<String, Object> ending() {
        return ending;
    }

    Map<String, Object> answer(Map<String, Object> request) {
        String command = Json.string(request.get("command"));
        if (command.equals("on-resolve")) {
            return guarded(request, () -> resolve(request));
        }
        if (command.equals("on-load")) {
            return guarded(request, () -> load(request));
        }
        if (command.equals("on-end")) {
            ending = request;
        }
        return Map.of("errors", List.of(), "warnings", List.of());
    }

    private Map<String, Object> guarded(Map<String, Object> request, Supplier<Map<String, Object>> callback) {
        Map<String, Object> response =
                new HashMap<>(diagnostics.attempt(callback).orElseGet(Callbacks::failure));
        if (!response.isEmpty()) {
            response.put("id", Json.array(request.get("ids")).get(0));
        }
        return response;
    }

    private static Map<String, Object> failure() {
        return Map.of(
                "errors",
                List.of(Map.of(
                        "id",
                        "",
                        "pluginName",
                        "biu",
                        "text",
                        REPORTED,
                        "location",
                        Json.NULL,
                        "notes",
                        List.of(),
                        "detail",
                        -1)));
    }

    private Map<String, Object> resolve(Map<String, Object> request) {
        if (Integer.valueOf(OWN_REQUEST).equals(request.get("pluginData"))) {
            return Map.of();
        }
        Plugin.Import wanted = new Plugin.Import(
                Json.string(request.get("path")),
                Json.string(request.get("importer")),
                Json.string(request.get("resolveDir")),
                Json.string(request.get("kind")));
        Object key = request.getOrDefault("key", -1);
        return plugin.resolve(wanted, other -> resolveOnce(key, other))
                .map(found -> Map.<String, Object>of(
                        "path", found.path(),
                        "namespace", found.namespace(),
                        "suffix", found.suffix(),
                        "external", found.external(),
                        "sideEffects", found.sideEffects()))
                .orElse(Map.of());
    }

    /** The answer is the same for all files of a folder. */
    private Optional<Plugin.Resolution> resolveOnce(Object key, Plugin.Import wanted) {
        Plugin.Import question = new Plugin.Import(wanted.path(), "", wanted.directory(), wanted.kind());
        Plugin.Resolution known = resolved.get(question);
        Optional<Plugin.Resolution> found = known == null ? resolveNatively(key, wanted) : Optional.of(known);
        found.ifPresent(target -> resolved.put(question, target));
        return found;
    }

    private Optional<Plugin.Resolution> resolveNatively(Object key, Plugin.Import wanted) {
        Map<String, Object> found = service.request(Map.of(
                "command",
                "resolve",
                "key",
                key,
                "pluginName",
                "biu",
                "pluginData",
                OWN_REQUEST,
                "path",
                wanted.path(),
                "importer",
                wanted.importer(),
                "namespace",
                "file",
                "resolveDir",
                wanted.directory(),
                "kind",
                wanted.kind()));
        if (!"file".equals(found.get("namespace")) || Boolean.TRUE.equals(found.get("external"))) {
            return Optional.empty();
        }
        return Optional.of(new Plugin.Resolution(
                Json.string(found.get("path")),
                "file",
                Json.string(found.get("suffix")),
                false,
                Boolean.TRUE.equals(found.get("sideEffects"))));
    }

    private Map<String, Object> load(Map<String, Object> request) {
        return plugin.load(new Plugin.Module(
                        Json.string(request.get("path")),
                        Json.string(request.get("namespace")),
                        Json.string(request.get("suffix")),
                        Json.string(Json.object(request.get("with")).get("type"))))
                .map(source -> Map.<String, Object>of(
                        "contents", source.text().getBytes(UTF_8),
                        "loader", source.loader(),
                        "resolveDir", source.directory().toString()))
                .orElse(Map.of());
    }
}
