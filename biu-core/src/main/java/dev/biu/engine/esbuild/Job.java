package dev.biu.engine.esbuild;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * One run of the bundler. Two equal jobs can share a warm context. Every import and file is tried against
 * the filters, and Go is only quick with one that starts with {@code ^} or a literal, so they are not joined.
 *
 * @param entries the import path of each entry point, by the name of its output
 * @param resolveFilters Go regexes of the import paths for which {@link Plugin#resolve} is called
 * @param loadFilters Go regexes of the files for which {@link Plugin#load} is called
 */
public record Job(
        Map<String, String> entries,
        List<String> flags,
        List<String> resolveFilters,
        List<String> loadFilters,
        List<Path> packageRoots) {

    /** Escapes text for a filter. */
    public static String literal(String text) {
        StringBuilder regex = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            regex.append("\\.+*?()|[]{}^$".indexOf(c) >= 0 ? "\\" : "").append(c);
        }
        return regex.toString();
    }
}
