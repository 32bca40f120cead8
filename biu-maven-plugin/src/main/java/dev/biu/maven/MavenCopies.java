package dev.biu.maven;

import dev.biu.api.InPlace;
import dev.biu.api.Options;
import dev.biu.io.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.codehaus.plexus.util.FileUtils;

/** Maven never deletes a copy, so a running server would still find a file under the name that it had. */
final class MavenCopies {
    private final Map<Path, List<Path>> bySource = new ConcurrentHashMap<>();

    /** Returns the place of each source that goes below a folder. What a plugin has generated has none, and so stays. */
    static Map<Path, Path> in(Options options, Path top) {
        Map<Path, Path> places = new HashMap<>();
        for (InPlace.Folder folder : RunSite.folders(options).toList()) {
            if (folder.output().startsWith(top) && Files.isDirectory(folder.source())) {
                try {
                    FileUtils.getFileNames(folder.source().toFile(), "**", null, false)
                            .forEach(name -> places.put(
                                    folder.source().resolve(name),
                                    folder.output().resolve(name)));
                } catch (IOException e) {
                    throw Failures.cannot("list", folder.source(), e);
                }
            }
        }
        return places;
    }

    void add(Path source, Path... copies) {
        bySource.put(source, List.of(copies));
    }

    void dropDeleted() {
        bySource.forEach((source, copies) -> {
            if (!source.toFile().exists()) {
                copies.forEach(file -> file.toFile().delete());
                bySource.remove(source);
            }
        });
    }
}
