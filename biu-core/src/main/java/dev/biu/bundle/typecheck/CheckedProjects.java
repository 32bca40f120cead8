package dev.biu.bundle.typecheck;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.page.PageFinder;
import dev.biu.bundle.toolchain.TsconfigFiles;
import dev.biu.bundle.toolchain.TsconfigFiles.Layer;
import dev.biu.io.Json;
import dev.biu.packages.project.NodeModules;
import dev.biu.source.Layout;
import dev.biu.source.SourceFile;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Writes out what TypeScript is to check. The native compiler refuses some options of older versions and has other
 * defaults, so it gets a copy of each tsconfig.json that says the same in its own words, with absolute paths.
 *
 * @param typeRoot the folder of biu's own declarations
 */
record CheckedProjects(SourceTree tree, Options options, List<Path> packageRoots, Path typeRoot, Findings findings) {

    static final String OWN_TYPES = "biu-imports";
    private static final String NAME = "tsconfig.json";

    private static final Map<String, Object> DEFAULTS = Map.of(
            "strict",
            true,
            "target",
            "esnext",
            "module",
            "preserve",
            "moduleDetection",
            "force",
            "jsx",
            "react-jsx",
            "allowJs",
            true,
            "allowImportingTsExtensions",
            true,
            "noUncheckedSideEffectImports",
            false);

    /** Those that only matter for output, and those that are gone. */
    private static final List<String> DROPPED =
            List.of(("baseUrl composite incremental tsBuildInfoFile declaration declarationMap"
                            + " declarationDir emitDeclarationOnly isolatedDeclarations outDir outFile out plugins downlevelIteration esModuleInterop"
                            + " allowSyntheticDefaultImports alwaysStrict importsNotUsedAsValues preserveValueImports charset"
                            + " suppressImplicitAnyIndexErrors suppressExcessPropertyErrors keyofStringsOnly noStrictGenericChecks"
                            + " noImplicitUseStrict ignoreDeprecations")
                    .split(" "));

    /** @param origin the user's own file, if there is one */
    record Checked(Optional<Path> origin, Map<String, Object> config) {}

    List<Checked> all() {
        Set<Path> configs = new LinkedHashSet<>();
        List<String> loose = new ArrayList<>();
        Optional<Path> ofRoot = nearest(tree.layout().source());
        Predicate<String> excluded = PageFinder.excluded(options);
        for (SourceFile file : tree.listing().sources().values()) {
            if (file.extension().matches("[cm]?ts|tsx") && !excluded.test(file.path())) {
                ofRoot.or(() -> nearest(tree.layout().directoryOf(file.file())))
                        .ifPresentOrElse(
                                config -> addWithReferences(config, configs), () -> loose.add(text(file.file())));
            }
        }
        // A tool's configuration runs in Node.js, for which the defaults have no types.
        loose.removeIf(path -> path.matches(".*\\.config\\.[cm]?ts"));
        List<Checked> projects = new ArrayList<>();
        configs.stream()
                .filter(config -> !files().isSolution(config))
                .map(this::copy)
                .forEach(projects::add);
        if (!loose.isEmpty()) {
            Map<String, Object> completed =
                    completed(new TreeMap<>(DEFAULTS), tree.layout().source());
            projects.add(new Checked(Optional.empty(), Map.of("compilerOptions", completed, "files", loose)));
        }
        return projects;
    }

    private TsconfigFiles files() {
        return new TsconfigFiles(tree, findings);
    }

    private Optional<Path> nearest(Path start) {
        Path top = Layout.real(options.get(Option.ROOT_DIRECTORY));
        return upFrom(start)
                .filter(folder -> folder.startsWith(top)
                        || folder.startsWith(tree.layout().source()))
                .flatMap(folder -> tree.probe(folder, NAME, findings.reads()).stream())
                .findFirst();
    }

    private void addWithReferences(Path config, Set<Path> configs) {
        if (configs.add(config)) {
            files().references(config).forEach(other -> addWithReferences(other, configs));
        }
    }

    private Checked copy(Path file) {
        Path folder = tree.layout().directoryOf(file);
        Map<String, Object> config = new TreeMap<>();
        Map<String, Object> compiler = new TreeMap<>();
        Path pathsFolder = folder;
        Path baseUrl = null;
        for (Layer layer : files().chain(file)) {
            Path from = tree.layout().directoryOf(layer.file());
            compiler.putAll(layer.options());
            anchor(layer.json(), List.of("files", "include", "exclude"), from, folder, config);
            anchor(layer.options(), List.of("typeRoots", "rootDirs"), from, folder, compiler);
            pathsFolder = layer.options().containsKey("paths") ? from : pathsFolder;
            baseUrl = layer.options().get("baseUrl") instanceof String url
                    ? Path.of(absolute(url, from, folder))
                    : baseUrl;
        }
        Map<String, Object> paths = new LinkedHashMap<>();
        Map<String, Object> written = Json.object(compiler.get("paths"));
        anchor(written, List.copyOf(written.keySet()), baseUrl == null ? pathsFolder : baseUrl, folder, paths);
        if (baseUrl != null) {
            paths.putIfAbsent("*", List.of(text(baseUrl) + "/*"));
        }
        compiler.put("paths", paths);
        if (!config.containsKey("files")) {
            config.putIfAbsent("include", List.of(text(folder) + "/**/*"));
        }
        List<String> exclude = new ArrayList<>(Json.strings(config.get("exclude")));
        exclude.addAll(List.of(text(tree.layout().build()), text(tree.layout().output())));
        config.put("exclude", exclude);
        modernise(compiler, folder);
        config.put("compilerOptions", completed(compiler, folder));
        return new Checked(Optional.of(file), config);
    }

    private static void modernise(Map<String, Object> compiler, Path folder) {
        compiler.keySet().removeAll(DROPPED);
        if (is(compiler, "target", "es[35]")) {
            compiler.put("target", "es2015");
        }
        if (is(compiler, "moduleResolution", "node|node10|classic")) {
            compiler.put("moduleResolution", "bundler");
        }
        if (is(compiler, "module", "amd|umd|system|none")) {
            compiler.put("module", "preserve");
        }
        boolean isOlder = NodeModules.find(folder, "typescript")
                .filter(found ->
                        NodeModules.manifest(found, "typescript").version().matches("[1-5]\\..*"))
                .isPresent();
        if (isOlder) {
            compiler.putIfAbsent("strict", false);
            compiler.putIfAbsent("noUncheckedSideEffectImports", false);
        }
    }

    private Map<String, Object> completed(Map<String, Object> compiler, Path folder) {
        compiler.put("noEmit", true);
        compiler.put("rootDir", text(Objects.requireNonNullElse(folder.getRoot(), folder)));
        compiler.putIfAbsent("skipLibCheck", true);

        List<Path> roots = new ArrayList<>(
                upFrom(folder).map(each -> each.resolve(NodeModules.NAME)).toList());
        roots.addAll(packageRoots);
        List<String> types = new ArrayList<>(Json.strings(compiler.getOrDefault("types", List.of("*"))));
        List<String> typeRoots = new ArrayList<>(Json.strings(compiler.get("typeRoots")));
        if (typeRoots.isEmpty()) {
            roots.forEach(root -> typeRoots.add(text(root.resolve("@types"))));
        }
        if (!types.contains("*")) {
            // The copy lies elsewhere, so a package that "types" names would not be found from there.
            roots.forEach(root -> typeRoots.add(text(root)));
        }
        typeRoots.add(text(typeRoot));
        types.add(OWN_TYPES);
        compiler.put("types", types);
        compiler.put("typeRoots", typeRoots);

        Map<String, Object> paths = new LinkedHashMap<>(Json.object(compiler.get("paths")));
        List<String> anywhere = new ArrayList<>(Json.strings(paths.get("*")));
        packageRoots.stream()
                .filter(Files::isDirectory)
                .forEach(root -> anywhere.addAll(List.of(text(root) + "/@types/*", text(root) + "/*")));
        if (!anywhere.isEmpty()) {
            paths.put("*", anywhere);
        }
        paths.putIfAbsent("/*", List.of(text(tree.layout().source()) + "/*"));
        compiler.put("paths", paths);
        return compiler;
    }

    private static boolean is(Map<String, Object> compiler, String option, String regex) {
        return Json.string(compiler.get(option)).matches("(?i)" + regex);
    }

    /** Copies lists of paths, made absolute. */
    private static void anchor(
            Map<String, Object> from, List<String> keys, Path base, Path configDir, Map<String, Object> into) {
        for (String key : keys) {
            if (from.containsKey(key)) {
                into.put(
                        key,
                        Json.strings(from.get(key)).stream()
                                .map(path -> absolute(path, base, configDir))
                                .toList());
            }
        }
    }

    /** By text, since these hold wildcards, which are no part of a path on Windows. */
    private static String absolute(String written, Path base, Path configDir) {
        String path = written.replace("${configDir}", text(configDir));
        return new File(path).isAbsolute() ? path : text(base) + "/" + path;
    }

    private static Stream<Path> upFrom(Path start) {
        return Stream.iterate(start, Objects::nonNull, Path::getParent);
    }

    private static String text(Path path) {
        return path.normalize().toString().replace('\\', '/');
    }
}
