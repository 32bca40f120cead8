package dev.biu.build.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BuildResult;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.AtomicFiles;
import dev.biu.io.WholeFiles;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Checksum;
import dev.biu.source.Layout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Guesses whether the build cache will spare all work, which takes less time than a JVM needs to start. It holds the state
 * of the files at the last good build. A wrong guess only costs time.
 */
final class CacheHint {
    private final Path file;
    private final byte[] state;

    private CacheHint(Path file, long state) {
        this.file = file;
        this.state = Long.toString(state).getBytes(UTF_8);
    }

    static Optional<CacheHint> of(Options options, Host host, ProjectFiles files) {
        if (!options.get(Option.BUILD_CACHE)) {
            return Optional.empty();
        }
        Layout layout = Layout.of(options);
        long key = Checksum.of((CacheKey.of(options, layout) + layout.project()).getBytes(UTF_8));
        return Optional.of(new CacheHint(ResultCache.note(options, host, key), files.state()));
    }

    boolean holds() {
        try {
            return Files.exists(file) && WholeFiles.view(file).equals(ByteBuffer.wrap(state));
        } catch (IOException e) {
            return false;
        }
    }

    void keep(BuildResult result) {
        long size = 0;
        for (BuildResult.Output output : result.outputs()) {
            size += output.size();
        }
        try {
            if (result.succeeded() && ResultCache.takes(size)) {
                AtomicFiles.write(file, state);
            }
        } catch (IOException e) {
            // The next build forks again.
        }
    }
}
