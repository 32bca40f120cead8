package dev.biu.dev.http;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The header fields of an HTTP/1.1 message, in their order and with their repeats. */
public final class Headers {

    public static final Pattern NAME = Pattern.compile("[\\w!#$%&'*+.^`|~-]+");

    /** Cookies of every application on localhost add up. */
    private static final int LONGEST_LINE = 128 * 1024;

    private static final int MOST_FIELDS = 256;

    private final List<Map.Entry<String, String>> fields = new ArrayList<>();

    public static Headers read(InputStream in) throws IOException {
        Headers headers = new Headers();
        for (String line = readLine(in); !line.isEmpty(); line = readLine(in)) {
            int colon = line.indexOf(':');
            if (colon < 0 || !NAME.matcher(line.substring(0, colon)).matches()) {
                throw new ProtocolException("malformed header");
            }
            if (headers.fields.size() == MOST_FIELDS) {
                throw new ProtocolException("more than " + MOST_FIELDS + " headers");
            }
            headers.fields.add(Map.entry(
                    line.substring(0, colon), line.substring(colon + 1).strip()));
        }
        return headers;
    }

    public static String readLine(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next = in.read(); next != '\n'; next = in.read()) {
            if (next < 0) {
                throw new EOFException("the connection was closed");
            }
            if (line.length() == LONGEST_LINE) {
                throw new ProtocolException("a line is longer than " + LONGEST_LINE + " bytes");
            }
            if (next != '\r') {
                line.append((char) next);
            }
        }
        return line.toString();
    }

    public Headers copy() {
        Headers copy = new Headers();
        copy.fields.addAll(fields);
        return copy;
    }

    /** Returns the values of a field joined by commas; empty when it is absent. */
    public String get(String name) {
        return fields.stream()
                .filter(field -> field.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .collect(Collectors.joining(", "));
    }

    public boolean mentions(String name, String lowerCaseWord) {
        return get(name).toLowerCase(Locale.ROOT).contains(lowerCaseWord);
    }

    public void set(String name, String value) {
        remove(name);
        fields.add(Map.entry(name, value));
    }

    public void remove(String... names) {
        for (String name : names) {
            fields.removeIf(field -> field.getKey().equalsIgnoreCase(name));
        }
    }

    public void replace(String name, UnaryOperator<String> change) {
        fields.replaceAll(field -> field.getKey().equalsIgnoreCase(name)
                ? Map.entry(field.getKey(), change.apply(field.getValue()))
                : field);
    }

    public void write(String startLine, OutputStream out) throws IOException {
        StringBuilder text = new StringBuilder(startLine).append("\r\n");
        for (Map.Entry<String, String> field : fields) {
            text.append(field.getKey()).append(": ").append(field.getValue()).append("\r\n");
        }
        out.write(text.append("\r\n").toString().getBytes(ISO_8859_1));
    }
}
