package dev.biu.bundle.script;

import dev.biu.bundle.script.rewrite.Rewritten;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * The scripts that esbuild must get from biu, and not from disk.
 *
 * @param forTheirGlobals those among them that are UMD libraries of which nobody imports a name
 * @param keepsNames whether any script reads the names of classes or functions, so that all bundles must keep them
 */
record ScriptOverrides(Set<Path> files, Set<Path> forTheirGlobals, boolean keepsNames) {

    static final ScriptOverrides NONE = new ScriptOverrides(Set.of(), Set.of(), false);

    ScriptOverrides and(Collection<Path> more) {
        Set<Path> all = new HashSet<>(files);
        return all.addAll(more) ? new ScriptOverrides(all, forTheirGlobals, keepsNames) : this;
    }

    ScriptOverrides keepingNames() {
        return new ScriptOverrides(files, forTheirGlobals, true);
    }

    /** A library that came minified has no names worth reading. */
    static boolean needsNames(Layout layout, Path file, Rewritten script) {
        return !layout.isDependency(file)
                && !SitePaths.fileName(file).contains(".min.")
                && script.outline().nameReads().occur();
    }
}
