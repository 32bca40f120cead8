package dev.biu.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JSON as ordered maps, lists, strings, numbers, booleans and {@link #NULL}. */
public final class Json {

    /** Stands for JSON's null, so that collections hold no nulls. */
    public static final Object NULL = Literal.NULL;

    private enum Literal {
        NULL
    }

    /** Loaded on first use: writing JSON needs no parser. */
    private static final class Parsers {
        static final JsonFactory FACTORY = JsonFactory.builder()
                .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .build();
    }

    private Json() {}

    public static JsonParser parser(String text) throws IOException {
        return Parsers.FACTORY.createParser(text);
    }

    public static Object parse(String text) throws IOException {
        try (JsonParser parser = parser(text)) {
            parser.nextToken();
            Object value = read(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "Unexpected text after the JSON value");
            }
            return value;
        }
    }

    /** Reads the value at the parser's current token. */
    public static Object read(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == null) {
            throw new JsonParseException(parser, "Expected a JSON value");
        }
        switch (token) {
            case START_OBJECT -> {
                Map<String, Object> object = new LinkedHashMap<>();
                while (parser.nextToken() != JsonToken.END_OBJECT) {
                    String name = parser.currentName();
                    parser.nextToken();
                    object.put(name, read(parser));
                }
                return object;
            }
            case START_ARRAY -> {
                List<Object> array = new ArrayList<>();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(read(parser));
                }
                return array;
            }
            default -> {
                return switch (token) {
                    case VALUE_STRING -> parser.getText();
                    case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> parser.getNumberValueExact();
                    case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
                    default -> NULL;
                };
            }
        }
    }

    /** Returns the value as an object, or an empty one when it is anything else. */
    @SuppressWarnings("unchecked") // read() makes no other kind of map
    public static Map<String, Object> object(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? (Map<String, Object>) map : Map.of();
    }

    /** Returns the value as an array, or an empty one when it is anything else. */
    @SuppressWarnings("unchecked") // read() makes no other kind of list
    public static List<Object> array(@Nullable Object value) {
        return value instanceof List<?> list ? (List<Object>) list : List.of();
    }

    /** Returns the items of an array as strings. */
    public static List<String> strings(@Nullable Object value) {
        return array(value).stream().map(Json::string).toList();
    }

    /** Returns the value as a string, or an empty one when it is anything else. */
    public static String string(@Nullable Object value) {
        return value instanceof String text ? text : "";
    }

    /** Writes as {@code JSON.stringify(value, null, indent)} does; an empty indent gives one line. */
    public static String write(Object value, String indent) {
        StringBuilder out = new StringBuilder();
        write(value, indent, indent.isEmpty() ? "" : "\n", out);
        return out.toString();
    }

    /** Returns a string literal, valid in JavaScript too. */
    public static String quote(String text) {
        return write(text, "");
    }

    private static void write(Object value, String indent, String lineStart, StringBuilder out) {
        String inner = lineStart + indent;
        String separator = "";
        if (value instanceof Map<?, ?> object) {
            out.append('{');
            for (Map.Entry<?, ?> member : object.entrySet()) {
                writeString(member.getKey().toString(), out.append(separator).append(inner));
                write(member.getValue(), indent, inner, out.append(indent.isEmpty() ? ":" : ": "));
                separator = ",";
            }
            out.append(object.isEmpty() ? "" : lineStart).append('}');
        } else if (value instanceof List<?> array) {
            out.append('[');
            for (Object item : array) {
                write(item, indent, inner, out.append(separator).append(inner));
                separator = ",";
            }
            out.append(array.isEmpty() ? "" : lineStart).append(']');
        } else if (value instanceof String text) {
            writeString(text, out);
        } else {
            out.append(value instanceof Literal ? "null" : value);
        }
    }

    private static void writeString(String text, StringBuilder out) {
        out.append('"');
        int written = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= ' ' && c != '"' && c != '\\') {
                continue;
            }
            // StringBuilder copies a string at once, but a range of one character by character.
            out.append(text.substring(written, i));
            written = i + 1;
            int escape = "\"\\\n\r\t\b\f".indexOf(c);
            if (escape >= 0) {
                out.append('\\').append("\"\\nrtbf".charAt(escape));
            } else {
                out.append(c < 16 ? "\\u000" : "\\u00").append(Integer.toHexString(c));
            }
        }
        out.append(text.substring(written)).append('"');
    }
}
