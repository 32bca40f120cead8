package dev.biu.engine.tailwind;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.engine.javet.NodeRuntime;
import dev.biu.io.AtomicFiles;
import dev.biu.io.FileNames;
import dev.biu.io.TextFile;
import dev.biu.packages.lookup.InstalledPackages;
import dev.biu.packages.lookup.MissingImport;
import dev.biu.packages.lookup.PackageManifest;
import dev.biu.packages.lookup.PackageUrl;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Finds and reads what one run of Tailwind asks for: the library itself, stylesheets and plugins. */
final class Loader {

    private static final String PACKAGE = "tailwindcss";

    private final Path entry;
    private final String css;
    private final Map<Path, String> virtualFiles;
    private final Options options;
    private final InstalledPackages installed;
    private final ErrorLocator places = new ErrorLocator();
    private final Set<Path> inputs = new HashSet<>();
    private final Set<String> variables = new HashSet<>();
    private boolean isUnwatched;
    private final Set<String> packages = new TreeSet<>();
    private final List<MissingImport> missing = new ArrayList<>();

    private enum Kind {
        STYLESHEET("stylesheet", "style", "style main", ".css /index.css"),
        MODULE("module", "node import require", "main module", ".js .ts .mjs .cjs .mts /index.js /index.ts"),
        LIBRARY("library", "require", "main", ".js");

        private final String noun;
        private final String conditions;
        private final String fields;
        private final String suffixes;

        Kind(String noun, String conditions, String fields, String suffixes) {
            this.noun = noun;
            this.conditions = conditions;
            this.fields = fields;
            this.suffixes = suffixes;
        }
    }

    Loader(Path entry, String css, List<Path> packageRoots, Map<Path, String> virtualFiles, Options options) {
        this.entry = entry;
        this.css = css;
        this.virtualFiles = virtualFiles;
        this.options = options;
        this.installed = new InstalledPackages(packageRoots, options);
        places.add(entry, css);
    }

    /** Returns the argument of {@code compile} in {@code tailwind.js}. */
    Map<String, Object> request() {
        Path base = AtomicFiles.parent(entry);
        Path directory = packageDirectory(PACKAGE, PACKAGE, base);
        String version = String.join("", manifest(directory).fields("version"));
        if (version.matches("[0-3]\\..*")) {
            throw new BiuException(Diagnostic.error("biu needs Tailwind CSS 4, but " + version + " is installed.")
                    .at(places.of(PACKAGE))
                    .withRemedy("Ask for \"tailwindcss\": \"^4\" in package.json."));
        }
        Path library = inPackage(directory, "", Kind.LIBRARY).orElseThrow(() -> notFound(PACKAGE, Kind.LIBRARY));
        inputs.add(library);
        return Map.of("library", library.toString(), "version", version, "css", css, "base", base.toString());
    }

    Map<String, Object> stylesheet(String id, String base) {
        Path file = resolve(id, Path.of(base), Kind.STYLESHEET);
        String text = read(file);
        places.add(file, text);
        Path directory = AtomicFiles.parent(file);
        String content = ImportedUrls.rebase(text, directory, AtomicFiles.parent(entry));
        return Map.of("path", file.toString(), "base", directory.toString(), "content", content);
    }

    Map<String, Object> module(String id, String base) {
        Path file = resolve(id, Path.of(base), Kind.MODULE);
        inputs.add(file);
        return Map.of("path", file.toString(), "base", AtomicFiles.parent(file).toString());
    }

    Map<String, Object> code(Path file, NodeRuntime node) {
        NodeRuntime.UserModule module = node.compile(file);
        Set<Path> parts = module.compiled().inputs();
        inputs.addAll(parts);
        return Map.of(
                "module",
                module.toJson(),
                "inputs",
                parts.stream().map(Path::toString).toList());
    }

    /** Takes note of what the plugins read. */
    void note(Reply reply) {
        reply.read().forEach(file -> inputs.add(Path.of(file)));
        variables.addAll(reply.variables());
        isUnwatched = reply.unwatched();
    }

    /** What {@code tailwind.js} returns. */
    record Reply(String css, Optional<String> error, List<String> read, List<String> variables, boolean unwatched) {}

    Diagnostic explain(String message) {
        return Diagnostic.error("Tailwind failed: " + message).at(places.quotedIn(message));
    }

    Tailwind.Result result(String output, ClassSources content, List<Diagnostic> diagnostics) {
        inputs.addAll(content.files());
        return new Tailwind.Result(
                output,
                Set.copyOf(inputs),
                content.directories(),
                Set.copyOf(variables),
                Set.copyOf(packages),
                List.copyOf(missing),
                diagnostics,
                isUnwatched);
    }

    private Path resolve(String id, Path base, Kind kind) {
        try {
            Optional<PackageUrl> named = PackageUrl.parse(id);
            // In CSS a bare name may be a file beside this one; in JavaScript it never is.
            Optional<Path> local = named.isPresent() && (kind == Kind.MODULE || id.equals(PACKAGE))
                    ? Optional.empty()
                    : id.startsWith("/") ? file(options.get(Option.SOURCE_DIRECTORY), id, kind) : file(base, id, kind);
            if (local.isPresent() && !local.get().equals(entry)) {
                return local.get();
            }
            return named.filter(url -> url.explicit() || !looksLocal(url, base, kind))
                    .flatMap(url -> inPackage(packageDirectory(url.name(), id, base), url.subpath(), kind))
                    .orElseThrow(() -> notFound(id, kind));
        } catch (InvalidPathException e) {
            FileNames.requireAbsent(base, e);
            throw notFound(id, kind);
        }
    }

    /** Tells a mistyped {@code "parts/x"} from a package that is worth installing. */
    private boolean looksLocal(PackageUrl url, Path base, Kind kind) {
        return kind == Kind.STYLESHEET
                && Files.isDirectory(base.resolve(url.name()))
                && installed.find(url.name(), base.resolve("index")).isEmpty();
    }

    private Path packageDirectory(String name, String id, Path base) {
        Path importer = base.resolve("index");
        Optional<Path> directory = installed.find(name, importer);
        if (directory.isEmpty()) {
            Location place = places.of(id);
            missing.add(new MissingImport(name, place));
            throw new BiuException(Diagnostic.error("The package " + name + " is not installed.")
                    .at(place)
                    .withRemedy("Add it to the project, or correct the name."));
        }
        if (!installed.holds(importer)) {
            packages.add(name);
        }
        return directory.get();
    }

    private Optional<Path> inPackage(Path directory, String subpath, Kind kind) {
        PackageManifest manifest = manifest(directory);
        List<String> targets = new ArrayList<>(manifest.exported(subpath, Set.of(kind.conditions.split(" ", -1))));
        targets.addAll(subpath.isEmpty() ? manifest.fields(kind.fields.split(" ", -1)) : List.of());
        targets.add(subpath.isEmpty() ? "index" : subpath);
        return targets.stream()
                .flatMap(target -> file(directory, target, kind).stream())
                .filter(file -> file.toString().endsWith(".css") == (kind == Kind.STYLESHEET))
                .findFirst();
    }

    private Optional<Path> file(Path directory, String path, Kind kind) {
        for (String suffix : (" " + kind.suffixes).split(" ", -1)) {
            Path file = directory.resolve("./" + path + suffix).normalize();
            if (virtualFiles.containsKey(file) || Files.isRegularFile(file)) {
                return Optional.of(file);
            }
            // A folder here stays as good as absent, whatever it holds.
            if (!Files.isDirectory(file)) {
                inputs.add(file);
            }
        }
        return Optional.empty();
    }

    private PackageManifest manifest(Path directory) {
        Path file = directory.resolve("package.json");
        return PackageManifest.parse(file, Files.isRegularFile(file) ? read(file) : "{}");
    }

    private String read(Path file) {
        inputs.add(file);
        String text = virtualFiles.get(file);
        return text != null
                ? text
                : TextFile.read(file, installed.holds(file) ? UTF_8 : options.get(Option.ENCODING))
                        .text();
    }

    private BiuException notFound(String id, Kind kind) {
        return new BiuException(Diagnostic.error("Cannot find the " + kind.noun + " \"" + id + "\".")
                .at(places.of(id)));
    }
}
