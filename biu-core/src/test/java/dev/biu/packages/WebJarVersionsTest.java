package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What the package of a web jar needs, and its POM does not give it. */
class WebJarVersionsTest extends BuildTestCase {

    @Test
    void aPeerIsInstalledWithinItsRange() {
        registry.publish("popper@2.0.0", "popper@3.0.0");
        jar("kit", "1.0.0", "'peerDependencies': {'popper': '^2'}", "export { default } from 'popper'");
        script("import kit from 'kit'; console.log(kit)");
        depends("none");
        assertThat(failure()).anyMatch(error -> error.contains("popper") && error.contains("peer of a web jar"));

        depends("auto");

        assertThat(bundle()).contains("popper@2.0.0");
        assertThat(declared("package.json")).containsOnly(Map.entry("popper", "^2.0.0"));
    }

    @Test
    void aVersionOutsideItsRangeIsAWarningWhereItIsUsed() {
        jar("debug", "4.0.0", "'dependencies': {'ms': '2.1.2'}", "export { default } from 'ms'");
        jar("ms", "2.0.0", "'main': 'index.js'", "export default 'ms of the jar'");
        script("import ms from 'ms'; console.log(ms)");
        assertThat(bundle()).contains("ms of the jar");

        script("import debug from 'debug'; console.log(debug)");

        assertThat(Biu.bundle(options, host).diagnostics())
                .extracting(Diagnostic::message)
                .containsExactly("debug@4.0.0 asks for ms@2.1.2, but gets 2.0.0.");
    }

    @Test
    void packageJsonWinsOverATransitiveJarAndLosesToADirectOne() {
        registry.publish("ms@2.0.0");
        Path jar = jar("ms", "2.1.2", "'main': 'index.js'", "export default 'ms of the jar'");
        options = options.with(Option.TRANSITIVE_WEB_JARS, List.of(jar));
        script("import ms from 'ms'; console.log(ms)");
        assertThat(bundle()).contains("ms of the jar");

        declare("'ms': '^2.0.0'");
        assertThat(bundle()).contains("ms@2.0.0");

        options = options.with(Option.TRANSITIVE_WEB_JARS, List.of());
        assertThat(bundle()).contains("ms of the jar");
    }

    private Path jar(String name, String version, String fields, String code) {
        String folder = "resources/_static/" + name + "/" + version + "/";
        return webJar(
                name,
                folder + "package.json",
                "{'name': '" + name + "', 'version': '" + version + "', " + fields + "}",
                folder + "index.js",
                code);
    }
}
