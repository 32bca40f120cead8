package dev.biu.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.io.AtomicFiles;
import dev.biu.output.Content;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HashedOutputsTest {
    @TempDir
    Path folder;

    @Test
    void theNamesOfEachBundlerCount() throws IOException {
        List<String> names = List.of(
                "assets/index-B7x9kQ2a.js",
                "assets/Chart-a-_Z9kQ2.js",
                "main-ABCD2EFG.js",
                "_nuxt/Dk3fQ9zX.js",
                "static/js/787.28cb0dcd.chunk.js",
                "main.0a1b2c3d4e5f60718293.css",
                "assets/logo-CxT4u0_1.png");

        assertThat(hashed(names, String.join(" ", names), Map.of())).containsExactlyInAnyOrderElementsOf(names);
    }

    @Test
    void aNameThatASourceHasOrSpellsIsNoHash() throws IOException {
        List<String> names = List.of("logo-a1B2c3D4.png", "app-1a2b3c4d.js", "index-B7x9kQ2a.css");
        Map<String, String> sources =
                Map.of("public/logo-a1B2c3D4.png", "", "vite.config.js", "entryFileNames: 'app-1a2b3c4d.js'");

        assertThat(hashed(names, String.join(" ", names), sources)).containsExactly("index-B7x9kQ2a.css");
    }

    @Test
    void wordsDatesAndCopiesThatNothingNamesAreNoHashes() throws IOException {
        List<String> named = List.of(
                "index-B7x9kQ2a.js",
                "logo-header01.js",
                "bundle-20240101.js",
                "sw.js",
                "fonts/NotoSans-SemiBold.woff2");
        List<String> all =
                Stream.concat(named.stream(), Stream.of("cmaps/GBKp-EUC.bcmap")).toList();

        assertThat(hashed(all, String.join(" ", named), Map.of())).containsExactly("index-B7x9kQ2a.js");
    }

    @Test
    void aHashThatReadsLikeAWordCountsAmongOthers() throws IOException {
        List<String> names = List.of("assets/index-B7x9kQ2a.js", "assets/index-Cabcdefg.css");

        assertThat(hashed(names, String.join(" ", names), Map.of())).containsExactlyInAnyOrderElementsOf(names);
    }

    private List<String> hashed(List<String> names, String page, Map<String, String> sources) throws IOException {
        Path site = folder.resolve("dist");
        Map<Path, Content> outputs =
                new HashMap<>(Map.of(site.resolve("index.html"), Content.of(page.getBytes(UTF_8))));
        names.forEach(name -> outputs.put(site.resolve(name), Content.of(new byte[0])));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            AtomicFiles.write(folder.resolve(source.getKey()), source.getValue().getBytes(UTF_8));
        }
        try (Workers workers = new Workers()) {
            return HashedOutputs.find(
                            outputs,
                            sources.keySet().stream().map(folder::resolve).toList(),
                            workers)
                    .stream()
                    .map(file -> SitePaths.between(site, file))
                    .toList();
        }
    }
}
