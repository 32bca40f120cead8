package dev.biu.engine;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import java.util.ArrayList;
import java.util.List;

/** Fetches engines ahead of any need. */
public final class AllEngines {
    private AllEngines() {}

    /** Returns a warning for each that cannot be had: the project may never need it. */
    public static List<Diagnostic> fetch(Engines engines) {
        List<Diagnostic> warnings = new ArrayList<>();
        for (Engine engine : Engine.values()) {
            try {
                // Sass comes in the version that the project declares.
                var unused = engine == Engine.DART_SASS ? engines.dartSass() : engines.directory(engine);
            } catch (BiuException e) {
                e.diagnostics()
                        .forEach(error ->
                                warnings.add(Diagnostic.warning(error.message()).withRemedy(error.remedy())));
            }
        }
        return warnings;
    }
}
