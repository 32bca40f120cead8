package dev.biu.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReferencesTest {
    @Test
    void onlyLockFilesArePassedOverForTheirNames() {
        assertThat(List.of("CodeBlock.tsx", "clock.js", "screen-lock.css", "package-lock.json", "pnpm-lock.yaml"))
                .filteredOn(name -> References.isRead(Path.of(name), 1))
                .containsExactly("CodeBlock.tsx", "clock.js", "screen-lock.css");
    }

    @Test
    void aListOfThousandsOfStringsIsRead(@TempDir Path folder) {
        References references = new References(folder);

        references.scan(
                folder.resolve("words.js"), ("[" + "'word',".repeat(20_000) + "'../shared/a.js']").getBytes(UTF_8));

        assertThat(references.paths).contains(folder.resolveSibling("shared/a.js"));
    }
}
