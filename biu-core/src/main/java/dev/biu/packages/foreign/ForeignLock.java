package dev.biu.packages.foreign;

import dev.biu.packages.format.ManagerFiles;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A lock file, whatever its format. A member of the project is named by its folder, and the root by "". */
public interface ForeignLock {
    /** Returns what is locked for a declaration, or nothing when the lock file was not made with it. */
    Optional<LockedPackage> find(String member, String name, String specifier);

    /** Returns the names that a member declared when the file was written, where the format keeps them. */
    Set<String> declaredBy(String member);

    /** Returns every package, also those that nothing needs. */
    List<LockedPackage> packages();

    /** Returns the packages that the manager adds by rules of its own, for which the file gives no reason. */
    default List<LockedPackage> unexplained() {
        return List.of();
    }

    /** Reads the project's lock file. One that is absent locks nothing. */
    static ForeignLock read(LockedProject project) {
        String text = ManagerFiles.text(project.lockFile());
        return switch (project.command()) {
            case "pnpm" -> new PnpmLock(project, text);
            case "bun" -> TreeLock.ofBun(project, text);
            case "yarn" ->
                text.lines().anyMatch(line -> line.matches("\"?__metadata\"?:.*"))
                        ? new YarnBerryLock(project, text)
                        : new YarnClassicLock(project, text);
            default -> TreeLock.ofNpm(project);
        };
    }
}
