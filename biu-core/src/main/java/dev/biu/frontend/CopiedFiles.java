package dev.biu.frontend;

import dev.biu.source.Stamp;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The files that a script has copied on Windows, such as those of Vite's {@code public}. A copy keeps the time of its
 * original there, and even gets the creation time of a file of its name that was just deleted, so no time shows it.
 *
 * @param written the files and folders that Node.js wrote, or copied to
 * @param trees the folders that it copied whole
 * @param mayBeCopiedUnseen tells what an earlier run left, if the script runs a program that biu cannot watch
 */
record CopiedFiles(Set<Path> written, Set<Path> trees, Predicate<Path> mayBeCopiedUnseen) {

    boolean contains(Path file) {
        if (Stamp.hasChangeTime(file) || !Files.isRegularFile(file)) {
            return false;
        }
        for (Path at = file.getParent(); at != null; at = at.getParent()) {
            if (written.contains(at) && isInTree(at.relativize(file))) {
                return true;
            }
        }
        return written.contains(file) || (mayBeCopiedUnseen.test(file) && isCopy(file));
    }

    private boolean isInTree(Path path) {
        return trees.stream().anyMatch(tree -> Files.exists(tree.resolve(path)));
    }

    /** Only a copy was made after its last change. */
    private static boolean isCopy(Path file) {
        Stamp stamp = Stamp.of(file);
        return stamp.changed() > stamp.modified();
    }
}
