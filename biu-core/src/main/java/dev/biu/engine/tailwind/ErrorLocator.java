package dev.biu.engine.tailwind;

import dev.biu.api.Location;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tailwind's errors name what is wrong but not where. This looks for it in the stylesheets that were read. */
final class ErrorLocator {

    private final Map<Path, String> stylesheets = new LinkedHashMap<>();

    void add(Path file, String text) {
        stylesheets.putIfAbsent(file, text);
    }

    /** Returns where an import's name is written, or else the entry as a whole. */
    Location of(String id) {
        return find("(?<=[\"'])" + Pattern.quote(id) + "[\"']").orElseGet(this::entry);
    }

    /** Returns where something that a message quotes is written, or else the entry as a whole. */
    Location quotedIn(String message) {
        Matcher quoted =
                Pattern.compile("`([^`\\n]+)`|'([^'\\n]+)'|\\bat (\\S.*)").matcher(message);
        while (quoted.find()) {
            String text = quoted.group(1) != null ? quoted.group(1) : quoted.group(quoted.group(2) != null ? 2 : 3);
            Optional<Location> place = find("(?<![\\w-])" + Pattern.quote(text) + "(?![\\w-])");
            if (place.isPresent()) {
                return place.get();
            }
        }
        return entry();
    }

    private Optional<Location> find(String regex) {
        Pattern pattern = Pattern.compile(regex);
        for (Map.Entry<Path, String> stylesheet : stylesheets.entrySet()) {
            Matcher match = pattern.matcher(stylesheet.getValue());
            if (match.find()) {
                return Optional.of(Location.at(stylesheet.getKey(), stylesheet.getValue(), match.start()));
            }
        }
        return Optional.empty();
    }

    private Location entry() {
        return Location.of(stylesheets.keySet().iterator().next());
    }
}
