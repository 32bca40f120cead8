package dev.biu.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the folders of templates that a Spring Boot application names in its settings, in any profile. */
final class TemplateSettings {
    private static final Pattern FOLDER = Pattern.compile(
            "(?m)^[^#\\n]*(?:prefix|template-loader-path|templateLoaderPath)\\s*[:=]\\s*['\"]?classpath\\\\?:/?([\\w-][\\w/-]*)");

    private TemplateSettings() {}

    /** Returns their paths on the class path. */
    static Set<String> folders(List<Path> resources, Path classes) {
        Set<String> folders = new TreeSet<>();
        Stream.concat(resources.stream(), Stream.of(classes))
                .flatMap(root -> Stream.of(root, root.resolve("config")))
                .forEach(folder -> {
                    for (String name :
                            Objects.requireNonNullElse(folder.toFile().list(), new String[0])) {
                        if (name.startsWith("application") && name.matches(".*\\.(properties|ya?ml)")) {
                            FOLDER.matcher(read(folder.resolve(name)))
                                    .results()
                                    .forEach(found -> folders.add(found.group(1)));
                        }
                    }
                });
        return folders;
    }

    private static String read(Path file) {
        try {
            return Files.readString(file, ISO_8859_1);
        } catch (IOException e) {
            throw new BiuException(
                    Diagnostic.error("Cannot read this file: " + e.getMessage()).at(Location.of(file)), e);
        }
    }
}
