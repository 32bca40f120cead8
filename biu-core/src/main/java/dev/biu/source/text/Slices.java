package dev.biu.source.text;

import dev.biu.io.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Puts new texts together from stretches of one large text, each with the part of its source map. Thread-safe. */
public final class Slices {
    /** Offset, source, original line, original column, and name or -1. */
    private static final int FIELDS = 5;

    private final String text;
    private final @Nullable SourceMap map;
    private final List<Object> contents;
    private final List<Object> names;
    private int[] segments = new int[0];
    private int count;

    public Slices(Code whole) {
        this.text = whole.text();
        this.map = whole.map();
        this.contents = map == null ? List.of() : array(map.sourcesContent());
        this.names = map == null ? List.of() : array(map.names());
        if (map != null) {
            decode(map.mappings());
        }
    }

    public Joiner joiner() {
        return new Joiner();
    }

    private static List<Object> array(String json) {
        try {
            return Json.array(Json.parse(json));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void decode(String mappings) {
        Lines lines = new Lines(text);
        for (Mappings.Reader in = new Mappings.Reader(mappings); in.next(); ) {
            if (in.fieldCount > 1) {
                if (count * FIELDS == segments.length) {
                    segments = Arrays.copyOf(segments, 2 * segments.length + 1024 * FIELDS);
                }
                int at = count++ * FIELDS;
                System.arraycopy(in.fields, 0, segments, at, FIELDS);
                segments[at] += lines.start(in.line);
                segments[at + 4] = in.fieldCount == FIELDS ? in.fields[4] : -1;
            }
        }
    }

    private int firstSegmentFrom(int offset) {
        int low = 0;
        int high = count;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (segments[middle * FIELDS] < offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** One new text. */
    public final class Joiner {
        private final StringBuilder out = new StringBuilder();
        private final NavigableMap<Integer, Span> copied = new TreeMap<>();

        private Joiner() {}

        public void add(String more) {
            out.append(more);
        }

        public void copy(int start, int end) {
            if (map != null && start < end) {
                copied.put(out.length(), new Span(start, end));
            }
            out.append(text, start, end);
        }

        public Code code() {
            String joined = out.toString();
            return new Code(joined, map == null ? null : mapOf(joined, map));
        }

        private SourceMap mapOf(String joined, SourceMap whole) {
            Lines lines = new Lines(joined);
            Map<Integer, Integer> usedSources = new LinkedHashMap<>();
            Map<Integer, Integer> usedNames = new LinkedHashMap<>();
            Mappings.Writer mappings = new Mappings.Writer();
            int[] fields = new int[FIELDS];
            copied.forEach((position, span) -> {
                for (int i = firstSegmentFrom(span.start()); i < count && segments[i * FIELDS] < span.end(); i++) {
                    System.arraycopy(segments, i * FIELDS, fields, 0, FIELDS);
                    int offset = position + fields[0] - span.start();
                    int line = lines.lineOf(offset);
                    boolean isNamed = fields[4] >= 0;
                    fields[1] = usedSources.computeIfAbsent(fields[1], unused -> usedSources.size());
                    fields[4] = isNamed ? usedNames.computeIfAbsent(fields[4], unused -> usedNames.size()) : 0;
                    mappings.add(line, offset - lines.start(line), fields, isNamed ? FIELDS : FIELDS - 1);
                }
            });
            return new SourceMap(
                    usedSources.keySet().stream().map(whole.sources()::get).toList(),
                    Json.write(usedSources.keySet().stream().map(contents::get).toList(), ""),
                    Json.write(usedNames.keySet().stream().map(names::get).toList(), ""),
                    mappings.toString());
        }
    }
}
