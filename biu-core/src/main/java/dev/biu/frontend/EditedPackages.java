package dev.biu.frontend;

import dev.biu.io.Failures;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;

/** Finds what an install does not account for in node_modules. */
final class EditedPackages {
    /** The files that were changed or added since the install. */
    final Set<Path> edited = new ConcurrentSkipListSet<>();

    /** The folders of packages that are only linked there, such as workspaces. */
    final Set<Path> linked = new ConcurrentSkipListSet<>();

    private final FileTime installed;

    EditedPackages(Path folder, Path root, Instant installed, Workers workers) {
        this.installed = FileTime.from(installed);
        for (Path at = folder; at != null && at.startsWith(root); at = at.getParent()) {
            File[] members = Objects.requireNonNullElse(
                    at.resolve("node_modules").toFile().listFiles(), new File[0]);
            workers.mapShort(List.of(members), member -> walk(member.toPath()));
        }
    }

    private Path walk(Path packages) {
        try {
            return Files.walkFileTree(packages, new SimpleFileVisitor<>() {
                @Override
                public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                    return isState(folder) ? FileVisitResult.SKIP_SUBTREE : FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                    if (!attributes.isRegularFile()) {
                        Path real = Layout.real(file);
                        if (Files.isDirectory(real) && !real.toString().contains("node_modules")) {
                            linked.add(real);
                        }
                    } else if (attributes.lastModifiedTime().compareTo(installed) > 0 && !isState(file)) {
                        edited.add(file);
                    }
                    return FileVisitResult.CONTINUE;
                }

                @Override
                public FileVisitResult visitFileFailed(Path file, IOException e) {
                    return FileVisitResult.CONTINUE;
                }
            });
        } catch (IOException e) {
            throw Failures.cannot("list", packages, e);
        }
    }

    /** Tools keep their caches under names with a dot, and pnpm its packages. */
    private static boolean isState(Path path) {
        String name = SitePaths.fileName(path);
        return name.startsWith(".") && !name.equals(".pnpm") && !name.equals(".store") && !name.equals(".bun");
    }
}
