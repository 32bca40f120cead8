package dev.biu.bundle.link;

import java.nio.file.Path;

/** Names something to build, before it is built. */
public record Ref(Role role, Path file, String variant) {

    /** Starts the variant of a chunk that has the exports of its file, as the target of an {@code import()}. */
    public static final String LAZY_ENTRY = "entry ";

    public Ref(Role role, Path file) {
        this(role, file, "");
    }

    public Ref as(Role other) {
        return new Ref(other, file, variant);
    }
}
