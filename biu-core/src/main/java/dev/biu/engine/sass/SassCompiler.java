package dev.biu.engine.sass;

import dev.biu.api.Host;
import dev.biu.api.Options;
import dev.biu.engine.Engines;

/** Compiles Sass. It starts its engine on first use, keeps it warm, and restarts it if it died. Thread-safe. */
public interface SassCompiler extends AutoCloseable {

    /** Returns the compiler that the options ask for. Nothing is fetched or started yet. */
    static SassCompiler create(Options options, Host host, Engines engines) {
        return new EmbeddedSass(options, host, engines);
    }

    /**
     * Compiles one stylesheet. Faults in stylesheets are in the result.
     *
     * @throws dev.biu.api.BiuException when the engine cannot be fetched, or will not stay up
     */
    SassResult compile(SassRequest request);

    @Override
    void close();
}
