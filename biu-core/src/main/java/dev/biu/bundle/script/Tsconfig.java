package dev.biu.bundle.script;

import dev.biu.bundle.toolchain.TsconfigFiles;
import dev.biu.io.Json;
import dev.biu.source.Globs;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The tsconfig.json that governs a script. esbuild reads these files itself; biu reads them for what esbuild leaves
 * out: project references, classic scripts, and telling an alias from a package.
 *
 * @param isReferenced whether the file is one that a solution-style tsconfig.json names for the script
 * @param options the compiler options, with those that are inherited
 * @param inPlaceOfFile the flag that hands them over, where esbuild cannot read the file
 */
public record Tsconfig(
        Optional<Path> file, boolean isReferenced, Map<String, Object> options, Optional<String> inPlaceOfFile) {

    static final Tsconfig NONE = new Tsconfig(Optional.empty(), false, Map.of(), Optional.empty());
    /** Not {@code strict}: a classic script stays sloppy. */
    private static final List<String> FOR_CLASSIC_SCRIPTS =
            List.of("experimentalDecorators", "useDefineForClassFields", "target");

    public static Tsconfig of(Path script, SourceTree tree, Findings findings) {
        for (Path folder = script.getParent(); folder != null; folder = folder.getParent()) {
            for (String name : List.of("tsconfig.json", "jsconfig.json")) {
                Optional<Path> file = tree.probe(folder, name, findings.reads());
                if (file.isPresent()) {
                    TsconfigFiles files = new TsconfigFiles(tree, findings);
                    Optional<Path> referenced = referencedFor(script, file.get(), files);
                    return new Tsconfig(
                            referenced.or(() -> file),
                            referenced.isPresent(),
                            files.options(referenced.orElse(file.get())),
                            WideTsconfig.flag(file.get(), referenced.orElse(file.get()), files));
                }
            }
        }
        return NONE;
    }

    List<String> bundleFlags() {
        List<String> flags = new ArrayList<>();
        inPlaceOfFile
                .or(() -> file.filter(unused -> isReferenced).map(named -> "--tsconfig=" + named))
                .ifPresent(flags::add);
        flags.add(jsxFlag());
        return flags;
    }

    /** Returns the flags for compiling one module by itself, as it would be in a bundle. */
    public List<String> transformFlags() {
        return List.of("--tsconfig-raw=" + Json.write(Map.of("compilerOptions", options), ""), jsxFlag());
    }

    private String jsxFlag() {
        return options.containsKey("jsxFactory") ? "--jsx=transform" : "--jsx=automatic";
    }

    String classicFlag() {
        Map<String, Object> kept = new TreeMap<>(options);
        kept.keySet().retainAll(FOR_CLASSIC_SCRIPTS);
        return "--tsconfig-raw=" + Json.write(Map.of("compilerOptions", kept), "");
    }

    /** Returns where an alias may lead, taking all options for the file's own. Only esbuild's answer counts. */
    List<Path> candidatesFor(String specifier) {
        if (file.isEmpty() || !specifier.matches("[^:*?\"<>|\\x00]+")) {
            return List.of();
        }
        List<String> paths = new ArrayList<>();
        Json.object(options.get("paths")).forEach((pattern, targets) -> {
            int star = pattern.indexOf('*');
            if (star < 0 ? specifier.equals(pattern) : specifier.startsWith(pattern.substring(0, star))) {
                String rest = star < 0 ? "" : specifier.substring(star);
                Json.strings(targets).forEach(target -> paths.add(target.replace("*", rest)));
            }
        });
        if (options.containsKey("baseUrl")) {
            paths.add(specifier);
        }
        Path base = file.get().resolveSibling(Json.string(options.get("baseUrl")));
        return paths.stream().map(path -> base.resolve(path).normalize()).toList();
    }

    boolean isAlias(String specifier) {
        for (String pattern : Json.object(options.get("paths")).keySet()) {
            int star = pattern.indexOf('*');
            // A lone star is a fallback for every name, packages too.
            if (star < 0 ? specifier.equals(pattern) : star > 0 && specifier.startsWith(pattern.substring(0, star))) {
                return true;
            }
        }
        return false;
    }

    private static Optional<Path> referencedFor(Path script, Path file, TsconfigFiles files) {
        return (files.isSolution(file) ? files.references(file) : List.<Path>of())
                .stream().filter(project -> includes(project, script, files)).findFirst();
    }

    private static boolean includes(Path project, Path script, TsconfigFiles files) {
        List<String> globs = Json.strings(files.parse(project).getOrDefault("include", List.of("**"))).stream()
                .flatMap(glob -> Stream.of(glob, glob.replaceFirst("/$", "") + "/**"))
                .toList();
        return Globs.matcher(globs).test(SitePaths.between(files.tree().layout().directoryOf(project), script));
    }
}
