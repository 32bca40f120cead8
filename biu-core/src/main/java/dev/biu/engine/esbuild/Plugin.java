package dev.biu.engine.esbuild;

import java.nio.file.Path;
import java.util.Optional;

/** Answers esbuild's callbacks, which arrive on several threads. An empty answer leaves the matter to esbuild. */
public interface Plugin {

    /** The namespace of modules that are no files. {@link #load} is called for all of them. */
    String VIRTUAL = "biu";

    default Optional<Resolution> resolve(Import request, Resolver resolver) {
        return Optional.empty();
    }

    default Optional<Source> load(Module module) {
        return Optional.empty();
    }

    /** @param kind such as {@code entry-point}, {@code import-statement}, {@code dynamic-import} or {@code url-token} */
    record Import(String path, String importer, String directory, String kind) {}

    /**
     * Where an import leads. esbuild applies no tsconfig.json to a file that a plugin resolved, so the project's scripts
     * are better left to it.
     */
    record Resolution(String path, String namespace, String suffix, boolean external, boolean sideEffects) {

        public static Resolution external(String path) {
            return new Resolution(path, "", "", true, true);
        }

        public static Resolution virtual(String name) {
            return new Resolution(name, VIRTUAL, "", false, true);
        }

        public static Resolution file(Path file) {
            return new Resolution(file.toString(), "file", "", false, true);
        }
    }

    /** @param type the {@code type} attribute of the import, or empty */
    record Module(String path, String namespace, String suffix, String type) {}

    /** @param directory from which the module's own imports resolve */
    record Source(String text, String loader, Path directory) {}

    /** esbuild's own resolution, without this plugin. */
    interface Resolver {
        /** Returns nothing when the import leads to no file. */
        Optional<Resolution> resolve(Import request);
    }
}
