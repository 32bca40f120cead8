package dev.biu.build.bundling;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.ResultCache;
import dev.biu.packages.BuiltIns;
import dev.biu.packages.PackageImport;
import dev.biu.packages.project.NodeModules;
import dev.biu.source.Checksum;
import dev.biu.source.Layout;
import dev.biu.source.Project;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The imports of packages for which Vite gives an empty module: those of Node.js, and optional peers that are not
 * installed. Packages have them on paths that a browser never takes. They are learned from a failed run of esbuild, so
 * that other projects pay nothing, and are remembered for the next build. Thread-safe.
 */
public final class AbsentModules {

    public static final Plugin.Resolution EMPTY =
            new Plugin.Resolution("data:text/javascript,module.exports={}", "dataurl", "", false, true);

    private final Layout layout;
    private final ResultCache results;
    private final String key;
    private final Map<Use, Known> known = new ConcurrentHashMap<>();

    public record Use(String importer, String specifier) {}

    /** @param checksum the importer's, since esbuild lets the same import pass where its failure is caught */
    private record Known(long checksum, Diagnostic warning) {}

    public AbsentModules(Project project, ResultCache results) {
        this.layout = project.layout();
        this.results = results;
        this.key = layout.madeForAnotherTool()
                ? "absent modules " + layout.project() + "\n" + CacheKey.withoutConstants(project.options(), layout)
                : "";
        CacheFile.Reader in = key.isEmpty() ? null : results.get(key).orElse(null);
        for (long count = in == null ? 0 : in.number(); in != null && count > 0; count--) {
            Use use = new Use(in.string(), in.string());
            long checksum = in.number();
            judge(use).filter(now -> now.checksum() == checksum).ifPresent(now -> known.put(use, now));
        }
    }

    /** Returns the imports among the errors that get an empty module from now on. */
    public synchronized List<Use> learnFrom(List<Message> messages) {
        List<Use> learned = new ArrayList<>();
        for (Message message : layout.madeForAnotherTool() ? messages : List.<Message>of()) {
            Location place = message.diagnostic().location();
            String specifier = message.unresolvedImport().orElse(null);
            if (specifier != null && place != null && layout.isDependency(place.file())) {
                Use use = new Use(place.file().toString(), specifier);
                judge(use).ifPresent(now -> {
                    learned.add(use);
                    known.put(use, now);
                });
            }
        }
        if (!learned.isEmpty()) {
            results.put(key, this::write);
        }
        return learned;
    }

    private void write(CacheFile.Writer out) {
        out.number(known.size());
        known.forEach((use, then) -> {
            out.string(use.importer());
            out.string(use.specifier());
            out.number(then.checksum());
        });
    }

    private static Optional<Known> judge(Use use) {
        Path importer = Path.of(use.importer());
        return kindOf(use.specifier(), importer)
                .map(kind -> new Known(
                        Checksum.of(importer).orElse(0),
                        Diagnostic.warning("\"" + use.specifier() + "\" is " + kind
                                        + ", so this package gets an empty one.")
                                .at(Location.of(importer))
                                .withRemedy("If it needs that in the browser, install it or give it an alias.")));
    }

    /** Returns the alternatives that a resolve filter needs. */
    public List<String> filters() {
        return known.keySet().stream()
                .map(use -> "^" + Job.literal(use.specifier()) + "$")
                .sorted()
                .toList();
    }

    public Optional<Plugin.Resolution> resolve(Plugin.Import request, Plugin.Resolver resolver, Findings findings) {
        Known absent = known.isEmpty() ? null : known.get(new Use(request.importer(), request.path()));
        // It may have been installed since.
        if (absent == null || resolver.resolve(request).isPresent()) {
            return Optional.empty();
        }
        findings.diagnostics().report(absent.warning());
        return Optional.of(EMPTY);
    }

    private static Optional<String> kindOf(String specifier, Path importer) {
        String name = PackageImport.nameOf(specifier).orElse("");
        if (specifier.startsWith("node:") || BuiltIns.contains(name)) {
            return Optional.of("a module of Node.js");
        }
        for (Path folder = importer.getParent(); folder != null; folder = folder.getParent()) {
            Map<String, Object> manifest = NodeModules.readIfValid(folder.resolve("package.json"));
            if (manifest.containsKey("name")) {
                Object peer = Json.object(manifest.get("peerDependenciesMeta")).get(name);
                return Objects.equals(Json.object(peer).get("optional"), true)
                                && NodeModules.find(folder, name).isEmpty()
                        ? Optional.of("an optional module that is not installed")
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }
}
