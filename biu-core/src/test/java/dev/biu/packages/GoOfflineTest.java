package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.Option;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class GoOfflineTest extends BuildTestCase {
    @Test
    void fetchesWhatTheBuildNeedsAndWritesNoSite() {
        options = options.with(Option.CACHE_DIRECTORY, Optional.of(home.resolve("cache")));
        registry.publish("declared@1.0.0", "imported@1.0.0");
        declare("'declared': '1'");
        script("import a from 'declared'; import b from 'imported'; console.log(a, b)");
        write("after.sh", "touch published");

        assertThat(Biu.goOffline(options.withText(Option.POST_BUILD, "after.sh"), host)
                        .diagnostics())
                .isEmpty();

        assertThat(options.get(Option.OUTPUT_DIRECTORY)).doesNotExist();
        assertThat(project.resolve("published")).doesNotExist();
        assertThat(home.resolve("cache/engines"))
                .isDirectoryContaining("glob:**/esbuild-*")
                .isDirectoryNotContaining("glob:**/javet-*");
        delete("node_modules");
        delete("target");
        offline = true;
        assertThat(bundle()).contains("declared@1.0.0", "imported@1.0.0");
    }

    @Test
    void aPackageJsonInUtf16IsRefusedAndLeftAsItIs() throws IOException {
        registry.publish("a@1.0.0");
        String json = "{\"description\": \"é\", \"dependencies\": {\"a\": \"1\"}}\r\n";
        Files.writeString(project.resolve("package.json"), "\uFEFF" + json, StandardCharsets.UTF_16LE);
        script("import a from 'a'; console.log(a)");

        assertThat(failure()).singleElement().asString().contains("package.json is in UTF-16", "Save it as UTF-8");
        assertThat(project.resolve("package.json"))
                .content(StandardCharsets.UTF_16)
                .isEqualTo(json);
    }
}
