package dev.biu.source.text;

import dev.biu.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Looks up places in a source map, and puts maps together. Lines and columns count from 0. */
public final class MapIndex {
    /** The generated column, the source, and the line and column there, for each segment of each line. */
    private final Map<Integer, NavigableMap<Integer, int[]>> lines = new HashMap<>();

    private final SourceMap map;

    public record Place(String source, int line, int column) {}

    public MapIndex(SourceMap map) {
        this.map = map;
        for (Mappings.Reader in = new Mappings.Reader(map.mappings()); in.next(); ) {
            if (in.fieldCount > 1) {
                lines.computeIfAbsent(in.line, line -> new TreeMap<>()).put(in.fields[0], in.fields.clone());
            }
        }
    }

    /** Returns where generated text came from. A line without segments came from nowhere. */
    public Optional<Place> origin(int line, int column) {
        return segment(line, column).map(found -> new Place(map.sources().get(found[1]), found[2], found[3]));
    }

    /** Returns a later step's map, led on through this one wherever its source is the text that this one describes. */
    public SourceMap continuing(SourceMap later, Predicate<String> isThisText) {
        Sources sources = new Sources();
        int[] own = sources.add(map, source -> true);
        int[] others = sources.add(later, isThisText.negate());
        Mappings.Writer out = new Mappings.Writer();
        for (Mappings.Reader in = new Mappings.Reader(later.mappings()); in.next(); ) {
            int[] fields = in.fields.clone();
            int count = in.fieldCount;
            if (count > 1 && others[fields[1]] >= 0) {
                fields[1] = others[fields[1]];
            } else if (count > 1) {
                int[] found = segment(fields[2], fields[3]).orElse(null);
                if (found == null) {
                    continue;
                }
                System.arraycopy(found, 2, fields, 2, 2);
                fields[1] = own[found[1]];
            }
            out.add(in.line, fields[0], fields, count);
        }
        return sources.map(later.names(), out);
    }

    /** Joins texts, each starting a line. */
    public static Code join(List<Code> parts) {
        Sources sources = new Sources();
        Mappings.Writer out = new Mappings.Writer();
        StringBuilder text = new StringBuilder();
        int firstLine = 0;
        for (Code part : parts) {
            SourceMap map = part.map();
            if (map != null) {
                int[] numbers = sources.add(map, source -> true);
                for (Mappings.Reader in = new Mappings.Reader(map.mappings()); in.next(); ) {
                    if (in.fieldCount > 1) {
                        int[] fields = {0, numbers[in.fields[1]], in.fields[2], in.fields[3]};
                        out.add(firstLine + in.line, in.fields[0], fields, fields.length);
                    }
                }
            }
            String ended = part.text() + "\n";
            text.append(ended);
            firstLine += new Lines(ended).lineOf(ended.length());
        }
        return new Code(text.toString(), sources.map("[]", out));
    }

    private Optional<int[]> segment(int line, int column) {
        return Optional.ofNullable(lines.get(line))
                .map(segments -> Objects.requireNonNullElse(segments.floorEntry(column), segments.firstEntry())
                        .getValue());
    }

    /** The sources of several maps, each once. */
    private static final class Sources {
        private final List<String> names = new ArrayList<>();
        private final List<Object> contents = new ArrayList<>();

        /** Returns the new number of each source of a map, or -1 for one that is left out. */
        int[] add(SourceMap map, Predicate<String> wanted) {
            List<Object> texts = contentsOf(map);
            int[] numbers = new int[map.sources().size()];
            for (int i = 0; i < numbers.length; i++) {
                String source = map.sources().get(i);
                if (wanted.test(source) && !names.contains(source)) {
                    names.add(source);
                    contents.add(i < texts.size() ? texts.get(i) : Json.NULL);
                }
                numbers[i] = wanted.test(source) ? names.indexOf(source) : -1;
            }
            return numbers;
        }

        SourceMap map(String identifiers, Mappings.Writer mappings) {
            return new SourceMap(names, Json.write(contents, ""), identifiers, mappings.toString());
        }

        private static List<Object> contentsOf(SourceMap map) {
            try {
                return Json.array(Json.parse(map.sourcesContent()));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
