package dev.biu.maven.it;

import dev.biu.testing.TestSite;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Reads what the invoker plugin built before these tests ran. */
final class Built {

    static final String SITE = "target/classes/META-INF/resources";

    /** Every project whose page runs a script and loads a style gives this answer. */
    static final String PROBE =
            "[document.querySelector('p').textContent, getComputedStyle(document.querySelector('p')).color]";

    static final String RAN_AND_STYLED = "[\"ran\", \"rgb(1, 2, 3)\"]";

    private Built() {}

    static Path project(String name) {
        return Path.of("target/it", name).toAbsolutePath();
    }

    static Path example(String name) {
        return Path.of("target/examples", name).toAbsolutePath();
    }

    static String log(Path project) throws IOException {
        return Files.readString(project.resolve("build.log"));
    }

    /** Returns the files below a folder, with each hash shown as {@code #}. */
    static List<String> files(Path directory) throws IOException {
        try (Stream<Path> files = Files.walk(directory)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> directory.relativize(file).toString().replace('\\', '/'))
                    .map(name -> name.replaceFirst("-[A-Za-z0-9]{8}\\.", "-#."))
                    .sorted()
                    .toList();
        }
    }

    static HttpResponse<String> get(String url) throws IOException, InterruptedException {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .build()
                .send(HttpRequest.newBuilder(URI.create(url)).build(), HttpResponse.BodyHandlers.ofString());
    }

    static void replace(Path file, String text, String replacement) throws IOException {
        TestSite.save(file, Files.readString(file).replace(text, replacement));
    }

    static void unpack(Path archive, Path target) throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(archive)) {
            copy(zip.getPath("/"), target);
        }
    }

    static void copy(Path source, Path target) throws IOException {
        copy(source, target, file -> true);
    }

    /** Copies a project without what was built in it, and returns the copy. */
    static Path checkOut(String name, Path target) throws IOException {
        Path source = project(name);
        copy(source, target, file -> !("/" + source.relativize(file)).matches(".*[/\\\\]target[/\\\\].*"));
        return target;
    }

    private static void copy(Path source, Path target, Predicate<Path> wanted) throws IOException {
        try (Stream<Path> files = Files.walk(source)) {
            files.filter(Files::isRegularFile).filter(wanted).forEach(file -> {
                Path copy = target.resolve(source.relativize(file).toString());
                try {
                    Files.createDirectories(copy.getParent());
                    Files.copy(file, copy);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }
}
