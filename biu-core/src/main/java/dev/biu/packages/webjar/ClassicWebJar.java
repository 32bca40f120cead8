package dev.biu.packages.webjar;

import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.packages.registry.PackageNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Makes a classic WebJar look like the npm package of the same library. Such a jar is usually the library's dist
 * folder alone, with no package.json.
 */
final class ClassicWebJar {

    private static final Map<String, String> NPM_NAMES = Map.of(
            "angularjs", "angular",
            "backbonejs", "backbone",
            "chartjs", "chart.js",
            "d3js", "d3",
            "font-awesome", "@fortawesome/fontawesome-free",
            "highlightjs", "highlight.js",
            "materializecss", "materialize-css",
            "momentjs", "moment",
            "underscorejs", "underscore");
    private static final Pattern FIRST_REQUIRE_PATH =
            Pattern.compile("\"paths\"\\s*:\\s*\\{\\s*\"[^\"]+\"\\s*:\\s*\"([\\w./-]+)\"");

    private ClassicWebJar() {}

    static String npmName(String artifactId) {
        return artifactId.contains("__")
                ? "@" + artifactId.replaceFirst("__", "/")
                : NPM_NAMES.getOrDefault(artifactId, artifactId);
    }

    /** Returns the package under its npm name, and under its artifactId too where that differs. */
    static List<WebPackage> complete(WebPackage found, String artifactId, Map<String, Object> original, String pom)
            throws IOException {
        Path folder = found.folder();
        if (!Files.exists(folder.resolve("dist"))) {
            mirror(folder, folder.resolve("dist"));
        }
        Map<String, Object> manifest = new LinkedHashMap<>(original);
        manifest.put("name", found.name());
        manifest.put("version", found.version());
        List<String> stems = stems(found.name(), artifactId, pom);
        entry(manifest, "main", folder, stems, List.of("%s.js", "js/%s.js", "umd/%s.js", "%s.min.js", "js/%s.min.js"));
        entry(manifest, "style", folder, stems, List.of("%s.css", "css/%s.css", "%s.min.css", "css/%s.min.css"));
        entry(manifest, "sass", folder, stems, List.of("scss/%s.scss"));
        Path file = folder.resolve("package.json");
        // Deleted first, since it may share its bytes with the one in dist.
        Files.deleteIfExists(file);
        Files.writeString(file, Json.write(manifest, "  "));

        if (artifactId.equals(found.name()) || artifactId.contains("__") || !PackageNames.isValid(artifactId)) {
            return List.of(found);
        }
        Path second = folder.resolveSibling(folder.getFileName() + "-copy");
        mirror(folder, second);
        return List.of(found, new WebPackage(artifactId, found.version(), second));
    }

    /** The likely names of the main file; the POM's RequireJS settings know best. */
    private static List<String> stems(String name, String artifactId, String pom) {
        List<String> stems = new ArrayList<>();
        Matcher required = FIRST_REQUIRE_PATH.matcher(pom);
        if (required.find() && !required.group(1).contains("..")) {
            stems.add(required.group(1).replaceFirst("^/+", ""));
        }
        String bare = name.substring(name.indexOf('/') + 1);
        stems.addAll(List.of(bare, artifactId, bare.replaceFirst("[.-]?(js|css)$", ""), "index"));
        return stems;
    }

    private static void entry(
            Map<String, Object> manifest, String field, Path folder, List<String> stems, List<String> forms) {
        if (manifest.containsKey(field)) {
            return;
        }
        // Scripts come from dist first, so that "jquery" and "jquery/dist/jquery.js" are one module.
        for (String prefix : field.equals("sass") ? List.of("") : List.of("dist/", "")) {
            Optional<String> file = stems.stream()
                    .flatMap(stem -> forms.stream().map(form -> prefix + form.replace("%s", stem)))
                    .filter(path -> Files.isRegularFile(folder.resolve(path)))
                    .findFirst();
            file.ifPresent(path -> manifest.putIfAbsent(field, path));
        }
    }

    /** Copies a folder, with hard links where the file system has them. */
    private static void mirror(Path from, Path to) throws IOException {
        List<Path> entries = Folders.list(from);
        Files.createDirectory(to);
        for (Path entry : entries) {
            Path copy = to.resolve(from.relativize(entry));
            if (Files.isDirectory(entry)) {
                mirror(entry, copy);
                continue;
            }
            try {
                Files.createLink(copy, entry);
            } catch (IOException | UnsupportedOperationException e) {
                Files.copy(entry, copy);
            }
        }
    }
}
