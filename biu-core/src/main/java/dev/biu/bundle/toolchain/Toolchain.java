package dev.biu.bundle.toolchain;

import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.esbuild.Flags;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Memo;
import dev.biu.source.Workers;

/**
 * What a step compiles with.
 *
 * @param memo emptied whenever anything about the project changes, other than the content of a file
 */
public record Toolchain(Esbuild esbuild, Flags flags, Memo memo, ResultCache results, Workers workers) {
    public Toolchain withoutMaps() {
        return new Toolchain(
                esbuild,
                new Flags(flags.target(), flags.defines(), flags.minifyJs(), flags.minifyCss(), false),
                memo,
                results,
                workers);
    }
}
