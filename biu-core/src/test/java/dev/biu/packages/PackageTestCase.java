package dev.biu.packages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.biu.api.BiuException;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Digests;
import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.testing.TestRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An empty project with a registry, a cache and a home folder of its own. JSON is written with single quotes. */
abstract class PackageTestCase {

    @AutoClose
    final TestRegistry registry = new TestRegistry();

    final Map<String, String> environment = new HashMap<>();
    final List<String> log = new CopyOnWriteArrayList<>();
    final List<String> questions = new ArrayList<>();
    final Map<String, Host.Credentials> servers = new HashMap<>();

    @TempDir
    Path home;

    Path project;
    Options options;
    boolean offline;
    Optional<Boolean> answer = Optional.empty();
    Optional<Host.Proxy> proxy = Optional.empty();

    final Host host = new Host() {
        @Override
        public void log(Level level, String line) {
            log.add(line);
        }

        @Override
        public Map<String, String> environment() {
            return environment;
        }

        @Override
        public boolean offline() {
            return offline;
        }

        @Override
        public Optional<Proxy> proxy(URI target) {
            return proxy;
        }

        @Override
        public Optional<Credentials> credentials(URI target) {
            return Optional.ofNullable(servers.get(target.toString()));
        }

        @Override
        public Optional<Boolean> confirm(String question) {
            questions.add(question);
            return answer;
        }
    };

    @BeforeEach
    void createProject() throws IOException {
        project = Files.createDirectories(home.resolve("my project"));
        options = Options.of(project)
                .with(Option.CACHE_DIRECTORY, Optional.of(home.resolve("cache")))
                .with(Option.NODE_DOWNLOAD_ROOT, registry.url() + "dist/");
        environment.putAll(registry.environment(home));
    }

    Packages packages() {
        return new Packages(options, host);
    }

    Packages.Prepared prepare() {
        return packages().prepare();
    }

    /** Runs the steps of a build in which these imports did not resolve, and returns whether it would compile again. */
    boolean build(String... missing) {
        Packages packages = packages();
        packages.prepare();
        return packages.settle(List.of(), imports(missing));
    }

    List<PackageImport> imports(String... names) {
        Location place = new Location(project.resolve("src/main.ts"), 1, 8, "import");
        return Stream.of(names).map(name -> new PackageImport(name, place)).toList();
    }

    void depends(String mode) {
        options = options.with(Option.DEPENDS, mode);
    }

    void declare(String dependencies) {
        packageJson("{'dependencies': {" + dependencies + "}}");
    }

    void packageJson(String json) {
        write("package.json", json.replace('\'', '"'));
    }

    /** Puts a package into node_modules as another tool would. */
    void preinstall(String folder, String name, String version) {
        write(folder + "/package.json", Json.write(Map.of("name", name, "version", version), ""));
        write(folder + "/index.js", "export default \"preinstalled\";");
    }

    void write(String path, String text) {
        io(() -> {
            Files.createDirectories(project.resolve(path).getParent());
            return Files.writeString(project.resolve(path), text);
        });
    }

    String read(String path) {
        return io(() -> Files.readString(project.resolve(path)));
    }

    void delete(String path) {
        io(() -> {
            Folders.delete(project.resolve(path));
            return path;
        });
    }

    Map<String, Object> json(String path) {
        return Json.object(io(() -> Json.parse(read(path))));
    }

    Map<String, Object> locked(String name) {
        return Json.object(
                Json.object(json("package-lock.json").get("packages")).get("node_modules/" + name));
    }

    /** Returns each installed package as "a@1.0.0", or as "a>b@2.0.0" when it is nested. */
    List<String> installed() {
        return snapshot().keySet().stream()
                .filter(path -> path.startsWith("node_modules/") && path.endsWith("/package.json"))
                .map(path ->
                        path.replaceAll("^node_modules/|/package.json$", "").replace("/node_modules/", ">") + "@"
                                + json(path).get("version"))
                .toList();
    }

    /** Returns the digest of each file, and each folder, outside the build directory. */
    Map<String, String> snapshot() {
        return io(() -> {
            Map<String, String> files = new TreeMap<>();
            try (Stream<Path> paths = Files.walk(project)) {
                for (Path path : paths.filter(each -> !each.startsWith(project.resolve("target")))
                        .toList()) {
                    String name = project.relativize(path).toString().replace('\\', '/');
                    files.put(name, Files.isRegularFile(path) ? Digests.sha256(path) : "");
                }
            }
            return files;
        });
    }

    /** Runs something that must fail and change nothing, and returns its errors as a user sees them. */
    String refusal(Runnable action) {
        Map<String, String> before = snapshot();
        String errors = errors(action);
        assertThat(snapshot()).isEqualTo(before);
        return errors;
    }

    String errors(Runnable action) {
        BiuException failure = catchThrowableOfType(BiuException.class, action::run);
        assertThat(failure).as("the failure").isNotNull();
        return failure.diagnostics().stream()
                .map(error -> error.format(project).replace('\\', '/'))
                .collect(Collectors.joining("\n"));
    }

    /** Adds a web jar of names and texts in turn; the names are below META-INF. */
    Path webJar(String name, String... namesAndTexts) {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        for (int i = 0; i < namesAndTexts.length; i += 2) {
            entries.put(
                    namesAndTexts[i], namesAndTexts[i + 1].replace('\'', '"').getBytes(UTF_8));
        }
        return webJar(name, entries);
    }

    Path webJar(String name, Map<String, byte[]> entries) {
        Path jar = home.resolve(name + ".jar");
        List<Path> jars = new ArrayList<>(options.get(Option.WEB_JARS));
        jars.add(jar);
        options = options.with(Option.WEB_JARS, jars);
        return io(() -> {
            try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
                for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                    zip.putNextEntry(new ZipEntry("META-INF/" + entry.getKey()));
                    zip.write(entry.getValue());
                }
            }
            return jar;
        });
    }

    private static <T> T io(Io<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private interface Io<T> {
        T run() throws IOException;
    }
}
