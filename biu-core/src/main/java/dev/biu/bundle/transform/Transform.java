package dev.biu.bundle.transform;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A compiler for one kind of file. It lives for one build, and is called from several threads. */
public interface Transform {
    enum Stage {
        /** Runs on every file that a bundle loads. */
        EACH_FILE,
        /** Runs after those, on the stylesheets that pages and scripts name, for compilers that follow imports. */
        ENTRY
    }

    default Stage stage() {
        return Stage.EACH_FILE;
    }

    /**
     * Returns how the names of the files end that this may turn into scripts, such as {@code .vue}. esbuild hands over only
     * those. The language of the last result must be one of esbuild's loaders.
     */
    default List<String> scriptEndings() {
        return List.of();
    }

    /** Returns the files whose appearance, or content, can change what {@link #accepts} says. */
    default List<Path> switches() {
        return List.of();
    }

    /** Must be cheap, and start no engine: it is asked of every file. */
    boolean accepts(TransformInput input);

    /** Faults in the user's files are in the result, and are not thrown. */
    TransformResult apply(TransformInput input);

    /**
     * Returns what a result depends on besides the options, the input and the files that it lists. Without a key,
     * results are kept in memory alone.
     */
    default Optional<String> cacheKey() {
        return Optional.empty();
    }

    /** Tells whether that key covers the result for an input. */
    default boolean isKept(TransformInput input) {
        return true;
    }
}
