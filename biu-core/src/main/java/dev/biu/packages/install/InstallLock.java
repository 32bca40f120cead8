package dev.biu.packages.install;

import dev.biu.io.ExclusiveLock;
import java.util.function.Supplier;

/** Lets one build at a time change a project's packages. */
public final class InstallLock {

    private InstallLock() {}

    public static <T> T take(InstallRoot home, Supplier<T> work) {
        return ExclusiveLock.holding(home.turnFile(), home.host(), "installing packages", work);
    }
}
