package dev.biu.io;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Creates, lists, links and deletes folders. Deleting follows no link. */
public final class Folders {

    private Folders() {}

    /** Returns the entries in order, or none when there is no such folder. */
    public static List<Path> list(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            return List.of();
        }
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> found = Files.newDirectoryStream(folder)) {
            for (Path entry : found) {
                entries.add(entry);
            }
        }
        Collections.sort(entries);
        return entries;
    }

    /** Creates a folder and those above it. It asks first, since creating one that exists costs an exception. */
    public static void create(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    /** Tells whether a path is a symbolic link or a Windows junction, which Java reports as an "other" folder. */
    public static boolean isLink(Path path) {
        try {
            BasicFileAttributes attributes =
                    Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
            return attributes.isSymbolicLink() || (attributes.isDirectory() && attributes.isOther());
        } catch (IOException e) {
            return false;
        }
    }

    /** Links to a folder: by a relative path, or on a Windows that grants no such links, by a junction. */
    public static void link(Path link, Path target) throws IOException {
        Path from = AtomicFiles.parent(link).toRealPath();
        Path to = Files.exists(target) ? target.toRealPath() : target;
        try {
            Files.createSymbolicLink(link, Objects.equals(from.getRoot(), to.getRoot()) ? from.relativize(to) : to);
        } catch (FileSystemException e) {
            if (!System.getProperty("os.name").startsWith("Windows")) {
                throw e;
            }
            // As variables in quotes, the paths are never read as commands.
            ProcessBuilder mklink = new ProcessBuilder(
                    "cmd", "/d", "/v:off", "/c", "mklink", "/J", "\"%BIU_LINK%\"", "\"%BIU_TARGET%\"");
            mklink.environment().putAll(Map.of("BIU_LINK", link.toString(), "BIU_TARGET", to.toString()));
            mklink.redirectErrorStream(true).redirectOutput(ProcessBuilder.Redirect.DISCARD);
            if (mklink.start().onExit().join().exitValue() != 0) {
                throw e;
            }
        }
    }

    public static void delete(Path path) throws IOException {
        if (!isLink(path)) {
            for (Path entry : list(path)) {
                delete(entry);
            }
        }
        Files.deleteIfExists(path);
    }

    /** Deletes a folder if it is empty, and so on upwards. The boundary itself and all outside it stay. */
    public static void deleteEmpty(Path folder, Path boundary) {
        try {
            for (Path at = folder; at.startsWith(boundary) && !at.equals(boundary); at = AtomicFiles.parent(at)) {
                Files.delete(at);
            }
        } catch (IOException e) {
            // The first folder that still holds something stays.
        }
    }
}
