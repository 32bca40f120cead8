package dev.biu.build.inplace;

import dev.biu.build.inplace.read.AppFile;
import dev.biu.output.cache.FileStates;
import dev.biu.source.Layout;
import dev.biu.source.Stamp;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The files of an application.
 *
 * @param names stands for which files there are and what becomes of each, in any checkout
 * @param decidingFolders present if another scan is sure to give the same names while these folders keep their stamps
 */
record Scan(Instant start, List<AppFile> files, String names, Optional<Map<Path, Stamp>> decidingFolders) {

    static Scan none() {
        return new Scan(Instant.now(), List.of(), "", Optional.empty());
    }

    FileStates states(Layout layout) {
        Map<Path, Stamp> stamps = new ConcurrentHashMap<>(files.size());
        for (AppFile file : files) {
            stamps.put(file.input, file.stamp);
        }
        return FileStates.of(layout, start, stamps);
    }
}
