package dev.biu.build.inplace.read;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.output.cache.FileStates;
import dev.biu.source.Checksum;
import dev.biu.source.Memo;
import dev.biu.source.Once;
import dev.biu.source.findings.Findings;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;

/** Reads each file of an application once in a build, and in watch mode only if it has changed. Thread-safe. */
public final class AppReader {

    private final Options options;
    private final Memo memo;
    private final FileStates states;
    private final boolean isWatching;
    private final Once<AppFile, Reading> readings = new Once<>();
    private final Once<AppFile, String> checksums = new Once<>();

    /** @param states is told the checksums, so that the cache need not read the files again */
    public AppReader(Options options, Memo memo, FileStates states) {
        this.options = options;
        this.memo = memo;
        this.states = states;
        this.isWatching = options.get(Option.DEVELOPMENT);
    }

    public Reading text(AppFile file) {
        return readings.get(file, () -> {
            Reading reading = remembered("text", file, () -> Reading.of(file, options));
            states.wasRead(file.input, reading.checksum());
            return reading;
        });
    }

    /** Returns what stands for the bytes of any file in a version. */
    public String checksum(AppFile file) {
        return checksums.get(file, () -> {
            long checksum = remembered("checksum", file, () -> {
                try {
                    return Checksum.read(file.input);
                } catch (IOException e) {
                    throw Failures.cannot("read", file.input, e);
                }
            });
            states.wasRead(file.input, checksum);
            return Checksum.asDigest(checksum, file.stamp.size());
        });
    }

    public String sha256(AppFile file) {
        return remembered("digest", file, () -> {
            try {
                return Digests.sha256(file.input);
            } catch (IOException e) {
                throw Failures.cannot("read", file.input, e);
            }
        });
    }

    /** The stamp in the key is from before the file was read, so a change in between is not missed. */
    private <T> T remembered(String what, AppFile file, Supplier<T> step) {
        if (!isWatching) {
            return step.get();
        }
        return memo.get(List.of(what, file.input, file.kind, file.stamp), new Findings(), own -> {
            own.reads().add(file.input);
            return step.get();
        });
    }
}
