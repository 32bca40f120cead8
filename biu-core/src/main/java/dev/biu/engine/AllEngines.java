package dev.biu.engine;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;

/** Fetches engines ahead of any need. */
public final class AllEngines {
    private AllEngines() {}

    /** Returns a warning for each that cannot be had: the project may never need it. */
    public static List<Diagnostic> fetch(Engines engines) {
        List<Diagnostic> warnings = new ArrayList<>();
        for (Engine engine : EnumSet.complementOf(EnumSet.of(Engine.SHARP))) {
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

    /** Fetches what makes the copies for the runtime library. */
    public static void fetchCompressors(Engines engines, Options options) {
        var unused = engines.directory(Engine.BROTLI);
        if (options.get(Option.WEBP).isPresent()) {
            engines.javet();
            engines.sharp();
        }
    }
}
