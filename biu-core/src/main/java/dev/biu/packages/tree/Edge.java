package dev.biu.packages.tree;

import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Spec;
import org.jspecify.annotations.Nullable;

/**
 * One package's need for another.
 *
 * @param name the folder that is looked up, from {@code from} upwards
 * @param spec what is asked for, after overrides
 */
public record Edge(Node from, String name, Spec spec, Kind kind) {

    /** The section that declares a dependency. */
    public enum Kind {
        REQUIRED,
        DEV,
        OPTIONAL,
        PEER,
        OPTIONAL_PEER
    }

    public @Nullable Node to() {
        return from.lookUp(name);
    }

    public boolean isPeer() {
        return kind == Kind.PEER || kind == Kind.OPTIONAL_PEER;
    }

    public boolean isOptional() {
        return kind == Kind.OPTIONAL || kind == Kind.OPTIONAL_PEER;
    }

    boolean accepts(Manifest manifest) {
        String alsoAccepted = from.manifest().fields().containsKey("acceptDependencies")
                ? from.manifest().section("acceptDependencies").get(name)
                : null;
        return spec.accepts(manifest)
                || (alsoAccepted != null && Spec.parse(name, alsoAccepted).accepts(manifest));
    }

    /** Tells whether the need is met, which an optional one also is by nothing. */
    boolean isValid() {
        Node to = to();
        return to == null ? isOptional() : to.isLink() || accepts(to.manifest());
    }

    /** A bundled dependency comes inside the tarball of the package that needs it. */
    boolean isBundled() {
        return !from.isRoot() && from.manifest().names("bundleDependencies").contains(name);
    }
}
