package dev.biu.bundle.transform;

import dev.biu.api.Location;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Lines;
import dev.biu.source.text.MapIndex;
import dev.biu.source.text.SourceMap;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Leads places in a compiler's output back to the user's own text. */
public final class Origins {
    private static final Pattern QUOTED = Pattern.compile("[\"'(]?(?:\\./)?([^\"'()\\s]+)[\"')]");

    private Origins() {}

    /** Where the map does not tell, a string at that place is looked for in the file. */
    public static Location trace(Location generated, Optional<SourceMap> map, SourceTree tree) {
        return mapped(generated, map, tree).orElseGet(() -> {
            Path file = EmbeddedStyle.holder(generated.file());
            String line = generated.lineText();
            Matcher quoted =
                    QUOTED.matcher(line.substring(Math.max(0, Math.min(line.length(), generated.column() - 1))));
            String text = text(file, tree);
            int offset = quoted.lookingAt() ? text.indexOf(quoted.group(1)) : -1;
            return offset < 0 ? Location.of(file) : Location.at(file, text, offset);
        });
    }

    static Optional<Location> mapped(Location generated, Optional<SourceMap> map, SourceTree tree) {
        return map.flatMap(known -> new MapIndex(known).origin(generated.line() - 1, generated.column() - 1))
                .flatMap(place -> file(place.source()).map(file -> {
                    String text = text(file, tree);
                    return Location.at(file, text, new Lines(text).start(place.line()) + place.column());
                }));
    }

    /** Returns the map of what was made of an input, leading on to the input's own sources; empty if either has none. */
    static String chain(String sourceMap, TransformInput input) {
        if (!input.generated() || sourceMap.isEmpty()) {
            return sourceMap;
        }
        return input.parsedMap()
                .map(earlier -> new MapIndex(earlier)
                        .continuing(
                                SourceMap.parse(sourceMap),
                                source -> file(source).equals(Optional.of(input.file())))
                        .toJson())
                .orElse("");
    }

    /** Returns nothing for a file that cannot be read. */
    public static String text(Path file, SourceTree tree) {
        return new Diagnostics()
                .attempt(() -> tree.read(file, new Findings()).text())
                .orElse("");
    }

    private static Optional<Path> file(String source) {
        try {
            return source.startsWith("file:") ? Optional.of(Path.of(URI.create(source))) : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
