package dev.biu.source;

import dev.biu.api.BiuException;
import dev.biu.api.DevSession;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import dev.biu.io.Digests;
import dev.biu.io.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * The folders of a build. Links are resolved in all of them, because esbuild reports real paths.
 *
 * @param publishable the top-level project, and the other folders from which files may be published
 */
public record Layout(
        Path project,
        Path source,
        Path statics,
        Path output,
        Path build,
        List<TemplateDirectory> templates,
        List<Path> publishable) {

    private static final String PACKAGES = "node_modules";

    public static Layout of(Options options) {
        Path project = real(options.projectDirectory());
        Path source = real(options.get(Option.SOURCE_DIRECTORY));
        Path statics = real(options.get(Option.STATIC_DIRECTORY));
        Path build = real(options.get(Option.BUILD_DIRECTORY));
        List<Path> publishable =
                new ArrayList<>(List.of(source, statics, project, build, real(options.get(Option.ROOT_DIRECTORY))));
        options.get(Option.ALLOWED_DIRECTORIES).forEach(allowed -> publishable.add(real(allowed)));
        List<TemplateDirectory> templates = options.get(Option.TEMPLATE_DIRECTORIES).stream()
                .map(folder -> new TemplateDirectory(
                        real(project.resolve(folder.source())), real(project.resolve(folder.output()))))
                .toList();
        return new Layout(
                project, source, statics, real(options.get(Option.OUTPUT_DIRECTORY)), build, templates, publishable);
    }

    /** Refuses folders that are missing, or that a build would overwrite. */
    public void check(Options options) {
        List<Diagnostic> errors = new ArrayList<>();
        if (!Files.isDirectory(project)) {
            errors.add(
                    project.toString().contains("??")
                            ? FileNames.unreadable("the name of the project folder " + project)
                            : Diagnostic.error("The project folder " + project + " does not exist."));
        }
        for (Option<Path> named : List.of(Option.SOURCE_DIRECTORY, Option.STATIC_DIRECTORY)) {
            if (options.isSet(named)) {
                requireDirectory(options.get(named), named, errors);
            }
        }
        options.get(Option.ALLOWED_DIRECTORIES)
                .forEach(allowed -> requireDirectory(allowed, Option.ALLOWED_DIRECTORIES, errors));
        refuseToHold(output, project, "project", errors);
        refuseToHold(output, source, "source", errors);
        refuseToHold(output, statics, "static", errors);
        for (TemplateDirectory folder : templates) {
            // Templates that another plugin generates have no source folder.
            if (!options.get(Option.IN_PLACE).copying().containsKey(folder.output())) {
                requireDirectory(folder.source(), Option.TEMPLATE_DIRECTORIES, errors);
            }
            refuseToHold(folder.output(), folder.source(), "template", errors);
        }
        if (!errors.isEmpty()) {
            throw new BiuException(errors, null);
        }
    }

    /** Where biu keeps its own files between builds. No other build may find those of a running application. */
    public Path work() {
        Path run = build.resolve(DevSession.RUN_FOLDER);
        return output.startsWith(run) ? run.resolve("work") : build.resolve("biu");
    }

    /** Tells apart the files of two executions of the plugin in one project. */
    public String id() {
        return Digests.sha256(name(source) + "\n" + name(output)).substring(0, 8);
    }

    /** Returns the path at which a browser finds this file before the build, if it is part of the site. */
    public Optional<String> sitePath(Path file) {
        // The deeper folder wins when one holds the other.
        Path root = isStatic(file) ? statics : source;
        return file.startsWith(root) ? Optional.of(SitePaths.between(root, file)) : Optional.empty();
    }

    public Path directoryOf(Path file) {
        return Objects.requireNonNullElse(file.getParent(), project);
    }

    public boolean isStatic(Path file) {
        return file.startsWith(statics) && !(source.startsWith(statics) && file.startsWith(source));
    }

    /** Returns the path, before hashing, of any file's output. It shows no folder of this machine. */
    public String outputPath(Path file) {
        String path = sitePath(file).orElseGet(() -> name(file));
        int packages = path.lastIndexOf(PACKAGES + "/");
        if (packages >= 0) {
            return "vendor/" + path.substring(packages + PACKAGES.length() + 1);
        }
        return file.startsWith(project) || sitePath(file).isPresent() ? path : "external/" + SitePaths.fileName(path);
    }

    /** Returns the name of a file that is the same wherever the project is checked out. */
    public String name(Path file) {
        return SitePaths.between(project, file);
    }

    /** Returns how a message names a folder. */
    public String shownName(Path folder) {
        return folder.equals(project) ? "." : folder.startsWith(project) ? name(folder) : folder.toString();
    }

    /** Tells whether a file belongs to a package, and not to a project that itself lies in a node_modules folder. */
    public boolean isDependency(Path file) {
        String path = file.toString();
        int packages = path.lastIndexOf(PACKAGES + file.getFileSystem().getSeparator());
        Path root = file.startsWith(source) ? source : project;
        return packages >= (file.startsWith(root) ? root.toString().length() : 0);
    }

    /** Returns the error for a file that, with its links resolved, lies outside the project. */
    public Optional<Diagnostic> refusal(Path file) {
        Path real = real(file);
        if (publishable.stream().anyMatch(real::startsWith) || isDependency(file)) {
            return Optional.empty();
        }
        return Optional.of(Diagnostic.error("This would publish " + real + ", which is outside the project.")
                .at(Location.of(file))
                .withRemedy("Move the file into the project, or add its folder to allowedDirectories."));
    }

    /** Resolves the links of as much of a path as exists. */
    public static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException e) {
            Path parent = path.getParent();
            return parent == null
                    ? path
                    : real(parent).resolve(parent.relativize(path)).normalize();
        }
    }

    private static void requireDirectory(Path directory, Option<?> option, List<Diagnostic> errors) {
        if (!Files.isDirectory(directory)) {
            errors.add(Diagnostic.error("The folder " + directory + " does not exist.")
                    .withRemedy("Create it, or correct the parameter " + option.name() + "."));
        }
    }

    private static void refuseToHold(Path output, Path input, String kind, List<Diagnostic> errors) {
        if (input.startsWith(output)) {
            errors.add(Diagnostic.error("The output folder " + output + (input.equals(output) ? " is" : " holds")
                            + " the " + kind + " folder, so a build could overwrite your files.")
                    .withRemedy("Give outputDirectory a folder of its own, such as target/dist."));
        }
    }
}
