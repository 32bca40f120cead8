package dev.biu.dev.watch;

import dev.biu.source.Layout;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * A folder of sources, less what is generated or installed inside it.
 *
 * @param root as the options name it
 * @param realRoot with links resolved, as the operating system reports it
 * @param generated real paths of the folders below the root that a build writes
 */
record WatchedTree(Path root, Path realRoot, List<Path> generated) {

    private static final Set<String> SKIPPED = Set.of("node_modules", ".git", ".hg", ".svn", ".idea");

    static WatchedTree of(Path root, List<Path> generated) {
        Path realRoot = Layout.real(root);
        return new WatchedTree(
                root,
                realRoot,
                generated.stream()
                        .map(Layout::real)
                        .filter(folder -> folder.startsWith(realRoot) && !folder.equals(realRoot))
                        .toList());
    }

    boolean holds(Path realPath) {
        if (!realPath.startsWith(realRoot) || generated.stream().anyMatch(realPath::startsWith)) {
            return false;
        }
        for (Path name : realRoot.relativize(realPath)) {
            if (SKIPPED.contains(name.toString())) {
                return false;
            }
        }
        return true;
    }

    Path asNamed(Path realPath) {
        return root.resolve(realRoot.relativize(realPath));
    }
}
