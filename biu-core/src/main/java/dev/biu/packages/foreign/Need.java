package dev.biu.packages.foreign;

/**
 * A dependency as a lock file settled it.
 *
 * @param name by which it is imported; for an alias that is not the name of the target
 */
public record Need(String name, LockedPackage target, Kind kind) {
    /** How much the target is needed. */
    public enum Kind {
        REQUIRED,
        OPTIONAL,
        /** A peer with a default, which yields to the copy that the dependent package has. */
        UNLESS_PROVIDED
    }

    public static Need of(String name, LockedPackage target, boolean optional) {
        return new Need(name, target, optional ? Kind.OPTIONAL : Kind.REQUIRED);
    }

    public boolean isOptional() {
        return kind == Kind.OPTIONAL;
    }
}
