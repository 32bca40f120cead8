package dev.biu.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biu.api.BiuException;
import dev.biu.api.Options;
import dev.biu.source.Layout;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SharedFolderWriterTest {
    @TempDir
    Path root;

    @Test
    void markupInANewFolderWaitsForTheFilesThatItNames() throws IOException {
        Path script = root.resolve("target/classes/static/app.js");
        Path page = root.resolve("target/classes/templates/index.html");
        Files.createDirectories(script.resolve("in-the-way"));

        try (Workers workers = new Workers()) {
            SharedFolderWriter writer = new SharedFolderWriter(Layout.of(Options.of(root)), workers);
            List<SharedFolderWriter.Item> items = List.of(item(page, true), item(script, false));

            assertThatThrownBy(() -> writer.write(items, path -> false, path -> Optional.empty()))
                    .isInstanceOf(BiuException.class)
                    .hasMessageContaining("Cannot write");
        }
        assertThat(page).doesNotExist();
    }

    private static SharedFolderWriter.Item item(Path target, boolean isMarkup) {
        return new SharedFolderWriter.Item(target, Content.of("text".getBytes(UTF_8)), Optional.empty(), isMarkup);
    }
}
