package dev.biu.packages;

import dev.biu.api.Location;
import dev.biu.packages.registry.PackageNames;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A package that one of the project's own files imports, and where. */
public record PackageImport(String name, @Nullable Location location) {

    /** Returns the name with the path that follows it in the importing line. */
    String specifier() {
        if (location == null) {
            return name;
        }
        Matcher written =
                Pattern.compile(Pattern.quote(name) + "(/[\\w@.+-]+)*").matcher(location.lineText());
        return written.find(Math.min(
                        Math.max(0, location.column() - 1), location.lineText().length()))
                ? written.group()
                : name;
    }

    /** Returns the package that an import names, or nothing for a path, a URL or anything else that is no package. */
    public static Optional<String> nameOf(String specifier) {
        int end = 0;
        int slashes = specifier.startsWith("@") ? 1 : 0;
        while (end < specifier.length()) {
            char c = specifier.charAt(end);
            if (c == '?' || c == '#' || (c == '/' && slashes-- == 0)) {
                break;
            }
            end++;
        }
        String name = specifier.substring(0, end);
        return PackageNames.isValid(name) ? Optional.of(name) : Optional.empty();
    }
}
