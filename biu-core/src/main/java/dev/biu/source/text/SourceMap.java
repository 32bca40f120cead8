package dev.biu.source.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Json;
import dev.biu.io.JsonStrings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * A version 3 source map.
 *
 * @param sourcesContent JSON text, as is {@code names}: they can have megabytes, and are only passed on
 */
public record SourceMap(List<String> sources, String sourcesContent, String names, String mappings) {

    /** Reads a map that one of the engines wrote. */
    public static SourceMap parse(String json) {
        Map<String, String> members = JsonStrings.members(json);
        try {
            String mappings = members.getOrDefault("mappings", "\"\"");
            return new SourceMap(
                    Json.array(Json.parse(members.getOrDefault("sources", "[]"))).stream()
                            .map(Json::string)
                            .toList(),
                    members.getOrDefault("sourcesContent", "[]"),
                    members.getOrDefault("names", "[]"),
                    mappings.substring(1, mappings.length() - 1).replace("\\/", "/"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Maps a text to itself at every word and sign, so that later steps can be traced back to it. */
    public static SourceMap identity(String source, String text) {
        Mappings.Writer out = new Mappings.Writer();
        Lines lines = new Lines(text);
        int[] fields = new int[4];
        boolean inWord = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean wordCharacter = Character.isJavaIdentifierPart(c);
            if (c > ' ' && !(inWord && wordCharacter)) {
                fields[2] = lines.lineOf(i);
                fields[3] = i - lines.start(fields[2]);
                out.add(fields[2], fields[3], fields, 4);
            }
            inWord = wordCharacter;
        }
        return new SourceMap(List.of(source), Json.write(List.of(text), ""), "[]", out.toString());
    }

    /** @param places for some offsets in the generated text, the offset in the original */
    public static SourceMap ofPlaces(
            String source, String original, String generated, NavigableMap<Integer, Integer> places) {
        Mappings.Writer out = new Mappings.Writer();
        Lines before = new Lines(original);
        Lines after = new Lines(generated);
        places.forEach((offset, origin) -> {
            int line = after.lineOf(offset);
            int[] fields = {0, 0, before.lineOf(origin), origin - before.start(before.lineOf(origin))};
            out.add(line, offset - after.start(line), fields, fields.length);
        });
        return new SourceMap(List.of(source), Json.write(List.of(original), ""), "[]", out.toString());
    }

    /** Returns the map of the edited text, given that this is the map of the text before the edits. */
    public SourceMap after(Edited edited) {
        List<Edit> edits = edited.edits();
        if (edits.isEmpty()) {
            return this;
        }
        Lines before = new Lines(edited.original());
        Lines after = new Lines(edited.text());
        Mappings.Writer out = new Mappings.Writer();
        int next = 0;
        int growth = 0;
        for (Mappings.Reader in = new Mappings.Reader(mappings); in.next(); ) {
            int offset = before.start(in.line) + in.fields[0];
            while (next < edits.size() && edits.get(next).end() <= offset) {
                growth += edits.get(next++).growth();
            }
            if (next == edits.size() || edits.get(next).start() >= offset) {
                int line = after.lineOf(offset + growth);
                out.add(line, offset + growth - after.start(line), in.fields, in.fieldCount);
            }
        }
        return new SourceMap(sources, sourcesContent, names, out.toString());
    }

    /** Returns, by offset in the generated text, the place from which the text there came. */
    public NavigableMap<Integer, MapIndex.Place> origins(String generated) {
        Lines lines = new Lines(generated);
        NavigableMap<Integer, MapIndex.Place> origins = new TreeMap<>();
        for (Mappings.Reader in = new Mappings.Reader(mappings); in.next(); ) {
            if (in.fieldCount > 1) {
                origins.put(
                        lines.start(in.line) + in.fields[0],
                        new MapIndex.Place(sources.get(in.fields[1]), in.fields[2], in.fields[3]));
            }
        }
        return origins;
    }

    public SourceMap withSources(UnaryOperator<String> rename) {
        List<String> renamed = new ArrayList<>(sources);
        renamed.replaceAll(rename);
        return new SourceMap(renamed, sourcesContent, names, mappings);
    }

    public String toJson() {
        return "{\"version\":3,\"sources\":" + Json.write(sources, "") + ",\"sourcesContent\":" + sourcesContent
                + ",\"names\":" + names + ",\"mappings\":\"" + mappings + "\"}";
    }

    /** Returns a comment that carries this map, valid at the end of a script or a stylesheet. */
    public String asComment() {
        if (mappings.replace(";", "").isEmpty()) {
            // esbuild would pass over this map, and publish the comment with its absolute paths as part of the source.
            return "";
        }
        return "\n/*# sourceMappingURL=data:application/json;base64,"
                + Base64.getEncoder().encodeToString(toJson().getBytes(UTF_8)) + " */\n";
    }
}
