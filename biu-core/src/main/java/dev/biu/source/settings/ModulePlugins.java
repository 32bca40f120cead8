package dev.biu.source.settings;

import dev.biu.api.Diagnostic;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.MapIndex;
import dev.biu.source.text.SourceMap;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A project's plugins, as far as they take part in finding and loading modules. Thread-safe. */
public interface ModulePlugins {

    /** Stands for the folder of the project in a {@link #portable} id. */
    String PROJECT = "@project@";

    /** When a hook runs, with regard to biu's own resolving and compiling. */
    enum Phase {
        BEFORE,
        AFTER,
        BOTH
    }

    /** @param id a file, perhaps with a query, or any name that a plugin can load */
    record Target(String id, boolean external) {}

    /** @param maps a source map, or an empty string, for each step from the given code to this one */
    record Changed(String code, String language, List<String> maps) {

        /** Returns the map back to the given code. A step without one is taken to have kept its lines. */
        public SourceMap mapTo(Path file, String given) {
            SourceMap whole = SourceMap.identity(file.toUri().toString(), given);
            for (String map : maps) {
                whole = map.isEmpty() ? whole : new MapIndex(whole).continuing(SourceMap.parse(map), source -> true);
            }
            return whole;
        }
    }

    static String idOf(Path file) {
        return file.toString().replace('\\', '/');
    }

    /** Returns the file that an id names before its query, if it names one. */
    static Optional<Path> fileOf(String id) {
        File file = new File(id.contains("?") ? id.substring(0, id.indexOf('?')) : id);
        return file.isAbsolute() && file.isFile() ? Optional.of(file.toPath().normalize()) : Optional.empty();
    }

    /** Returns an id without the place of the project, so that it is the same on any machine. */
    static String portable(String id, Path project) {
        return id.replace(idOf(project), PROJECT);
    }

    /** Undoes {@link #portable}. */
    static String placed(String portable, Path project) {
        return portable.replace(PROJECT, idOf(project));
    }

    static Diagnostic notLoaded(String id) {
        return Diagnostic.error("A Vite plugin resolved an import to " + id.replace("\0", "") + ", but none loads it.");
    }

    /** Returns JavaScript regexes of the imports that some plugin wants to see. */
    List<String> wantedImports(Phase phase);

    /** Tells whether any plugin loads or transforms modules. */
    boolean changesModules();

    /** Tells whether a result depends on nothing but the module and the config, so that it may be kept. */
    boolean arePure();

    Optional<Target> resolve(String specifier, String importer, Phase phase, Findings findings);

    /**
     * Returns nothing when no plugin wants the module.
     *
     * @param code absent where there is no text unless a plugin loads one
     */
    Optional<Changed> transform(String id, Optional<String> code, String language, Phase phase, Findings findings);
}
