package dev.biu.frontend;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReferencesTest {
    @Test
    void aListOfThousandsOfStringsIsRead(@TempDir Path folder) {
        References references = new References(folder);

        references.scan(
                folder.resolve("words.js"), ("[" + "'word',".repeat(20_000) + "'../shared/a.js']").getBytes(UTF_8));

        assertThat(references.paths).contains(folder.resolveSibling("shared/a.js"));
    }
}
