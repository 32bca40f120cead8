package dev.biu.engine.tailwind;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.io.JsonRecords;
import dev.biu.source.Globs;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;

/**
 * One {@code @source} rule.
 *
 * @param start the file or folder that the pattern names before its first wildcard
 * @param rest matches paths below {@code start}
 */
record SourceGlob(Path start, Predicate<String> rest, boolean negated) {

    private record Sent(String base, String pattern, boolean negated) {}

    static SourceGlob of(Object json) {
        Sent source = JsonRecords.read(json, Sent.class);
        String pattern = source.pattern();
        int wildcard = pattern.split("[*?{]", 2)[0].length();
        int split = wildcard == pattern.length() ? wildcard : pattern.lastIndexOf('/', wildcard) + 1;
        try {
            Path start =
                    Path.of(source.base()).resolve(pattern.substring(0, split)).normalize();
            String glob = split == pattern.length() ? "**" : pattern.substring(split);
            return new SourceGlob(start, Globs.matcher(List.of(glob)), source.negated());
        } catch (IllegalArgumentException e) {
            throw new BiuException(Diagnostic.error("The @source pattern \"" + pattern + "\" is not a valid path."), e);
        }
    }

    /** Tells whether the pattern names a file, or a folder that it is in. */
    boolean matches(Path file) {
        if (!file.startsWith(start)) {
            return false;
        }
        for (Path path = start.relativize(file); path != null; path = path.getParent()) {
            if (rest.test(path.toString().replace('\\', '/'))) {
                return true;
            }
        }
        return false;
    }
}
