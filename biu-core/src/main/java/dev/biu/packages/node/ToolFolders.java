package dev.biu.packages.node;

import dev.biu.api.Host;
import dev.biu.io.AtomicFiles;
import dev.biu.io.ExclusiveLock;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.packages.archive.TarGz;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folders of downloaded programs in the per-user cache. One that exists is complete. */
public final class ToolFolders {

    private ToolFolders() {}

    /** Fills an empty folder. */
    public interface Filler {
        void fill(Path folder) throws IOException;
    }

    /** Makes a folder unless it exists. It is filled under another name, by one build while the others wait. */
    public static Path ensure(Path folder, Host host, String label, Filler filler) {
        if (Files.isDirectory(folder)) {
            return folder;
        }
        String hidden = "." + folder.getFileName();
        return ExclusiveLock.holding(folder.resolveSibling(hidden + ".lock"), host, "downloading " + label, () -> {
            Path partial = folder.resolveSibling(hidden + ".partial");
            try {
                if (!Files.isDirectory(folder)) {
                    // A build that was killed may have left it.
                    Folders.delete(partial);
                    try {
                        filler.fill(Files.createDirectory(partial));
                        AtomicFiles.move(partial, folder);
                    } finally {
                        Folders.delete(partial);
                    }
                }
                return folder;
            } catch (IOException e) {
                throw Failures.cannot("write", folder, e);
            }
        });
    }

    /**
     * Writes a command for sh and for cmd. It holds no absolute path, so the cache can be moved.
     *
     * @param program a path from the command's folder; a script is run by the Node.js on the PATH
     */
    public static void writeCommand(Path command, String program, String arguments) throws IOException {
        String node = isScript(program) ? "node " : "";
        Files.createDirectories(AtomicFiles.parent(command));
        Files.writeString(
                command, "#!/bin/sh\nexec " + node + "\"${0%/*}/" + program + "\" " + arguments + " \"$@\"\n");
        TarGz.makeExecutable(command);
        Files.writeString(
                command.resolveSibling(command.getFileName() + ".cmd"),
                "@" + node + "\"%~dp0" + program.replace('/', '\\') + "\" " + arguments + " %*\r\n");
    }

    public static boolean isScript(String program) {
        return program.matches(".*\\.[cm]?js");
    }
}
