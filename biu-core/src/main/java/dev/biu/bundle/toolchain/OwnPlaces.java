package dev.biu.bundle.toolchain;

import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import dev.biu.io.TextFile;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lets each file that a configuration imports know its own place, where a bundle would give all the entry's. */
record OwnPlaces(Path entry, Layout layout) implements Plugin {

    static final String FILTER = "\\.[cm]?[jt]s$";
    private static final Pattern PLACE = Pattern.compile(
            "(?<![\\w$.\"'])(?:import\\.meta\\.(url|dirname|filename)|__(dirname|filename))(?![\\w$\"'])");

    @Override
    public Optional<Source> load(Module module) {
        Path file = Path.of(module.path());
        if (file.equals(entry)) {
            return Optional.empty();
        }
        String text = TextFile.read(file, StandardCharsets.UTF_8).text();
        String placed = PLACE.matcher(text).replaceAll(name -> Matcher.quoteReplacement(value(name, file, text)));
        return Optional.of(
                new Source(placed, SitePaths.extension(file).endsWith("ts") ? "ts" : "js", layout.directoryOf(file)));
    }

    private String value(MatchResult name, Path file, String text) {
        if (name.group(2) != null
                && Pattern.compile("\\b(const|let|var)\\s+" + name.group())
                        .matcher(text)
                        .find()) {
            return name.group();
        }
        return Json.quote(
                switch (Objects.requireNonNullElse(name.group(1), name.group(2))) {
                    case "url" -> file.toUri().toString();
                    case "dirname" -> layout.directoryOf(file).toString();
                    default -> file.toString();
                });
    }
}
