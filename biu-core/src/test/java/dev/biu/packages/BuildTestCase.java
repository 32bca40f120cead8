package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.Option;
import dev.biu.io.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;

/** A project that is built whole. */
abstract class BuildTestCase extends PackageTestCase {

    @BeforeEach
    void shareTheEngines() {
        options = options.with(
                Option.CACHE_DIRECTORY,
                Optional.of(Path.of("target", "test-cache").toAbsolutePath()));
        // The tests' registry has no engines.
        environment.put("BIU_ENGINES", "maven");
    }

    void script(String code) {
        write("src/index.html", "<script type=module src=main.ts></script>");
        write("src/main.ts", code);
    }

    void stylesheet(String code) {
        write("src/index.html", "<link rel=stylesheet href=site.scss>");
        write("src/site.scss", code);
    }

    /** Runs a build that must have no diagnostic, and returns the text of all its outputs. */
    String bundle() {
        BuildResult result = Biu.bundle(options, host);
        assertThat(result.diagnostics()).isEmpty();
        return result.outputs().stream()
                .map(output -> read(output.file().toString()))
                .collect(Collectors.joining());
    }

    /** Runs a build that must fail, and returns its diagnostics as a user sees them. */
    List<String> failure() {
        BuildResult result = Biu.bundle(options, host);
        assertThat(result.succeeded()).isFalse();
        return result.diagnostics().stream()
                .map(each -> each.format(project).replace('\\', '/'))
                .toList();
    }

    Map<String, Object> declared(String file) {
        return Json.object(json(file).get("dependencies"));
    }
}
