package dev.biu.engine.esbuild;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biu.engine.Engines;
import dev.biu.engine.Workspace;
import dev.biu.source.Workers;
import dev.biu.source.findings.Diagnostics;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a build learns of a callback that throws. */
class CallbacksTest {

    private static final Job JOB = new Job(Map.of("a", "./a.js"), List.of(), List.of(), List.of("a"), List.of());

    private final Diagnostics diagnostics = new Diagnostics();
    private final Workers workers = new Workers();
    private Esbuild esbuild;

    @BeforeEach
    void start(@TempDir Path directory) {
        Workspace site = new Workspace(directory);
        site.write("a.js", "");
        esbuild = new Esbuild(new Engines(site.options(), site), site.root, new Heap(100), workers);
    }

    @AfterEach
    void stop() {
        esbuild.close();
        workers.close();
    }

    @Test
    void aRefusedPathIsAnErrorOfTheBuild() {
        build(new InvalidPathException("a?.js", "Illegal char"));

        assertThat(diagnostics.all()).singleElement().asString().contains("No file can have the name a?.js");
    }

    /** Stopping esbuild ends its output, which another thread notices at the same time. */
    @RepeatedTest(20)
    void anyOtherFailureKeepsItsCause() {
        RuntimeException cause = new IllegalStateException("the cause");

        assertThatThrownBy(() -> build(cause)).hasMessageContaining("the cause").hasCause(cause);
    }

    private void build(RuntimeException failure) {
        Plugin failing = new Plugin() {
            @Override
            public Optional<Plugin.Source> load(Plugin.Module module) {
                throw failure;
            }
        };
        esbuild.build(JOB, failing, diagnostics);
    }
}
