package dev.biu.engine.sass;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.TextFile;
import dev.biu.packages.lookup.InstalledPackages;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The files of one compilation: Sass's rules for partials, extensions and indexes, over the disk and the virtual files. */
final class Stylesheets {

    private final Map<Path, String> virtualFiles;
    private final InstalledPackages installed;
    private final Charset encoding;
    private final Set<Path> loaded = new LinkedHashSet<>();
    private final Map<Path, String> texts = new HashMap<>();

    Stylesheets(Map<Path, String> virtualFiles, InstalledPackages installed, Charset encoding) {
        this.virtualFiles = virtualFiles;
        this.installed = installed;
        this.encoding = encoding;
    }

    static boolean hasExtension(Path file, String extension) {
        String name = file.toString();
        return name.regionMatches(true, name.length() - extension.length(), extension, 0, extension.length());
    }

    static boolean isStylesheet(Path file) {
        return hasExtension(file, ".scss") || hasExtension(file, ".sass") || hasExtension(file, ".css");
    }

    String read(Path file) {
        loaded.add(file);
        String text = virtualFiles.getOrDefault(file, texts.get(file));
        if (text == null) {
            // Packages are published in UTF-8, whatever the project's encoding.
            text = TextFile.read(file, installed.holds(file) ? UTF_8 : encoding).text();
        }
        texts.put(file, text);
        return text;
    }

    /** Makes up a stylesheet with nothing in it. */
    Path empty(Path file) {
        texts.put(file, "");
        return file;
    }

    /** Counts as read the files that would mend a failed import, so that a watch sees one appear. */
    void missed(Path importer, String url) {
        try {
            Path path = importer.resolveSibling("./" + url).normalize();
            String name = String.valueOf(path.getFileName());
            for (String suffix : isStylesheet(path) ? List.of("") : List.of(".scss", ".sass", ".css")) {
                loaded.add(path.resolveSibling(name + suffix));
                loaded.add(path.resolveSibling("_" + name + suffix));
            }
            loaded.addAll(List.of(path.resolve("_index.scss"), path.resolve("index.scss")));
        } catch (InvalidPathException ignored) {
            // No file can have this name.
        }
    }

    Set<Path> loaded() {
        return Collections.unmodifiableSet(loaded);
    }

    /** Returns a place in a file that was read; line and column count from 1. */
    Location locate(Path file, int line, int column) {
        String text = texts.getOrDefault(file, "");
        return new Location(
                file,
                line,
                column,
                text.lines().skip(Math.max(0, line - 1)).findFirst().orElse(""));
    }

    /** Returns the stylesheet that a path in a {@code @use}, or else in an {@code @import}, stands for. */
    Optional<Path> find(Path path, boolean fromImport) {
        if (path.getFileName() == null) {
            return Optional.empty();
        }
        String name = path.getFileName().toString();
        if (isStylesheet(path)) {
            int dot = name.lastIndexOf('.');
            Optional<Path> importOnly = fromImport
                    ? only(path, name.substring(0, dot) + ".import" + name.substring(dot))
                    : Optional.empty();
            return importOnly.isPresent() ? importOnly : only(path, name);
        }
        Optional<Path> file = withExtension(path, name, fromImport);
        return file.isPresent() ? file : withExtension(path.resolve("index"), "index", fromImport);
    }

    private Optional<Path> withExtension(Path sibling, String name, boolean fromImport) {
        Optional<Path> file = fromImport ? withExtension(sibling, name + ".import", false) : Optional.empty();
        file = file.isPresent() ? file : only(sibling, name + ".sass", name + ".scss");
        return file.isPresent() ? file : only(sibling, name + ".css");
    }

    private Optional<Path> only(Path sibling, String... names) {
        List<Path> found = new ArrayList<>();
        for (String name : names) {
            for (Path file : List.of(sibling.resolveSibling("_" + name), sibling.resolveSibling(name))) {
                if (virtualFiles.containsKey(file) || Files.isRegularFile(file)) {
                    found.add(file);
                }
            }
        }
        if (found.size() > 1) {
            throw new BiuException(Diagnostic.error("This import could mean "
                            + found.get(0).getFileName() + " or " + found.get(1).getFileName() + ".")
                    .withRemedy("Rename or remove one of them."));
        }
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }
}
