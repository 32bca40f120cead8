package dev.biu.packages.foreign;

import java.nio.file.Path;

/** Where the files of a locked package come from. */
public sealed interface Origin {
    /**
     * A tarball at the address in the package's manifest, or else in the registry.
     *
     * @param yarnChecksum what Yarn 2 and later note in place of the tarball's digest, or nothing
     */
    record Download(String yarnChecksum) implements Origin {}

    /** A tarball on disk, or a folder that is copied. */
    record Local(Path path) implements Origin {}

    /** A folder that is used where it lies. */
    record Linked(Path folder) implements Origin {}

    /** What only the lock file's own manager can install, such as "a Git repository". */
    record Unsupported(String what) implements Origin {}

    static Origin download() {
        return new Download("");
    }

    /** Returns the origin for an address: only a tarball can be downloaded. */
    static Origin of(String address) {
        if (address.matches("(?i)(git[+:@]|github:|ssh:).*|.*\\.git(#.*)?|.*#commit=.*")) {
            return new Unsupported("a Git repository");
        }
        return address.matches("(?i)(https?://.*)?")
                ? download()
                : new Unsupported("the protocol " + address.replaceFirst("(?s):.*", ":"));
    }
}
