package dev.biu.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.InPlace;
import dev.biu.api.Option;
import dev.biu.api.Packaging;
import dev.biu.api.Packaging.Library;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** An application whose static files lie in {@code target/classes/static}, as the build tool has left them. */
final class PackagedApplication {
    final TestSite site;
    final Path classes;
    final List<Library> libraries = new ArrayList<>();

    /** A line of the list. */
    record Listed(List<String> versions, String lastsAt, Map<String, Path> copies) {}

    PackagedApplication(Path root) {
        site = new TestSite(root);
        classes = root.resolve("target/classes");
        InPlace.Folder served =
                new InPlace.Folder(root.resolve("src/main/resources/static"), classes.resolve("static"));
        site.with(Option.OUTPUT_DIRECTORY, classes.resolve("META-INF/resources"))
                .with(
                        Option.IN_PLACE,
                        new InPlace(
                                List.of(served),
                                Map.of(served.output(), InPlace.Copying.DONE),
                                InPlace.Neighbours.NONE,
                                false,
                                Optional.empty()));
        site.write("main/frontend/.keep", "");
    }

    PackagedApplication put(String path, byte[] bytes) {
        site.write("../target/classes/" + path, bytes);
        return this;
    }

    PackagedApplication put(String path, String text) {
        return put(path, text.getBytes(UTF_8));
    }

    BuildResult improve(boolean hasUsers, boolean hasRuntime) {
        Packaging.Served served = new Packaging.Served(classes, Optional.empty(), libraries);
        BuildResult result = Biu.improve(
                List.of(site.options()),
                new Packaging(
                        List.of(),
                        List.of(),
                        path -> false,
                        hasUsers,
                        Map.of(),
                        Instant.EPOCH,
                        Set.of(),
                        true,
                        hasRuntime,
                        served),
                site);
        assertThat(result.succeeded()).as(site.logText()).isTrue();
        return result;
    }

    /** Packages with the runtime library, and returns its list by path. */
    Map<String, Listed> list() throws IOException {
        improve(false, true);
        Map<String, Listed> files = new TreeMap<>();
        Path folder = classes.resolve("META-INF/biu");
        for (String line :
                Files.readAllLines(folder.resolve("files.txt")).stream().skip(1).toList()) {
            String[] fields = line.split("\t", -1);
            Map<String, Path> copies = new TreeMap<>();
            for (int i = 9; i < fields.length; i += 2) {
                copies.put(fields[i], folder.resolve("copies/" + fields[i + 1]));
            }
            files.put(
                    fields[0],
                    new Listed(fields[7].isEmpty() ? List.of() : List.of(fields[7].split(",")), fields[8], copies));
        }
        return files;
    }
}
