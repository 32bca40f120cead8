package dev.biu.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biu.api.BiuException;
import dev.biu.api.Options;
import dev.biu.source.Layout;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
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

    @Test
    void aFileInANewFolderIsKnownAsUntouchedAndIsAsNewAsItsSource() throws IOException {
        Path source = Files.writeString(root.resolve("app.js"), "source");
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(3600)));
        Path script = root.resolve("target/classes/static/app.js");
        Layout layout = Layout.of(Options.of(root));
        SharedFolderWriter.Item item = new SharedFolderWriter.Item(
                script,
                Content.of("text".getBytes(UTF_8)),
                Optional.of(new SharedFolderWriter.Source(source, Stamp.of(source))),
                false);

        try (Workers workers = new Workers()) {
            new SharedFolderWriter(layout, workers).write(List.of(item), path -> false, path -> Optional.empty());

            assertThat(new SharedFolderWriter(layout, workers).isUntouched(script))
                    .isTrue();
        }
        assertThat(Files.getLastModifiedTime(script)).isEqualTo(Files.getLastModifiedTime(source));
    }

    private static SharedFolderWriter.Item item(Path target, boolean isMarkup) {
        return new SharedFolderWriter.Item(target, Content.of("text".getBytes(UTF_8)), Optional.empty(), isMarkup);
    }
}
