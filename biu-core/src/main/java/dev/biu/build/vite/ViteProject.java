package dev.biu.build.vite;

import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Json;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import dev.biu.source.findings.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;

/** A Vite config, evaluated now or in an earlier build. Javet starts only when the config or a plugin has to run. */
final class ViteProject {

    private final Options given;
    private final Supplier<ConfigEngines> engines;
    private final BuildScript command;
    private final ConfigScript script;
    private final ResultCache results;
    private final String cacheKey;
    private final Observations observations;
    private final ViteOptions config;
    private final boolean fromCache;
    /** Tells this evaluation from any other. */
    private final long id;

    private final Optional<VitePlugins> plugins;

    /** @param mayBeCached whether an earlier evaluation will do, if all that it read is as it was */
    ViteProject(
            Options given,
            Host host,
            Supplier<ConfigEngines> engines,
            Path file,
            BuildScript command,
            boolean mayBeCached) {
        this.given = given;
        this.engines = engines;
        this.command = command;
        Map<String, String> environment = command.addedTo(host.environment());
        Layout layout = Layout.of(given);
        Path directory = layout.directoryOf(file);
        String verb = given.get(Option.DEVELOPMENT) ? "serve" : "build";
        Map<String, Object> order = Map.of(
                "directory",
                directory.toString(),
                "command",
                verb,
                "mode",
                command.mode(),
                "base",
                command.base(),
                "variables",
                command.variables(),
                "asksForMaps",
                command.sourceMaps(),
                "sourceMaps",
                given.get(Option.SOURCE_MAPS));
        script = new ConfigScript(file, order, environment, engines);
        results = new ResultCache(given, layout, host, Set::of);
        // What a config makes of its own path is unknown, so no other checkout gets its result.
        cacheKey = "vite " + CacheKey.of(given, layout) + layout.project() + file + command.mode() + " "
                + command.base() + command.sourceMaps();

        CacheFile.Reader in = mayBeCached ? results.get(cacheKey).orElse(null) : null;
        Observations earlier = in == null ? null : Observations.read(in, environment);
        Map<String, Object> summary = in != null && earlier != null && earlier.hold() ? parse(in.string()) : Map.of();
        // After a clean, the time of building that a config puts into the code is expected to be new.
        boolean isOutdated = Objects.equals(summary.get("usesClock"), true) && !Files.exists(layout.work());
        fromCache = !summary.isEmpty() && !isOutdated;
        id = fromCache
                ? Objects.requireNonNull(in).number()
                : ThreadLocalRandom.current().nextLong();
        observations = fromCache ? Objects.requireNonNull(earlier) : script.observations();
        config = new ViteOptions(fromCache ? summary : script.summary(), directory);
        plugins = config.texts("plugins").isEmpty() ? Optional.empty() : Optional.of(new VitePlugins(script, config));
    }

    private static Map<String, Object> parse(String json) {
        try {
            return Json.object(Json.parse(json));
        } catch (IOException e) {
            return Map.of();
        }
    }

    ViteOptions config() {
        return config;
    }

    Observations observations() {
        return observations;
    }

    boolean holdsFor(BuildScript now) {
        return now.equals(command) && observations.hold();
    }

    Optional<VitePlugins> plugins() {
        return plugins;
    }

    /** Stands for the config in the key of a site. Anything can come of running a plugin again. */
    String cacheKey() {
        return plugins.isPresent() ? Long.toString(id) : config.cacheKey();
    }

    boolean canBeReused() {
        return !config.is("usesClock") && (plugins.isEmpty() || !script.runsPrograms());
    }

    boolean isFromCache() {
        return fromCache;
    }

    /** A time of building that the config puts into the code should be that of the build which has work to do. */
    boolean mustRunToBuild() {
        return fromCache && (plugins.isPresent() || config.is("usesClock"));
    }

    Setup setup(Map<String, String> variables) {
        Runnable activation =
                () -> script.call("The Vite config", script.file(), "activate", List.of(), new Findings());
        Setup setup = config.setup(given, variables, plugins, activation);
        script.compileWith(new PluginCompilers(engines, setup, Layout.of(setup.options()), config.texts("jsxFlags")));
        return setup;
    }

    /** Only after a good build, by when all that the plugins read is known. */
    void save() {
        if (!fromCache && !script.runsPrograms()) {
            results.put(cacheKey, out -> {
                observations.write(out);
                out.string(Json.write(config.summary(), ""));
                out.number(id);
            });
        }
    }
}
