package dev.biu.engine.javet;

import java.nio.file.Path;
import java.util.Set;

/** Turns a JavaScript or TypeScript module, with all that it imports, into one script for Node.js. */
@FunctionalInterface
public interface ModuleCompiler {

    /**
     * Bundles a module, leaving Node's built-ins external.
     *
     * @throws dev.biu.api.BiuException when it does not compile
     */
    Compiled compile(Path entry);

    /** The same, but may leave the imports of packages to Node.js. */
    default Compiled compileWithoutPackages(Path entry) {
        return compile(entry);
    }

    /**
     * A bundled module.
     *
     * @param esModule whether the code is an ES module, and not CommonJS
     * @param sourceMap JSON whose sources are absolute paths
     * @param inputs every file that went into it
     */
    record Compiled(String code, boolean esModule, String sourceMap, Set<Path> inputs) {}
}
