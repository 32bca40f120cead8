package dev.biu.packages.project;

import dev.biu.io.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.Set;

/** Writes files that belong to the user. */
public final class UserFiles {

    private UserFiles() {}

    /** Writes atomically, and only what differs. A link stays a link, and permissions stay. */
    public static void write(Path file, byte[] bytes) throws IOException {
        if (!Files.exists(file)) {
            AtomicFiles.write(file, bytes);
            return;
        }
        Path real = file.toRealPath();
        if (Arrays.equals(Files.readAllBytes(real), bytes)) {
            return;
        }
        PosixFileAttributeView posix = Files.getFileAttributeView(real, PosixFileAttributeView.class);
        Set<PosixFilePermission> permissions =
                posix == null ? Set.of() : posix.readAttributes().permissions();
        AtomicFiles.write(real, bytes);
        if (posix != null) {
            posix.setPermissions(permissions);
        }
    }
}
