package dev.biu.build.link;

import java.nio.file.Path;

/** Names something to build, before it is built. */
public record Ref(Role role, Path file, String variant) {

    public Ref(Role role, Path file) {
        this(role, file, "");
    }

    public Ref as(Role other) {
        return new Ref(other, file, variant);
    }
}
