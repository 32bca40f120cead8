package dev.biu.dev.watch;

import io.methvin.watcher.DirectoryChangeEvent;
import io.methvin.watcher.DirectoryChangeListener;
import io.methvin.watcher.DirectoryWatcher;
import io.methvin.watcher.hashing.FileHasher;
import io.methvin.watcher.visitor.FileTreeVisitor;
import io.methvin.watchservice.MacOSXListeningWatchService;
import java.io.IOException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.NOPLogger;

/** The operating system's events for one tree. */
final class TreeEvents implements AutoCloseable {

    /** What Vim, Emacs, JetBrains IDEs, GNOME and the Finder leave beside a file. */
    private static final Pattern SCRATCH_FILE =
            Pattern.compile("\\..*\\.sw[a-z]|4913|.*~|\\.#.*|#.*#|.*___jb_\\w+___|\\.goutputstream-.*|\\.DS_Store");

    private final WatchedTree tree;
    private final Consumer<Path> changed;
    private final DirectoryWatcher watcher;
    private final CompletableFuture<Void> loop;
    private volatile boolean missedEvents;

    /** Returns once the tree is watched; throws when the system refuses, as at its limit of watches. */
    TreeEvents(WatchedTree tree, Consumer<Path> changed) throws IOException {
        this.tree = tree;
        this.changed = changed;
        DirectoryWatcher.Builder builder = DirectoryWatcher.builder()
                .path(tree.realRoot())
                .fileHashing(false)
                .fileTreeVisitor(this::walk)
                .logger(NOPLogger.NOP_LOGGER)
                .listener(new Listener());
        if (System.getProperty("os.name", "").startsWith("Mac")) {
            builder.watchService(new MacOSXListeningWatchService(new MacSettings()));
        }
        watcher = builder.build();
        loop = watcher.watchAsync(task -> {
            Thread thread = new Thread(task, "biu-file-events");
            thread.setDaemon(true);
            thread.start();
        });
        try {
            loop.getNow(null);
        } catch (CompletionException e) {
            watcher.close();
            Throwable cause = e.getCause();
            throw cause != null && cause.getCause() instanceof IOException refusal ? refusal : new IOException(e);
        }
    }

    /** False once the root went away or events were dropped, after which new folders may be unwatched. */
    boolean isSound() {
        return !missedEvents && !loop.isDone();
    }

    @Override
    public void close() {
        try {
            watcher.close();
        } catch (IOException e) {
            missedEvents = true;
        }
    }

    private void walk(Path start, FileTreeVisitor.Callback onFolder, FileTreeVisitor.Callback onFile)
            throws IOException {
        Files.walkFileTree(start, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) throws IOException {
                if (!tree.holds(folder)) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
                try {
                    onFolder.call(folder);
                    return FileVisitResult.CONTINUE;
                } catch (NoSuchFileException e) {
                    return FileVisitResult.SKIP_SUBTREE;
                }
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                onFile.call(file);
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) {
                // Gone again, or unreadable; the build reports it if it matters.
                return FileVisitResult.CONTINUE;
            }
        });
    }

    private final class Listener implements DirectoryChangeListener {
        @Override
        public void onEvent(DirectoryChangeEvent event) {
            Path path = event.path();
            if (event.eventType() == DirectoryChangeEvent.EventType.OVERFLOW) {
                missedEvents = true;
                return;
            }
            // Windows reports a folder as modified whenever something in it is, generated files too.
            boolean folderTouched = event.isDirectory() && event.eventType() == DirectoryChangeEvent.EventType.MODIFY;
            if (!folderTouched
                    && tree.holds(path)
                    && !SCRATCH_FILE.matcher(String.valueOf(path.getFileName())).matches()) {
                changed.accept(tree.asNamed(path));
            }
        }

        @Override
        public void onException(Exception failure) {
            missedEvents = true;
        }
    }

    /** The JDK polls on macOS, and the library's default holds FSEvents back for half a second. */
    private final class MacSettings implements MacOSXListeningWatchService.Config {
        @Override
        public double latency() {
            return 0.005;
        }

        @Override
        public @Nullable FileHasher fileHasher() {
            return null;
        }

        @Override
        public FileTreeVisitor fileTreeVisitor() {
            return TreeEvents.this::walk;
        }
    }
}
