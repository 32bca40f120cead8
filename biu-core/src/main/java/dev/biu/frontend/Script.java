package dev.biu.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Json;
import dev.biu.io.TextFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A script of a package.json, with its arguments. */
public record Script(String name, List<String> arguments) {
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|\\S)+");

    /** Reads a parameter such as {@code build:shop --mode "live test"}. */
    public static Script parse(String text) {
        List<String> words = new ArrayList<>(words(text));
        String name = words.isEmpty() ? "" : words.remove(0);
        // With npm, arguments are written after two dashes.
        if (!words.isEmpty() && words.get(0).equals("--")) {
            words.remove(0);
        }
        return new Script(name, List.copyOf(words));
    }

    static List<String> words(String text) {
        return WORD.matcher(text)
                .results()
                .map(word -> word.group().replaceAll("\"([^\"]*)\"|'([^']*)'", "$1$2"))
                .toList();
    }

    /** Returns the commands of a package.json by their names. */
    public static Map<String, String> allIn(Path folder) {
        Path file = folder.resolve("package.json");
        Map<String, String> scripts = new TreeMap<>();
        try {
            Object manifest = Files.isRegularFile(file)
                    ? Json.parse(TextFile.read(file, UTF_8).text())
                    : null;
            Json.object(Json.object(manifest).get("scripts"))
                    .forEach((name, command) -> scripts.put(name, Json.string(command)));
            return scripts;
        } catch (IOException e) {
            throw new BiuException(
                    Diagnostic.error("This file is not valid JSON: " + e.getMessage())
                            .at(Location.of(file)),
                    e);
        }
    }

    /** @param parameter the one that names this script */
    public void requireIn(Path folder, String parameter) {
        Set<String> names = allIn(folder).keySet();
        if (!names.contains(name)) {
            throw new BiuException(
                    Diagnostic.error("There is no script \"" + name + "\", which " + parameter + " names.")
                            .at(Location.of(folder.resolve("package.json")))
                            .withRemedy(
                                    names.isEmpty()
                                            ? "Add it under \"scripts\"."
                                            : "Name one of " + String.join(", ", names) + "."));
        }
    }

    @Override
    public String toString() {
        return (name + " " + String.join(" ", arguments)).strip();
    }
}
