package dev.biu.build.bundling;

import dev.biu.engine.esbuild.Plugin.Import;
import dev.biu.engine.esbuild.Plugin.Resolution;
import dev.biu.packages.PackageImport;
import dev.biu.packages.project.NodeModules;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/**
 * Answers the simplest questions about imports. esbuild reads the folders anew for each one that it is asked, which takes
 * milliseconds, and a large application has thousands.
 */
public final class PlainImports {

    /** A package's {@code browser} field puts other scripts in the place of those that a browser or Node.js can load. */
    private static final Set<String> NEVER_REPLACED = Set.of("vue", "svelte", "ts", "tsx", "jsx");

    private PlainImports() {}

    /** Returns false where only esbuild can tell. */
    public static boolean leadsToFile(Import request) {
        String path = request.path();
        if (request.directory().isEmpty()) {
            return false;
        }
        Path directory = Path.of(request.directory());
        if (isRelative(path)) {
            return completed(directory, path).isPresent();
        }
        return PackageImport.nameOf(path)
                .flatMap(name -> NodeModules.find(directory, name)
                        .flatMap(folder -> completed(folder, "." + path.substring(name.length()))))
                .isPresent();
    }

    /** Returns the source that a relative path names in full. It does not tell whether that has side effects. */
    public static Optional<Resolution> sourceNamedBy(Import request) {
        File file = new File(request.directory(), request.path());
        if (!isRelative(request.path())
                || !NEVER_REPLACED.contains(SitePaths.extension(request.path()))
                || !file.isAbsolute()
                || !file.isFile()) {
            return Optional.empty();
        }
        Path written = file.toPath().normalize();
        return Optional.of(written).filter(Layout.real(written)::equals).map(Resolution::file);
    }

    private static boolean isRelative(String path) {
        return path.startsWith("./") || path.startsWith("../");
    }

    /** Returns the file at a path, which may leave out its ending. */
    static Optional<Path> completed(Path folder, String path) {
        return FileTypes.IMPLIED_ENDINGS.stream()
                .map(ending -> new File(folder.toFile(), path + ending))
                .filter(File::isFile)
                .map(file -> file.toPath().normalize())
                .findFirst();
    }
}
