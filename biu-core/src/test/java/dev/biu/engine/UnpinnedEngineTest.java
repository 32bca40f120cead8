package dev.biu.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Digests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UnpinnedEngineTest {
    @Test
    void aNativeLibraryWithoutAKnownDigestIsNamedInTheLog(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("native.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
            zip.putNextEntry(new ZipEntry("libjavet-node-macos-arm64.v." + Engine.JAVET.version() + ".dylib"));
            zip.write(1);
        }
        List<String> warnings = new ArrayList<>();
        Host host = new Host() {
            @Override
            public void log(Level level, String line) {
                warnings.addAll(level == Level.WARNING ? List.of(line) : List.of());
            }

            @Override
            public Optional<Path> artifact(String coordinates) {
                return Optional.of(jar).filter(unused -> coordinates.contains("javet-node"));
            }
        };
        Options options = Options.of(folder).with(Option.CACHE_DIRECTORY, Optional.of(folder.resolve("cache")));

        new Engines(options, host, new Platform("darwin", "arm64")).javet();

        assertThat(warnings)
                .singleElement()
                .asString()
                .contains("javet-node-macos-arm64", "could not be checked", Digests.sha256(jar));
    }
}
