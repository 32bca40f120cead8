package dev.biu.build.script.split;

import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Checksum;
import dev.biu.source.Layout;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.OptionalLong;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The scripts of packages that had an {@code import()} in a project's last good build. Only a bundle reveals them, and must
 * then be made again. This is a guess for the next build, which checks it.
 */
public final class LazyPackages {
    private final ResultCache results;
    private final String key;
    private @Nullable Set<Path> files;

    /** @param options stands for them, since a session may bundle other files than a build */
    public LazyPackages(ResultCache results, Layout layout, String options) {
        this.results = results;
        this.key = "lazy packages " + layout.project() + "\n" + options;
    }

    /** Returns those that have not changed since. */
    public synchronized Set<Path> guess() {
        if (files == null) {
            Set<Path> unchanged = new HashSet<>();
            CacheFile.Reader in = results.get(key).orElse(null);
            for (long count = in == null ? 0 : in.number(); in != null && count > 0; count--) {
                Path file = in.path();
                if (Checksum.of(file).equals(OptionalLong.of(in.number()))) {
                    unchanged.add(file);
                }
            }
            files = Set.copyOf(unchanged);
        }
        return files;
    }

    public synchronized void remember(Set<Path> found) {
        if (!found.equals(guess())) {
            files = Set.copyOf(found);
            results.put(key, out -> {
                out.number(found.size());
                for (Path file : found) {
                    out.string(file.toString());
                    out.number(Checksum.of(file).orElse(0));
                }
            });
        }
    }
}
