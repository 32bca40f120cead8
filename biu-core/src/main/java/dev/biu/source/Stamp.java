package dev.biu.source;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * What the file system tells of a file's state without reading it. Times are in nanoseconds since the epoch.
 *
 * @param size negative for anything but a regular file
 * @param changed the inode's change time where there is one, which shows an edit even if a tool restores the other time
 */
public record Stamp(long size, long modified, long changed) {

    private static final long NOTHING = -1;
    private static final long DIRECTORY = -2;
    private static final long LINK = -3;
    // The kinds of file in a Unix mode.
    private static final int S_IFMT = 0xF000;
    private static final int S_IFREG = 0x8000;
    private static final int S_IFDIR = 0x4000;
    private static final int S_IFLNK = 0xA000;
    private static final long SECOND = TimeUnit.SECONDS.toNanos(1);
    /** Two writes within one tick of the kernel's clock get one time. */
    private static final long CLOCK_TICK = TimeUnit.MILLISECONDS.toNanos(20);

    public static final Stamp ABSENT = new Stamp(NOTHING, 0, 0);

    public static Stamp of(Path file) {
        try {
            return read(file);
        } catch (IOException e) {
            return ABSENT;
        }
    }

    /** Returns a stamp without the inode's change time, which is quicker to get. */
    public static Stamp ofContent(Path file) {
        try {
            BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(size(basic), nanos(basic.lastModifiedTime()), 0);
        } catch (IOException e) {
            return ABSENT;
        }
    }

    private static long size(BasicFileAttributes basic) {
        return basic.isDirectory() ? DIRECTORY : basic.isRegularFile() ? basic.size() : NOTHING;
    }

    /** Tells whether the file system notes each change, as those of Linux and macOS do. */
    public static boolean hasChangeTime(Path file) {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    static Stamp read(Path file, LinkOption... options) throws IOException {
        if (!hasChangeTime(file)) {
            BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class, options);
            // Windows calls a junction a directory and "other".
            boolean isLink = basic.isSymbolicLink() || (basic.isDirectory() && basic.isOther() && options.length > 0);
            long modified = nanos(basic.lastModifiedTime());
            // A copy has the other time of its original.
            return new Stamp(isLink ? LINK : size(basic), modified, Math.max(modified, nanos(basic.creationTime())));
        }
        Map<String, Object> unix = Files.readAttributes(file, "unix:mode,size,lastModifiedTime,ctime", options);
        long size = switch ((Integer) Objects.requireNonNull(unix.get("mode")) & S_IFMT) {
            case S_IFREG -> (Long) Objects.requireNonNull(unix.get("size"));
            case S_IFDIR -> DIRECTORY;
            case S_IFLNK -> LINK;
            default -> NOTHING;
        };
        return new Stamp(size, time(unix, "lastModifiedTime"), time(unix, "ctime"));
    }

    public boolean isFile() {
        return size >= 0;
    }

    public boolean isDirectory() {
        return size == DIRECTORY;
    }

    boolean isLink() {
        return size == LINK;
    }

    /** Tells whether any write after a moment is sure to give another stamp. Some file systems count in two seconds. */
    public boolean isSettledAt(Instant moment) {
        return changed + (changed % SECOND == 0 ? 2 * SECOND : CLOCK_TICK) < nanos(FileTime.from(moment));
    }

    public boolean changedAfter(Instant moment) {
        return changed > nanos(FileTime.from(moment));
    }

    // Written out, since the generated methods of a record are slow to link.

    @Override
    public boolean equals(Object other) {
        return other instanceof Stamp stamp
                && size == stamp.size
                && modified == stamp.modified
                && changed == stamp.changed;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(size ^ changed);
    }

    @Override
    public String toString() {
        return size + ":" + modified + ":" + changed;
    }

    private static long time(Map<String, Object> attributes, String name) {
        return nanos((FileTime) Objects.requireNonNull(attributes.get(name)));
    }

    private static long nanos(FileTime time) {
        return time.to(TimeUnit.NANOSECONDS);
    }
}
