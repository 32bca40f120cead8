package dev.biu.build.bundling;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import dev.biu.packages.BuiltIns;
import dev.biu.packages.PackageImport;
import dev.biu.packages.project.NodeModules;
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
 * that other projects pay nothing. Thread-safe.
 */
public final class AbsentModules {

    public static final Plugin.Resolution EMPTY =
            new Plugin.Resolution("data:text/javascript,module.exports={}", "dataurl", "", false, true);

    private final Map<Use, Diagnostic> warnings = new ConcurrentHashMap<>();

    public record Use(String importer, String specifier) {}

    /** Returns the imports among the errors that get an empty module from now on. */
    public List<Use> learnFrom(List<Message> messages, Project project) {
        List<Use> learned = new ArrayList<>();
        for (Message message : project.layout().madeForAnotherTool() ? messages : List.<Message>of()) {
            Location place = message.diagnostic().location();
            String specifier = message.unresolvedImport().orElse(null);
            if (specifier != null && place != null && project.layout().isDependency(place.file())) {
                Use use = new Use(place.file().toString(), specifier);
                kindOf(specifier, place.file()).ifPresent(kind -> {
                    learned.add(use);
                    warnings.put(
                            use,
                            Diagnostic.warning(
                                            "\"" + specifier + "\" is " + kind + ", so this package gets an empty one.")
                                    .at(Location.of(place.file()))
                                    .withRemedy("If it needs that in the browser, install it or give it an alias."));
                });
            }
        }
        return learned;
    }

    /** Returns the alternatives that a resolve filter needs. */
    public List<String> filters() {
        return warnings.keySet().stream()
                .map(use -> "^" + Job.literal(use.specifier()) + "$")
                .sorted()
                .toList();
    }

    public Optional<Plugin.Resolution> resolve(Plugin.Import request, Plugin.Resolver resolver, Findings findings) {
        Diagnostic warning = warnings.isEmpty() ? null : warnings.get(new Use(request.importer(), request.path()));
        // It may have been installed since.
        if (warning == null || resolver.resolve(request).isPresent()) {
            return Optional.empty();
        }
        findings.diagnostics().report(warning);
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
