package dev.biu.io;

import dev.biu.api.Host;
import dev.biu.api.Level;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.function.Supplier;

/** Lets one build at a time do some work, among the threads of this JVM and among processes. */
public final class ExclusiveLock {

    private ExclusiveLock() {}

    /** Does the work while holding a file; {@code activity} tells a build that must wait what the other is doing. */
    public static <T> T holding(Path file, Host host, String activity, Supplier<T> work) {
        // A file lock does not keep out other threads, and Maven may have loaded this class more than once.
        synchronized (file.toString().intern()) {
            try {
                Files.createDirectories(AtomicFiles.parent(file));
                try (FileChannel channel =
                        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
                    if (channel.tryLock() == null) {
                        host.log(Level.INFO, "Waiting for another build that is " + activity);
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
