package dev.biu.packages.install;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * In a stylesheet, a misspelt file looks just like a package, and the registry has a package for most words. That must
 * not leave a stranger's package in the project.
 */
final class StyleImports {

    private static final Pattern STYLESHEET = Pattern.compile("(?i).*\\.(css|scss|sass)");

    private StyleImports() {}

    /** Refuses an unpacked package that a stylesheet imports and that holds no stylesheet. */
    static void check(String name, @Nullable Location place, Path unpacked) throws IOException {
        if (!wantsStylesheet(place)) {
            return;
        }
        try (Stream<Path> files = Files.walk(unpacked)) {
            if (files.noneMatch(StyleImports::isStylesheet)) {
                throw new BiuException(explain(
                        Diagnostic.error("The package " + name + " holds no stylesheet, so it was not installed.")
                                .at(place),
                        name));
            }
        }
    }

    /** Adds to an error about a package that a file may have been meant. */
    static Diagnostic explain(Diagnostic error, String name) {
        if (!wantsStylesheet(error.location()) || name.startsWith("@")) {
            return error;
        }
        return Diagnostic.error("Cannot find the stylesheet or folder \"" + name + "\". " + error.message())
                .at(error.location())
                .withRemedy(error.remedy());
    }

    /** Tailwind's @plugin names a script. */
    private static boolean wantsStylesheet(@Nullable Location place) {
        return place != null && isStylesheet(place.file()) && !place.lineText().contains("@plugin");
    }

    private static boolean isStylesheet(Path file) {
        return STYLESHEET.matcher(file.toString()).matches();
    }
}
