package dev.biu.output.cache;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.source.Layout;
import dev.biu.source.Stamp;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;

/** Everything besides files that a result depends on. */
public final class CacheKey {

    private static final String FORMAT = "biu cache 1";

    private CacheKey() {}

    /** @param options with what the environment adds to them */
    public static String of(Options options, Layout layout) {
        StringBuilder key = new StringBuilder(FORMAT).append('\n').append(ownJar());
        key.append('\n')
                .append(layout.project())
                .append('\n')
                .append(layout.source())
                .append('\n')
                .append(layout.statics());
        for (Option<?> option : Option.all()) {
            if (options.isSet(option)) {
                key.append('\n').append(option.name()).append('=').append(options.get(option));
            }
        }
        options.get(Option.ESBUILD_BINARY).ifPresent(binary -> key.append('\n').append(Stamp.of(binary)));
        options.get(Option.SASS_BINARY).ifPresent(binary -> key.append('\n').append(Stamp.of(binary)));
        return key.toString();
    }

    /** Stands for biu's version, and so for the engines' versions, which it pins. It tells snapshots apart too. */
    private static String ownJar() {
        CodeSource source = CacheKey.class.getProtectionDomain().getCodeSource();
        String version = String.valueOf(CacheKey.class.getPackage().getImplementationVersion());
        try {
            return source == null || !source.getLocation().getProtocol().equals("file")
                    ? version
                    : version + " " + source.getLocation() + " "
                            + Stamp.of(Path.of(source.getLocation().toURI()));
        } catch (URISyntaxException | IllegalArgumentException e) {
            return version;
        }
    }
}
