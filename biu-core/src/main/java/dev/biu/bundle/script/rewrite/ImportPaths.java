package dev.biu.bundle.script.rewrite;

import dev.biu.source.SitePaths;

/** What the text of an import says by itself. */
public final class ImportPaths {
    /** Asks for a copy of a module that nobody else shares. */
    public static final String PRIVATE_COPY = "??";

    private ImportPaths() {}

    public static boolean isPath(String specifier) {
        return specifier.startsWith("./")
                || specifier.startsWith("../")
                || (specifier.startsWith("/") && !specifier.startsWith("//"));
    }

    /** Tells whether a relative import spells out the name of a file, with or without its extension. */
    public static boolean namesFile(String specifier, String fileName) {
        String written = SitePaths.fileName(specifier.split("[?#]", 2)[0]);
        String stem = SitePaths.withoutExtension(fileName);
        return specifier.startsWith(".")
                && (written.equals(stem) || SitePaths.withoutExtension(written).equals(stem));
    }
}
