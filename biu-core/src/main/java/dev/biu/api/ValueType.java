package dev.biu.api;

import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * How the values of an option are read from text and checked. Both functions take the project folder and throw
 * {@link IllegalArgumentException} for a value that is not allowed.
 *
 * @param allowed the allowed values, in words; empty for a type that has no text form
 */
record ValueType<T>(String allowed, BiFunction<String, Path, T> parse, BiFunction<T, Path, T> check) {

    static final ValueType<String> TEXT = text("any text", value -> true);
    static final ValueType<String> REGEX = new ValueType<>(
            "a regular expression",
            (text, project) -> text,
            (value, project) -> Pattern.compile(value).pattern());
    static final ValueType<Boolean> FLAG = new ValueType<>(
            "true or false",
            (text, project) -> Boolean.valueOf(
                    require(text.strip(), value -> value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false"))),
            (value, project) -> value);
    static final ValueType<Integer> PORT = new ValueType<>(
            "a number from 1 to 65535, or 0 for any free port",
            (text, project) -> Integer.valueOf(text.strip()),
            (value, project) -> require(value, port -> port >= 0 && port <= 65_535));
    static final ValueType<Charset> CHARSET = new ValueType<>(
            "the name of a character encoding, such as UTF-8",
            (text, project) -> Charset.forName(text.strip()),
            (value, project) -> value);
    /** Parsing can throw {@link InvalidPathException}, which is an {@link IllegalArgumentException}. */
    static final ValueType<Path> PATH = new ValueType<>(
            "a path",
            (text, project) -> project.resolve(text),
            (value, project) -> project.resolve(value).normalize());

    static final ValueType<String> EXTENSION = new ValueType<>(
            "a file extension",
            (text, project) -> text,
            (value, project) -> require(
                            value.startsWith(".") ? value.substring(1) : value, name -> name.matches("[^/\\\\*\\s]+"))
                    .toLowerCase(Locale.ROOT));

    static final ValueType<Optional<String>> QUALITY = text(
                    "lossless, a quality from 0 to 100", value -> value.matches("lossless|100|\\d\\d?"))
            .orFalse();

    T parse(String option, String text, Path project) {
        try {
            return parse.apply(text, project);
        } catch (IllegalArgumentException e) {
            throw Option.invalid(option, text, allowed.isEmpty() ? "no text; it takes a structured value" : allowed);
        }
    }

    T check(String option, T value, Path project) {
        try {
            return check.apply(value, project);
        } catch (IllegalArgumentException e) {
            Object shown = value instanceof Optional<?> optional && optional.isPresent() ? optional.get() : value;
            throw Option.invalid(option, shown.toString(), allowed);
        }
    }

    static ValueType<String> text(String allowed, Predicate<String> test) {
        return new ValueType<>(allowed, (text, project) -> text.strip(), (value, project) -> require(value, test));
    }

    static ValueType<String> oneOf(String... choices) {
        return text(String.join(", ", choices), List.of(choices)::contains);
    }

    /** A value that checks itself and has no text form. */
    static <T> ValueType<T> structured() {
        return new ValueType<>(
                "",
                (text, project) -> {
                    throw new IllegalArgumentException();
                },
                (value, project) -> value);
    }

    ValueType<Optional<T>> optional() {
        return new ValueType<>(
                allowed,
                (text, project) -> text.isBlank() ? Optional.empty() : Optional.of(parse.apply(text, project)),
                (value, project) -> value.map(present -> check.apply(present, project)));
    }

    ValueType<Optional<T>> orFalse() {
        ValueType<Optional<T>> optional = optional();
        return new ValueType<>(
                allowed + ", or false",
                (text, project) -> optional.parse().apply(text.strip().equals("false") ? "" : text, project),
                optional.check());
    }

    ValueType<List<T>> list() {
        // A comma inside braces belongs to a glob or a regular expression.
        return list(",(?![^{]*})");
    }

    ValueType<List<T>> list(String separator) {
        return new ValueType<>(
                allowed.isEmpty() ? "" : "a comma-separated list; each item: " + allowed,
                (text, project) -> Arrays.stream(text.split(separator))
                        .filter(item -> !item.isBlank())
                        .map(item -> parse.apply(item.strip(), project))
                        .toList(),
                (value, project) ->
                        value.stream().map(item -> check.apply(item, project)).toList());
    }

    ValueType<Map<String, T>> map() {
        return new ValueType<>(
                "name=value pairs, comma-separated; each value: " + allowed,
                (text, project) -> {
                    Map<String, T> pairs = new TreeMap<>();
                    for (String pair : text.isBlank() ? List.<String>of() : List.of(text.split(",(?=[^,=]+=)"))) {
                        int equals = require(pair.indexOf('='), index -> index > 0);
                        pairs.put(pair.substring(0, equals).strip(), parse.apply(pair.substring(equals + 1), project));
                    }
                    return pairs;
                },
                (value, project) -> {
                    Map<String, T> checked = new TreeMap<>(value);
                    checked.replaceAll((name, item) -> check.apply(item, project));
                    return Collections.unmodifiableMap(checked);
                });
    }

    private static <T> T require(T value, Predicate<T> test) {
        if (!test.test(value)) {
            throw new IllegalArgumentException();
        }
        return value;
    }
}
