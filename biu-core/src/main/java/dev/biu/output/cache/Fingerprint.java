package dev.biu.output.cache;

import dev.biu.source.Checksum;
import dev.biu.source.SourceTree;
import dev.biu.source.Stamp;
import java.nio.file.Path;
import java.util.Collection;
import java.util.OptionalLong;

/**
 * The state of the files that a result depends on, absent ones too. A stamp vouches for a file without reading it; a
 * checksum vouches for a source file that was only touched, or whose stamp was too fresh to be trusted.
 */
public final class Fingerprint {

    private static final String UNTRUSTED = "";
    private static final long MAX_CHECKED_BYTES = 1 << 20;

    private Fingerprint() {}

    public static void write(CacheFile.Writer out, Collection<Path> files, SourceTree tree) {
        out.number(files.size());
        for (Path file : files) {
            Stamp stamp = tree.stamp(file);
            boolean isScanned = tree.isScanned(file);
            // A scanned file was stamped before it was read, any other afterwards.
            boolean trusted =
                    isScanned ? stamp.isSettledAt(tree.listing().time()) : !stamp.changedAfter(tree.created());
            OptionalLong checksum = tree.checksum(file);
            if (checksum.isEmpty() && isScanned && stamp.size() <= MAX_CHECKED_BYTES && (!trusted || isSass(file))) {
                checksum = Checksum.of(file);
                checksum = Stamp.of(file).equals(stamp) ? checksum : OptionalLong.empty();
            }
            out.string(file.toString());
            out.string(trusted ? stamp.toString() : UNTRUSTED);
            out.number(checksum.isPresent() ? stamp.size() : -1);
            out.number(checksum.orElse(0));
        }
    }

    /** Sass reads its own files, so no checksum is at hand for them. */
    private static boolean isSass(Path file) {
        return file.toString().endsWith(".scss") || file.toString().endsWith(".sass");
    }

    public static boolean holds(CacheFile.Reader in, SourceTree tree) {
        for (long count = in.number(); count > 0; count--) {
            Path file = in.path();
            Stamp stamp = tree.stamp(file);
            boolean sameStamp = in.string().equals(stamp.toString());
            boolean sameSize = in.number() == stamp.size() && stamp.isFile();
            long checksum = in.number();
            if (!sameStamp && !(sameSize && Checksum.of(file).equals(OptionalLong.of(checksum)))) {
                return false;
            }
        }
        return true;
    }
}
