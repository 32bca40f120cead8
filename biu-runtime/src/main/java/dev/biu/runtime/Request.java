package dev.biu.runtime;

import org.jspecify.annotations.Nullable;

/** A request as the client has sent it, on any server. */
public interface Request {
    String method();

    /** From the application's root, decoded. */
    String path();

    /** The whole path, as it was sent. */
    String uri();

    @Nullable
    String query();

    /** Joins those of one name by commas. */
    @Nullable
    String header(String name);

    /** Tells whether the server knows of a login, a new cookie or security rules that the headers do not show yet. */
    boolean isGuarded();
}
