package dev.biu.build.fork;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.BuildResult;
import dev.biu.api.Diagnostic;
import dev.biu.api.GeneratedPage;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.SourceRule;
import dev.biu.api.TemplateDirectory;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ValuesTest {
    private static final Path HERE = Path.of("here").toAbsolutePath();

    @Test
    void theValueOfEachOptionArrivesEqual() throws IOException {
        Options defaults = Options.of(HERE);
        for (Option<?> option : Option.all()) {
            assertThat(sent(defaults.get(option))).as(option.name()).isEqualTo(defaults.get(option));
        }
    }

    @Test
    void structuresArriveEqual() throws IOException {
        List<InPlace.Folder> folders = List.of(new InPlace.Folder(HERE, HERE.resolve("out")));
        List<Object> values = List.of(
                new InPlace(
                        folders,
                        Map.of(HERE, InPlace.Copying.DONE),
                        new InPlace.Neighbours(folders, List.of(HERE), true),
                        false,
                        Optional.of(HERE)),
                new TemplateDirectory(HERE, HERE.resolve("views")),
                new GeneratedPage(
                        "a.html", null, "é.svg", List.of(new GeneratedPage.Chunk("a.ts", null, true, Map.of("x", "")))),
                new SourceRule("x-img", "set", "srcset"),
                ISO_8859_1,
                URI.create("https://registry.example/a%20b"),
                Optional.of(new Host.Proxy("proxy", 8080, new Host.Credentials("", "\uD83D\uDD11"))),
                new BuildResult(
                        List.of(Diagnostic.warning("w").at(new Location(HERE, 1, 2, "x".repeat(70_000)))),
                        List.of(new BuildResult.Output(HERE, 1L << 40, true)),
                        List.of(HERE),
                        Duration.ofNanos(7)));
        assertThat(sent(values)).isEqualTo(values);
    }

    private static Object sent(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Values.write(value, new DataOutputStream(bytes));
        return Values.read(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    }
}
