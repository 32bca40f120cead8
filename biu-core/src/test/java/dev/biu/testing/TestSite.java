package dev.biu.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.engine.Engines;
import dev.biu.io.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A project on disk with its sources in {@code src}, built by the real engines. */
public final class TestSite implements Host {

    public final Path root;
    public final List<String> log = new CopyOnWriteArrayList<>();
    public final Map<String, String> variables = new HashMap<>(System.getenv());

    private Options options;
    private boolean offline;

    public TestSite(Path root) {
        this.root = root;
        this.options = Options.of(root).with(Option.DEPENDS, "none");
        // No test may pass on what another has left in the user's cache.
        keepResultsIn(root.resolve("target/results"));
    }

    public TestSite keepResultsIn(Path buildCache) {
        variables.put("BIU_BUILD_CACHE", buildCache.toString());
        return this;
    }

    /** Does what {@code mvn clean} does. */
    public TestSite clean() {
        try {
            Folders.delete(root.resolve("target"));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String page(String head, String body) {
        return "<!doctype html>\n<html>\n<head>\n<meta charset=\"utf-8\">\n" + head + "\n</head>\n<body>\n" + body
                + "\n</body>\n</html>\n";
    }

    public static String page(String body) {
        return page("", body);
    }

    /** Returns module tags for some scripts. */
    public static String modules(String... urls) {
        return String.join(
                "",
                Stream.of(urls)
                        .map(url -> "<script type=\"module\" src=\"" + url + "\"></script>")
                        .toList());
    }

    public static String stylesheet(String url) {
        return "<link rel=\"stylesheet\" href=\"" + url + "\">";
    }

    /** Returns a picture that can be told from others by its width. */
    public static String image(int width) {
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + width + "\" height=\"1\"/>";
    }

    @Override
    public void log(Level level, String line) {
        if (level != Level.DEBUG) {
            log.add(level + " " + line);
        }
    }

    @Override
    public Map<String, String> environment() {
        return variables;
    }

    @Override
    public boolean offline() {
        return offline;
    }

    @Override
    public Optional<Path> artifact(String coordinates) throws IOException {
        if (offline) {
            throw new IOException("the test refuses " + coordinates);
        }
        return Optional.empty();
    }

    public void refuseDownloads() {
        offline = true;
    }

    public Options options() {
        return options;
    }

    public <T> TestSite with(Option<T> option, T value) {
        options = options.with(option, value);
        return this;
    }

    /** Starts the real esbuild through a shell script, in which it is {@code "$esbuild"}. */
    public TestSite wrapEsbuild(Path wrapper, String script) throws IOException {
        Files.writeString(wrapper, "#!/bin/sh\nesbuild='" + new Engines(options(), this).esbuild() + "'\n" + script);
        assertThat(wrapper.toFile().setExecutable(true)).isTrue();
        return with(Option.ESBUILD_BINARY, Optional.of(wrapper));
    }

    public TestSite set(Option<?> option, String text) {
        options = options.withText(option, text);
        return this;
    }

    /** Writes a file below the source folder; {@code ../} leads into the project. */
    public TestSite write(String path, String text) {
        return write(path, text.getBytes(UTF_8));
    }

    public TestSite write(String path, byte[] bytes) {
        try {
            Files.createDirectories(source(path).getParent());
            Files.write(source(path), bytes);
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public TestSite delete(String path) {
        try {
            Files.deleteIfExists(source(path));
            return this;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Path source(String path) {
        return root.resolve("src").resolve(path).normalize();
    }

    public Path output() {
        return options.get(Option.OUTPUT_DIRECTORY);
    }

    public BuildResult tryBuild() {
        log.clear();
        return Biu.bundle(options, this);
    }

    /** Builds, and fails on any error or warning. */
    public TestSite build() {
        assertThat(tryBuild().diagnostics()).as(this::logText).isEmpty();
        return this;
    }

    /** Builds, and returns the log of a build that must succeed with warnings. */
    public String warnings() {
        BuildResult result = tryBuild();
        assertThat(result.succeeded()).as(this::logText).isTrue();
        assertThat(result.diagnostics()).isNotEmpty();
        return logText();
    }

    /** Builds, and returns the log of a build that must fail. */
    public String errors() {
        assertThat(tryBuild().succeeded()).as(this::logText).isFalse();
        return logText();
    }

    public String logText() {
        return String.join("\n", log).replace('\\', '/');
    }

    /** Returns the paths of the outputs, with each hash of the default length written as {@code #}. */
    public List<String> outputs() {
        return paths().stream().map(TestSite::withoutHashes).sorted().toList();
    }

    public static String withoutHashes(String text) {
        return text.replaceAll("-[a-z0-9]{8}(?=\\.)", "-#");
    }

    public List<String> paths() {
        try (Stream<Path> files = Files.exists(output()) ? Files.walk(output()) : Stream.empty()) {
            return files.filter(Files::isRegularFile)
                    .map(file -> output().relativize(file).toString().replace('\\', '/'))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the path of the only output of a name, in which {@code #} stands for a hash. */
    public String path(String name) {
        Pattern pattern = Pattern.compile(Pattern.quote(name).replace("#", "\\E[a-z0-9]+\\Q"));
        List<String> found = paths().stream().filter(pattern.asMatchPredicate()).toList();
        assertThat(found).as("%s among %s", name, paths()).hasSize(1);
        return found.get(0);
    }

    public byte[] bytes(String name) {
        try {
            return Files.readAllBytes(output().resolve(path(name)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String text(String name) {
        return new String(bytes(name), UTF_8);
    }

    /** Returns every output's bytes by its path, for comparing whole sites. */
    public Map<String, String> snapshot() {
        Map<String, String> files = new TreeMap<>();
        for (String path : paths()) {
            try {
                byte[] bytes = Files.readAllBytes(output().resolve(path));
                files.put(path, path.endsWith(".gz") ? HexFormat.of().formatHex(bytes) : new String(bytes, UTF_8));
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return files;
    }

    /** Opens index.html under a context path, and waits until {@code window.result} has this JSON. */
    public TestSite shows(String json) {
        return shows("index.html", "window.result", json);
    }

    /** In the JSON, single quotes stand for double ones. */
    public TestSite shows(String page, String expression, String json) {
        return showsAt("/shop/", page, expression, json);
    }

    public TestSite showsAt(String mount, String page, String expression, String json) {
        try (Tab tab = Browser.open(output(), mount, mount + page)) {
            tab.expect(expression, json.replace('\'', '"'));
        }
        return this;
    }

    /** Replaces a file in one step, so that a watching build never finds it empty, however long this thread is held up. */
    public static Path save(Path file, String text) throws IOException {
        Path draft = Files.writeString(file.resolveSibling(".#" + file.getFileName()), text);
        return Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
