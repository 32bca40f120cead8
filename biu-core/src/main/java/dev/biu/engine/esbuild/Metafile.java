package dev.biu.engine.esbuild;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.biu.io.Json;
import dev.biu.source.MediaTypes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What esbuild read and wrote. An input's id is its path from the working folder, followed by the query of the import.
 *
 * @param outputs by file name
 */
public record Metafile(Map<String, Input> inputs, Map<String, Output> outputs) {

    private static final Pattern NAME_END =
            Pattern.compile("\\.(?:([cm]?[jt]sx?|vue|svelte|s[ac]ss|less)|\\w+)(?=$|\\?|#[^/]*$| with \\{)");

    static final Metafile EMPTY = new Metafile(Map.of(), Map.of());

    /** @param type the {@code type} attribute with which it was imported, or empty */
    public record Input(List<Import> imports, boolean commonJs, String type) {}

    /**
     * @param entryPoint the id of the entry point or lazy import that this stands for; empty for a shared chunk
     * @param bytes how much of it is from each input
     */
    public record Output(String entryPoint, List<Import> imports, Map<String, Integer> bytes) {
        public Set<String> inputs() {
            return bytes.keySet();
        }
    }

    /** @param specifier as it is written; empty where esbuild does not tell */
    public record Import(String path, String specifier, String kind, boolean external) {

        public boolean isLazy() {
            return kind.equals("dynamic-import");
        }
    }

    public List<Import> importsOf(String id) {
        Input input = inputs.get(id);
        return input == null ? List.of() : input.imports();
    }

    public static boolean isVirtual(String id) {
        return id.startsWith(Plugin.VIRTUAL + ":") || id.startsWith("(disabled):") || id.startsWith("<");
    }

    /** Returns the file of an input. */
    public static Path file(Path directory, String id) {
        Path file = directory.resolve(id.substring(0, id.length() - suffix(id).length()));
        return id.startsWith(".") || id.contains("/.") || id.contains("\\") ? file.normalize() : file;
    }

    /** Returns the query, fragment or import attributes at the end of an input's id. */
    public static String suffix(String id) {
        boolean plain = id.indexOf('?') < 0 && id.indexOf('#') < 0 && id.indexOf('{') < 0;
        // A name can hold these signs too, as in "c#.js", so it reaches to its extension where it has a known one.
        for (Matcher end = plain ? null : NAME_END.matcher(id); end != null && end.find(); ) {
            if (end.group(1) != null || !MediaTypes.of("a" + end.group()).equals("application/octet-stream")) {
                return id.substring(end.end());
            }
        }
        for (int i = 1; !plain && i < id.length(); i++) {
            char c = id.charAt(i);
            // A folder can have a # in its name, as in "C#".
            if (c == '?' || (c == '#' && id.indexOf('/', i) < 0) || (c == ' ' && id.startsWith(" with {", i))) {
                return id.substring(i);
            }
        }
        return "";
    }

    /** Builds no tree, since a large project's metafile has megabytes. */
    static Metafile parse(String json) {
        Metafile metafile = new Metafile(new LinkedHashMap<>(), new LinkedHashMap<>());
        try (JsonParser parser = Json.parser(json)) {
            parser.nextToken();
            for (String section = member(parser); section != null; section = member(parser)) {
                for (String id = member(parser); id != null; id = member(parser)) {
                    metafile.readFile(parser, id, section.equals("inputs"));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return metafile;
    }

    private void readFile(JsonParser parser, String id, boolean isInput) throws IOException {
        List<Import> imports = new ArrayList<>();
        Map<String, Object> others = new HashMap<>();
        for (String name = member(parser); name != null; name = member(parser)) {
            if (name.equals("imports")) {
                while (parser.nextToken() == JsonToken.START_OBJECT) {
                    imports.add(readImport(parser));
                }
            } else {
                others.put(name, Json.read(parser));
            }
        }
        if (isInput) {
            String type = Json.string(Json.object(others.get("with")).get("type"));
            inputs.put(id, new Input(imports, "cjs".equals(others.get("format")), type));
        } else {
            Map<String, Integer> held = new LinkedHashMap<>();
            Json.object(others.get("inputs"))
                    .forEach((input, part) -> held.put(
                            input,
                            Json.object(part).get("bytesInOutput") instanceof Number bytes ? bytes.intValue() : 0));
            outputs.put(id, new Output(Json.string(others.get("entryPoint")), imports, held));
        }
    }

    private static Import readImport(JsonParser parser) throws IOException {
        String path = "";
        String specifier = "";
        String kind = "";
        boolean external = false;
        for (String name = member(parser); name != null; name = member(parser)) {
            switch (name) {
                case "path" -> path = parser.getText();
                case "original" -> specifier = parser.getText();
                case "kind" -> kind = parser.getText();
                case "external" -> external = true;
                default -> parser.skipChildren();
            }
        }
        return new Import(path, specifier, kind, external);
    }

    /** Moves to the value of an object's next member, and returns its name. */
    private static @Nullable String member(JsonParser parser) throws IOException {
        String name = parser.nextFieldName();
        if (name != null) {
            parser.nextToken();
        }
        return name;
    }
}
