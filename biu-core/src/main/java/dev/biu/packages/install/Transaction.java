package dev.biu.packages.install;

import dev.biu.io.AtomicFiles;
import dev.biu.io.Folders;
import dev.biu.packages.project.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;

/** Changes to a project's files that are all undone unless they are committed. Each step is one rename. */
final class Transaction implements AutoCloseable {

    private final Path scratch;
    private final Deque<Step> undo = new ArrayDeque<>();
    private int folders;

    /** Starts with a scratch folder inside node_modules, and so on its file system. */
    Transaction(Path nodeModules) throws IOException {
        scratch = nodeModules.resolve(".biu-staging");
        // One that is there was left by a build that was killed.
        Folders.delete(scratch);
        createFolder(nodeModules);
        Files.createDirectory(scratch);
        undo.push(() -> Folders.delete(scratch));
    }

    /** Returns an unused path in the scratch folder. */
    Path newFolder() {
        return scratch.resolve(Integer.toString(folders++));
    }

    void write(Path file, byte[] bytes) throws IOException {
        byte[] before = Files.exists(file) ? Files.readAllBytes(file) : null;
        UserFiles.write(file, bytes);
        undo.push(before == null ? () -> Files.delete(file) : () -> UserFiles.write(file, before));
    }

    void remove(Path folder) throws IOException {
        if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
            move(folder, newFolder());
        }
    }

    void put(Path staged, Path folder) throws IOException {
        remove(folder);
        createFolder(AtomicFiles.parent(folder));
        move(staged, folder);
    }

    void link(Path link, Path target) throws IOException {
        remove(link);
        createFolder(AtomicFiles.parent(link));
        Folders.link(link, target);
        undo.push(() -> Files.delete(link));
    }

    void commit() {
        undo.clear();
        try {
            Folders.delete(scratch);
        } catch (IOException e) {
            // Windows keeps a file that is in use. The packages are in place, and the next transaction clears it.
            scratch.toFile().deleteOnExit();
        }
    }

    @Override
    public void close() throws IOException {
        while (!undo.isEmpty()) {
            undo.pop().run();
        }
    }

    private void move(Path from, Path to) throws IOException {
        AtomicFiles.move(from, to);
        undo.push(() -> AtomicFiles.move(to, from));
    }

    private void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            createFolder(AtomicFiles.parent(folder));
            Files.createDirectory(folder);
            undo.push(() -> Files.delete(folder));
        }
    }

    /** A step that another part adds to a transaction. */
    interface Change {
        void apply(Transaction transaction) throws IOException;
    }

    private interface Step {
        void run() throws IOException;
    }
}
