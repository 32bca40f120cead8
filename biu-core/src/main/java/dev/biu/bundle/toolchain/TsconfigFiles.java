package dev.biu.bundle.toolchain;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.biu.io.Json;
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

/** Reads tsconfig.json files, with those that they extend. */
public record TsconfigFiles(SourceTree tree, Findings findings) {

    /** One file of a chain. */
    public record Layer(Path file, Map<String, Object> json) {

        public Map<String, Object> options() {
            return Json.object(json.get("compilerOptions"));
        }
    }

    /** Returns a file and all that it extends. A later one wins. */
    public List<Layer> chain(Path file) {
        List<Layer> layers = new ArrayList<>();
        collect(file, new HashSet<>(), layers);
        return layers;
    }

    /** Returns the compiler options, with those that are inherited. */
    public Map<String, Object> options(Path file) {
        Map<String, Object> options = new TreeMap<>();
        chain(file).forEach(layer -> options.putAll(layer.options()));
        return options;
    }

    /** Returns the projects that a file refers to. */
    public List<Path> references(Path file) {
        return Json.array(parse(file).get("references")).stream()
                .flatMap(reference ->
                        locate(file, Json.string(Json.object(reference).get("path"))).stream())
                .toList();
    }

    /** Tells whether a file only refers to others, and has no sources of its own. */
    public boolean isSolution(Path file) {
        Map<String, Object> json = parse(file);
        return json.get("files") instanceof List<?> files
                && files.isEmpty()
                && Json.array(json.get("include")).isEmpty();
    }

    public Map<String, Object> parse(Path file) {
        try (JsonParser parser = Json.parser(tree.read(file, findings).text())) {
            parser.enable(JsonReadFeature.ALLOW_JAVA_COMMENTS.mappedFeature());
            parser.enable(JsonReadFeature.ALLOW_TRAILING_COMMA.mappedFeature());
            parser.nextToken();
            return Json.object(Json.read(parser));
        } catch (IOException e) {
            return Map.of(); // esbuild reports the fault, with its place
        }
    }

    private void collect(Path file, Set<Path> seen, List<Layer> layers) {
        if (seen.add(file)) {
            Map<String, Object> json = parse(file);
            Object parents = json.getOrDefault("extends", List.of());
            for (String parent : Json.strings(parents instanceof String ? List.of(parents) : parents)) {
                locate(file, parent).ifPresent(found -> collect(found, seen, layers));
            }
            layers.add(new Layer(file, json));
        }
    }

    private Optional<Path> locate(Path from, String written) {
        Optional<Path> found = Optional.empty();
        Path directory = tree.layout().directoryOf(from);
        for (String ending : List.of("", ".json", "/tsconfig.json")) {
            found = found.or(() -> tree.probe(directory, written + ending, findings.reads()));
            for (Path above = directory;
                    found.isEmpty() && !written.startsWith(".") && above != null;
                    above = above.getParent()) {
                found = tree.probe(above, "node_modules/" + written + ending, findings.reads());
            }
        }
        return found;
    }
}
