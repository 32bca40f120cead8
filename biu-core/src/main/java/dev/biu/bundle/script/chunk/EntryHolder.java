package dev.biu.bundle.script.chunk;

import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * A made-up module that holds an entry in the bundle. It imports the entry as a namespace, so that esbuild keeps all
 * its exports, lists them, and does not wrap its code as it would for an {@code import()}.
 */
public final class EntryHolder {
    static final String CALL = "__biuHold";
    static final String PREFIX = "hold:";

    private EntryHolder() {}

    /** Tells whether an input is a holder. */
    public static boolean is(String id) {
        return id.startsWith(Plugin.VIRTUAL + ":" + PREFIX);
    }

    /** Returns the input that a holder imports; nothing for that of an import which leads out of the bundle. */
    public static Optional<String> target(Metafile metafile, String id) {
        return metafile.importsOf(id).stream()
                .filter(edge -> !edge.external())
                .map(Metafile.Import::path)
                .findFirst();
    }

    /** Returns a metafile in which each lazy import leads right to its target, as it was written. */
    public static Metafile skipped(Metafile metafile) {
        Map<String, Metafile.Input> inputs = new LinkedHashMap<>(metafile.inputs());
        inputs.replaceAll((id, input) -> input.imports().stream().noneMatch(edge -> is(edge.path()))
                ? input
                : new Metafile.Input(
                        input.imports().stream()
                                .flatMap(edge -> skipped(metafile, edge).stream())
                                .toList(),
                        input.commonJs(),
                        input.type()));
        return new Metafile(inputs, metafile.outputs());
    }

    private static Optional<Metafile.Import> skipped(Metafile metafile, Metafile.Import edge) {
        return is(edge.path())
                ? target(metafile, edge.path())
                        .map(target -> new Metafile.Import(
                                target, LazyImportMarks.unmarked(edge.specifier()), "dynamic-import", false))
                : Optional.of(edge);
    }

    static String idOf(String key) {
        return Plugin.VIRTUAL + ":" + PREFIX + key;
    }

    /** Asked for the names of a script that has none, esbuild would take it for CommonJS. */
    static String code(String specifier, boolean mayExport) {
        return mayExport
                ? "import * as all from " + Json.quote(specifier) + "; " + CALL + "(all)"
                : "import " + Json.quote(specifier) + "; " + CALL + "()";
    }
}
