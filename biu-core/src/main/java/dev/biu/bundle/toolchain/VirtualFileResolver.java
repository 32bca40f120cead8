package dev.biu.bundle.toolchain;

import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.source.FileTypes;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Lets esbuild resolve the files that a hook added, which are not on disk. */
public final class VirtualFileResolver {

    private final List<Path> added;

    public VirtualFileResolver(SourceTree tree) {
        this.added = tree.virtualFiles().keySet().stream()
                .filter(file -> !Files.exists(file))
                .sorted()
                .toList();
    }

    /** Returns the alternatives that a resolve filter needs. */
    public List<String> filters() {
        return added.stream()
                .map(file ->
                        "(^|/)" + Job.literal(SitePaths.withoutExtension(SitePaths.fileName(file))) + "(\\.\\w+)?$")
                .toList();
    }

    public Optional<Plugin.Resolution> resolve(Plugin.Import request) {
        if (added.isEmpty() || request.path().contains(":") || request.path().contains("?")) {
            return Optional.empty();
        }
        return FileTypes.IMPLIED_ENDINGS.stream()
                .map(extension -> Path.of(request.directory())
                        .resolve(request.path() + extension)
                        .normalize())
                .filter(added::contains)
                .findFirst()
                .map(Plugin.Resolution::file);
    }
}
