package dev.biu.output.cache;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Leads from the folder of the project that made a result to that of the project that uses it. */
public final class Relocation {

    private final Path from;
    private final Path to;
    private final boolean stays;

    Relocation(Path from, Path to) {
        this.from = from;
        this.to = to;
        this.stays = from.equals(to);
    }

    /** Tells whether both are one folder. */
    public boolean stays() {
        return stays;
    }

    /** Returns the same file in the other checkout: {@code /old/src/a.js} becomes {@code /new/src/a.js}. */
    public Path apply(Path file) {
        return stays || !Objects.equals(file.getRoot(), from.getRoot())
                ? file
                : to.resolve(from.relativize(file)).normalize();
    }

    /** Moves the paths in a message. */
    String apply(String message) {
        return stays ? message : message.replace(from.toString(), to.toString());
    }

    /**
     * A search that went up to the root of the file system has further to go from a deeper folder. Returns the further
     * places, if this file was the last of such a search.
     */
    List<Path> furtherUp(Path file) {
        List<Path> places = new ArrayList<>();
        Path root = from.getRoot();
        if (root != null && root.equals(holder(file))) {
            for (Path folder = apply(root).getParent(); folder != null; folder = folder.getParent()) {
                places.add(folder.resolve(root.relativize(file)));
            }
        }
        return places;
    }

    /** Returns the folder that holds a file, or the node_modules folder in which it is. */
    static Path holder(Path file) {
        Path found = file;
        for (Path folder = file; folder != null; folder = folder.getParent()) {
            found = folder.endsWith("node_modules") ? folder : found;
        }
        return Objects.requireNonNullElse(found.getParent(), found);
    }
}
