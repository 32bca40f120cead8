package dev.biu.packages.install;

import dev.biu.io.Folders;
import dev.biu.packages.archive.Unpacker;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.registry.Manifest;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A folder that a "file:" specifier names. As pnpm, Yarn and Bun do, biu installs a copy of it. */
record LocalFolder(Path folder) {
    /** Returns the folder and all that is copied of it, each folder before its entries. */
    List<Path> entries() throws IOException {
        List<Path> entries = new ArrayList<>(List.of(folder));
        for (int i = 0; i < entries.size(); i++) {
            for (Path entry : Folders.list(entries.get(i))) {
                if (!Folders.isLink(entry) && !isLeftOut(entry)) {
                    entries.add(entry);
                }
            }
        }
        return entries;
    }

    void copyTo(Manifest manifest, Path copy) throws IOException {
        Unpacker unpacker = new Unpacker(manifest.toString(), Files.createDirectory(copy));
        for (Path file : entries()) {
            if (Files.isRegularFile(file)) {
                unpacker.announce(Files.size(file));
                try (InputStream content = Files.newInputStream(file)) {
                    unpacker.write(SitePaths.between(folder, file), 0, content);
                }
            }
        }
    }

    /** What Maven builds changes with every build, and may hold the copy. */
    private static boolean isLeftOut(Path entry) {
        return entry.endsWith(NodeModules.NAME)
                || entry.endsWith(".git")
                || (entry.endsWith("target") && Files.exists(entry.resolveSibling("pom.xml")));
    }
}
