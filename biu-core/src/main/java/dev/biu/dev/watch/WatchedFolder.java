package dev.biu.dev.watch;

import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.io.Failures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Keeps events coming for a folder that may not exist yet, or be deleted or replaced, as by a branch switch. */
final class WatchedFolder implements AutoCloseable {

    private final Path root;
    private final List<Path> generated;
    private final Consumer<Path> changed;
    private final Host host;

    private WatchedTree tree;
    private String identity = "";
    private @Nullable TreeEvents events;

    WatchedFolder(Path root, List<Path> generated, Consumer<Path> changed, Host host) {
        this.root = root;
        this.generated = generated;
        this.changed = changed;
        this.host = host;
        tree = WatchedTree.of(root, generated);
        start();
    }

    Path root() {
        return root;
    }

    /** Tells whether a change to this real path comes as an event. */
    synchronized boolean reports(Path realPath) {
        return (events != null || identity.isEmpty()) && tree.holds(realPath);
    }

    /** Starts over if the events can no longer be trusted, and tells whether it did. */
    synchronized boolean renew() {
        if (identity.equals(identify()) && (events == null || events.isSound())) {
            return false;
        }
        close();
        start();
        return true;
    }

    @Override
    public synchronized void close() {
        if (events != null) {
            events.close();
            events = null;
        }
    }

    private synchronized void start() {
        identity = identify();
        tree = WatchedTree.of(root, generated);
        if (identity.isEmpty()) {
            return;
        }
        try {
            events = new TreeEvents(tree, changed);
        } catch (IOException e) {
            host.log(
                    Level.WARNING,
                    "No file events for " + root + ": " + Failures.reason(e)
                            + ". Polling it instead, which is slower.");
        }
    }

    /** Empty while there is no folder. */
    private String identify() {
        try {
            BasicFileAttributes folder = Files.readAttributes(root, BasicFileAttributes.class);
            Object key = folder.fileKey();
            return folder.isDirectory() ? String.valueOf(key == null ? folder.creationTime() : key) : "";
        } catch (IOException e) {
            return "";
        }
    }
}
