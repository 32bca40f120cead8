package dev.biu.maven;

import dev.biu.api.Biu;
import dev.biu.api.DevSession;
import dev.biu.api.Host;
import dev.biu.api.Options;

/** The goal {@code watch}. */
final class WatchMojo extends SessionMojo {

    WatchMojo(WatchEntry entry) {
        super(entry);
    }

    @Override
    DevSession start(Options options, Host mavenHost) {
        return Biu.watch(options, mavenHost);
    }
}
