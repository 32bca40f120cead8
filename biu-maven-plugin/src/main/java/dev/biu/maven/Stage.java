package dev.biu.maven;

import dev.biu.api.InPlace.Copying;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.plugin.MojoExecution;

/**
 * How far Maven has come with a module, which decides what biu's input is.
 *
 * @param webapp the war's root as the war plugin has filled it, or a folder that a server is to run from; else it is
 *     yet to be filled
 * @param improves whether to minify and version though nothing is packaged
 */
record Stage(Copying classes, Optional<Webapp> webapp, boolean improves) {
    /** For work that Maven's plugins have no part in, such as watching. */
    static final Stage ALONE = new Stage(Copying.PENDING, Optional.empty(), true);

    static final Stage COPIED = new Stage(Copying.DONE, Optional.empty(), false);

    private static final Set<String> BEFORE_RESOURCES =
            Set.of("validate", "initialize", "generate-sources", "process-sources", "generate-resources");

    /** @param isFilled whether the war plugin has filled it; else biu does */
    record Webapp(Path folder, boolean isFilled) {}

    /** Returns the stage at which a goal of biu runs. */
    static Stage of(MojoExecution execution) {
        if (execution.getSource() == MojoExecution.Source.CLI) {
            return ALONE;
        }
        String phase = execution.getLifecyclePhase();
        return phase != null && BEFORE_RESOURCES.contains(phase)
                ? new Stage(Copying.PENDING, Optional.empty(), false)
                : COPIED;
    }

    static Stage exploded(Path folder) {
        return new Stage(Copying.DONE, Optional.of(new Webapp(folder, true)), false);
    }

    static Stage runningFrom(Path folder) {
        return new Stage(Copying.PENDING, Optional.of(new Webapp(folder, false)), true);
    }
}
