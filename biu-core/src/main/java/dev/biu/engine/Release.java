package dev.biu.engine;

import java.util.Locale;

/** One version of an engine. */
record Release(Engine engine, String version) {

    String title() {
        return engine.label() + " " + version;
    }

    String folder(Platform platform) {
        // Containers of both kinds of Linux may share one cache.
        String variant = engine == Engine.DART_SASS && platform.needsMusl() ? "-musl" : "";
        return engine.label().toLowerCase(Locale.ROOT).replace(' ', '-') + "-" + version + "-" + platform.id()
                + variant;
    }
}
