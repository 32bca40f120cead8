package dev.biu.build.script;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * The scripts that esbuild must get from biu, and not from disk.
 *
 * @param forTheirGlobals those among them that are UMD libraries of which nobody imports a name
 */
record ScriptOverrides(Set<Path> files, Set<Path> forTheirGlobals) {

    static final ScriptOverrides NONE = new ScriptOverrides(Set.of(), Set.of());

    ScriptOverrides and(Collection<Path> more) {
        Set<Path> all = new HashSet<>(files);
        return all.addAll(more) ? new ScriptOverrides(all, forTheirGlobals) : this;
    }
}
