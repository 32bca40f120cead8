package dev.biu.runtime;

import org.jspecify.annotations.Nullable;

/** What the application's earlier answers have shown about a file. */
final class History {
    /** Its own URL last gave other bytes, as when a filter edits it. */
    volatile boolean isChanged;

    /** A response has had its size and its first bytes, but not the rest. */
    volatile boolean hasDouble;

    /** The Last-Modified that the application gave it, at any URL. Until then it is the date of the list. */
    volatile @Nullable String date;

    /** An answer with that date has had the file's bytes. */
    volatile boolean isSeen;

    volatile @Nullable Sent last;

    boolean isVouchedFor() {
        return isSeen && !isChanged && !hasDouble;
    }

    /** An answer that was this file, to its last byte. */
    static final class Sent {
        final String uri;
        final String lastModified;
        final boolean hasOwnPolicy;

        Sent(String uri, String lastModified, boolean hasOwnPolicy) {
            this.uri = uri;
            this.lastModified = lastModified;
            this.hasOwnPolicy = hasOwnPolicy;
        }
    }
}
