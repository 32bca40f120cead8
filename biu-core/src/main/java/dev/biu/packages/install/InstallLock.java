package dev.biu.packages.install;

import dev.biu.api.Level;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;

/** Lets one build at a time change a project's packages. */
public final class InstallLock {

    private InstallLock() {}

    public static <T> T take(InstallRoot home, Supplier<T> work) {
        Path file = home.turnFile();
        // A file lock does not keep out other threads, and Maven may have loaded this class more than once.
        synchronized (file.toString().intern()) {
            try {
                Files.createDirectories(AtomicFiles.parent(file));
                try (FileChannel channel =
                        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                    if (channel.tryLock() == null) {
                        home.host().log(Level.INFO, "Waiting for another build that is installing packages");
                        channel.lock();
                    }
                    return work.get();
                }
            } catch (IOException e) {
                throw Failures.cannot("lock", file, e);
            }
        }
    }
}
