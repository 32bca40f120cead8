package dev.biu.packages.registry;

import dev.biu.io.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.StreamReader;

/** YAML as maps, lists and strings. A scalar stays as written, so that the version 1.10 is not the number 1.1. */
public final class YamlFile {
    private static final int MAX_DEPTH = 100;

    private final ParserImpl parser;
    private final Map<String, Object> anchors = new HashMap<>();

    private YamlFile(String text) {
        parser = new ParserImpl(new StreamReader(text), new LoaderOptions());
    }

    private static Map<String, Object> parse(Path file, String text) {
        try {
            return new YamlFile(text).lastDocument();
        } catch (MarkedYAMLException e) {
            int line = e.getProblemMark() == null ? 0 : e.getProblemMark().getLine() + 1;
            throw ManagerFiles.malformed(file, text, line, "it is not valid YAML (" + e.getProblem() + ")");
        } catch (YAMLException e) {
            throw ManagerFiles.malformed(file, text, 0, "it is not valid YAML (" + e.getMessage() + ")");
        }
    }

    /** A file that is absent is empty. */
    public static Map<String, Object> read(Path file) {
        return parse(file, ManagerFiles.text(file));
    }

    private Map<String, Object> lastDocument() {
        Map<String, Object> last = Map.of();
        while (!parser.checkEvent(Event.ID.StreamEnd)) {
            if (parser.getEvent().is(Event.ID.DocumentStart)) {
                Map<String, Object> document = Json.object(value(0));
                last = document.isEmpty() ? last : document;
            }
        }
        return last;
    }

    private Object value(int depth) {
        if (depth > MAX_DEPTH) {
            throw new YAMLException("it is nested deeper than " + MAX_DEPTH);
        }
        Event event = parser.getEvent();
        if (event instanceof AliasEvent alias) {
            return anchors.getOrDefault(alias.getAnchor(), "");
        }
        Object value = event instanceof ScalarEvent scalar
                ? scalar.getValue()
                : event.is(Event.ID.MappingStart) ? mapping(depth) : sequence(depth);
        if (event instanceof NodeEvent node && node.getAnchor() != null) {
            anchors.put(node.getAnchor(), value);
        }
        return value;
    }

    private Map<String, Object> mapping(int depth) {
        Map<String, Object> mapping = new LinkedHashMap<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            String key = Json.string(value(depth + 1));
            Object value = value(depth + 1);
            if (key.equals("<<")) {
                Json.object(value).forEach(mapping::putIfAbsent);
            } else {
                mapping.put(key, value);
            }
        }
        parser.getEvent();
        return mapping;
    }

    private List<Object> sequence(int depth) {
        List<Object> sequence = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            sequence.add(value(depth + 1));
        }
        parser.getEvent();
        return sequence;
    }
}
