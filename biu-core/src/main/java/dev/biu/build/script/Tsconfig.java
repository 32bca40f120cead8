package dev.biu.build.script;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.biu.io.Json;
import dev.biu.source.Globs;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The tsconfig.json that governs a script. esbuild reads these files itself; biu reads them for what esbuild leaves
 * out: project references, classic scripts, and telling an alias from a package.
 *
 * @param referenced the project that a solution-style tsconfig.json names for the script
 * @param options the compiler options, with those that are inherited
 */
record Tsconfig(Optional<Path> referenced, Map<String, Object> options) {

    private static final Tsconfig NONE = new Tsconfig(Optional.empty(), Map.of());
    /** Not {@code strict}: a classic script stays sloppy. */
    private static final List<String> FOR_CLASSIC_SCRIPTS =
            List.of("experimentalDecorators", "useDefineForClassFields", "target");

    static Tsconfig of(Path script, SourceTree tree, Findings findings) {
        for (Path folder = script.getParent(); folder != null; folder = folder.getParent()) {
            for (String name : List.of("tsconfig.json", "jsconfig.json")) {
                Optional<Path> file = tree.probe(folder, name, findings.reads());
                if (file.isPresent()) {
                    Reader reader = new Reader(tree, findings, new HashSet<>());
                    Optional<Path> referenced = reader.referencedFor(script, file.get());
                    return new Tsconfig(referenced, reader.options(referenced.orElse(file.get())));
                }
            }
        }
        return NONE;
    }

    List<String> bundleFlags() {
        List<String> flags = new ArrayList<>();
        referenced.ifPresent(file -> flags.add("--tsconfig=" + file));
        flags.add(options.containsKey("jsxFactory") ? "--jsx=transform" : "--jsx=automatic");
        return flags;
    }

    String classicFlag() {
        Map<String, Object> kept = new TreeMap<>(options);
        kept.keySet().retainAll(FOR_CLASSIC_SCRIPTS);
        return "--tsconfig-raw=" + Json.write(Map.of("compilerOptions", kept), "");
    }

    boolean hasAliases() {
        return options.containsKey("paths") || options.containsKey("baseUrl");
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

    private record Reader(SourceTree tree, Findings findings, Set<Path> seen) {

        Optional<Path> referencedFor(Path script, Path file) {
            Map<String, Object> config = parse(file);
            if (!(config.get("files") instanceof List<?> files) || !files.isEmpty()) {
                return Optional.empty();
            }
            return Json.array(config.get("references")).stream()
                    .flatMap(reference ->
                            locate(file, Json.string(Json.object(reference).get("path"))).stream())
                    .filter(project -> includes(project, script))
                    .findFirst();
        }

        private boolean includes(Path project, Path script) {
            List<String> globs = Json.array(parse(project).getOrDefault("include", List.of("**"))).stream()
                    .map(Json::string)
                    .flatMap(glob -> Stream.of(glob, glob.replaceFirst("/$", "") + "/**"))
                    .toList();
            return Globs.matcher(globs).test(SitePaths.between(tree.layout().directoryOf(project), script));
        }

        Map<String, Object> options(Path file) {
            Map<String, Object> options = new TreeMap<>();
            if (seen.add(file)) {
                Map<String, Object> config = parse(file);
                Object parents = config.getOrDefault("extends", List.of());
                for (Object parent : parents instanceof String ? List.of(parents) : Json.array(parents)) {
                    locate(file, Json.string(parent)).ifPresent(found -> options.putAll(options(found)));
                }
                options.putAll(Json.object(config.get("compilerOptions")));
            }
            return options;
        }

        private Optional<Path> locate(Path from, String written) {
            Optional<Path> found = Optional.empty();
            Path directory = tree.layout().directoryOf(from);
            for (String ending : List.of("", ".json", "/tsconfig.json")) {
                found = found.or(() -> tree.probe(directory, written + ending, findings.reads()))
                        .or(() -> tree.probe(
                                tree.layout().project(), "node_modules/" + written + ending, findings.reads()));
            }
            return found;
        }

        private Map<String, Object> parse(Path file) {
            try (JsonParser parser = Json.parser(tree.read(file, findings).text())) {
                parser.enable(JsonReadFeature.ALLOW_JAVA_COMMENTS.mappedFeature());
                parser.enable(JsonReadFeature.ALLOW_TRAILING_COMMA.mappedFeature());
                parser.nextToken();
                return Json.object(Json.read(parser));
            } catch (IOException e) {
                return Map.of(); // esbuild reports the fault, with its place
            }
        }
    }
}
