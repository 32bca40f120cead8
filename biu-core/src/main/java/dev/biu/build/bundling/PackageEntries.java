package dev.biu.build.bundling;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import dev.biu.io.TextFile;
import dev.biu.packages.PackageImport;
import dev.biu.packages.lookup.PackageManifest;
import dev.biu.packages.project.NodeModules;
import dev.biu.source.Layout;
import dev.biu.source.Project;
import dev.biu.source.findings.FilesRead;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Where Vite finds another file of a package than esbuild does, for the packages that a project declares. It adds an
 * extension to what a pattern in {@code exports} gives, prefers {@code module} to a {@code browser} file that is no ES
 * module, and keeps to the browser build of an older Vue.
 *
 * @param unusual the packages to which one of these can apply, by name
 */
public record PackageEntries(Map<String, Installed> unusual) {

    private static final Set<String> CONDITIONS = Set.of("browser", "module", "import");
    private static final String VUE_RUNTIME = "@vue/runtime-dom";

    /** Compiled only for a package that has both files. */
    private static final class Syntax {
        static final Pattern OF_MODULES =
                Pattern.compile("(?m)(?:^|[\\s;}])(?:import\\s*[{*\"']|import\\s+[\\w$]+\\s*(?:,|from\\b)"
                        + "|export\\s*[{*]|export\\s+(?:default|class|function|const|var|let|async)\\b)");
    }

    /** @param module the file that is to be taken for the package itself, if esbuild would take another */
    record Installed(Path folder, PackageManifest manifest, Optional<Path> module) {}

    public static PackageEntries of(Project project, FilesRead reads) {
        Map<String, Installed> unusual = new TreeMap<>();
        if (!project.layout().madeForAnotherTool()) {
            return new PackageEntries(unusual);
        }
        Path root = project.settings().root();
        Map<String, Object> own = project.tree()
                .probe(root, "package.json", reads)
                .map(NodeModules::readIfValid)
                .orElse(Map.of());
        boolean hasOwnOrder =
                project.settings().bundleFlags().stream().anyMatch(flag -> flag.startsWith("--main-fields"));
        for (String kind : List.of("dependencies", "devDependencies")) {
            for (String name : Json.object(own.get(kind)).keySet()) {
                reads.add(root.resolve(NodeModules.NAME).resolve(name).resolve("package.json"));
                NodeModules.find(root, name)
                        .flatMap(folder -> describe(folder, hasOwnOrder))
                        .ifPresent(found -> unusual.put(name, found));
                if (name.equals("vue")) {
                    olderVueRuntime(root).ifPresent(found -> unusual.put(VUE_RUNTIME, found));
                }
            }
        }
        return new PackageEntries(unusual);
    }

    /**
     * Once anything requires a package without {@code exports}, esbuild gives its {@code main} file to all. Before Vue
     * 3.4, that is the build for servers, in which {@code v-bind()} in a style does nothing.
     */
    private static Optional<Installed> olderVueRuntime(Path root) {
        return NodeModules.find(root, "vue")
                .flatMap(vue -> NodeModules.find(Layout.real(vue), VUE_RUNTIME))
                .flatMap(folder -> {
                    Map<String, Object> json = NodeModules.readIfValid(folder.resolve("package.json"));
                    return PlainImports.completed(folder, Json.string(json.get("module")))
                            .filter(unused -> !json.containsKey("exports"))
                            .map(module -> new Installed(folder, PackageManifest.of(json), Optional.of(module)));
                });
    }

    private static Optional<Installed> describe(Path folder, boolean hasOwnOrder) {
        Path file = folder.resolve("package.json");
        String text = Files.isRegularFile(file) ? new String(TextFile.bytes(file), ISO_8859_1) : "";
        boolean hasExports = text.contains("\"exports\"");
        if (hasExports ? !text.contains("/*\"") : hasOwnOrder || !text.contains("\"browser\"")) {
            return Optional.empty();
        }
        PackageManifest manifest = PackageManifest.of(NodeModules.readIfValid(file));
        Optional<Path> module = hasExports ? Optional.empty() : preferredModule(folder, manifest);
        return Optional.of(new Installed(folder, manifest, module))
                .filter(found -> module.isPresent() || !manifest.openPatterns().isEmpty());
    }

    private static Optional<Path> preferredModule(Path folder, PackageManifest manifest) {
        List<Path> both = manifest.fields("browser", "module").stream()
                .flatMap(path -> PlainImports.completed(folder, path).stream())
                .distinct()
                .toList();
        return both.size() == 2
                        && !Syntax.OF_MODULES
                                .matcher(new String(TextFile.bytes(both.get(0)), ISO_8859_1))
                                .find()
                ? Optional.of(both.get(1))
                : Optional.empty();
    }

    /** Returns the alternatives that a resolve filter needs. */
    public List<String> filters() {
        List<String> filters = new ArrayList<>();
        unusual.forEach((name, found) -> {
            found.module().ifPresent(unused -> filters.add("^" + Job.literal(name) + "$"));
            found.manifest().openPatterns().forEach(start -> filters.add("^" + Job.literal(name + "/" + start)));
        });
        return filters;
    }

    /** Returns nothing where esbuild's own answer is Vite's too. */
    public Optional<Plugin.Resolution> resolve(Plugin.Import request, Plugin.Resolver resolver) {
        String name = PackageImport.nameOf(request.path()).orElse("");
        Installed found = unusual.get(name);
        if (found == null || (request.kind().startsWith("require") && !name.equals(VUE_RUNTIME))) {
            return Optional.empty();
        }
        Optional<Path> file = request.path().equals(name)
                ? found.module()
                : found.manifest().exported(request.path().substring(name.length() + 1), CONDITIONS).stream()
                        .findFirst()
                        .filter(target -> !new File(found.folder().toFile(), target).isFile())
                        .flatMap(target -> PlainImports.completed(found.folder(), target));
        // The importer may have a copy of another version. Only esbuild knows whether the file has side effects.
        return file.filter(unused -> NodeModules.find(Path.of(request.directory()), name)
                        .filter(folder -> Layout.real(folder).equals(Layout.real(found.folder())))
                        .isPresent())
                .flatMap(path -> resolver.resolve(
                        new Plugin.Import(path.toString(), request.importer(), request.directory(), request.kind())));
    }
}
