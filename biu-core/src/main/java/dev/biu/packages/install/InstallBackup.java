package dev.biu.packages.install;

import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.packages.project.LockFiles;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.UserFiles;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How a project stood before packages were installed for its imports, so that a wrong guess can leave no trace. */
public final class InstallBackup {
    private final InstallRoot home;
    private final Map<Path, Optional<byte[]>> files = new LinkedHashMap<>();
    private final Path nodeModules;
    private final List<Path> entries;
    private final boolean hadNodeModules;

    private InstallBackup(InstallRoot home) throws IOException {
        this.home = home;
        nodeModules = home.directory().resolve(NodeModules.NAME);
        hadNodeModules = Files.exists(nodeModules);
        entries = Folders.list(nodeModules);
        Path lockFile = LockFiles.byManager(home.directory())
                .getOrDefault("npm", home.directory().resolve("package-lock.json"));
        for (Path file : List.of(home.packageFile(), lockFile)) {
            files.put(file, read(file));
        }
    }

    public static InstallBackup prepare(InstallRoot home) {
        try {
            return new InstallBackup(home);
        } catch (IOException e) {
            throw Failures.cannot("read", home.directory(), e);
        }
    }

    /** Puts the project's files back, and has node_modules follow them. */
    public void run() {
        try {
            restoreFiles();
            PackageInstaller.install(home, Map.of());
            // Installing makes a lock file where there was none.
            restoreFiles();
            for (Path entry : Folders.list(nodeModules)) {
                if (!entries.contains(entry) && (!hadNodeModules || isBookkeeping(entry))) {
                    Folders.delete(entry);
                }
            }
            if (!hadNodeModules) {
                Files.deleteIfExists(nodeModules);
            }
        } catch (IOException e) {
            throw Failures.cannot("write", home.directory(), e);
        }
    }

    /** A receipt, or the folder of a scope that is empty again. */
    private static boolean isBookkeeping(Path entry) throws IOException {
        return Folders.list(entry).isEmpty() && SitePaths.fileName(entry).matches("(@|\\.biu-).*");
    }

    private void restoreFiles() throws IOException {
        for (Map.Entry<Path, Optional<byte[]>> file : files.entrySet()) {
            if (file.getValue().isPresent()) {
                UserFiles.write(file.getKey(), file.getValue().get());
            } else {
                Files.deleteIfExists(file.getKey());
            }
        }
    }

    private static Optional<byte[]> read(Path file) throws IOException {
        return Files.exists(file) ? Optional.of(Files.readAllBytes(file)) : Optional.empty();
    }
}
