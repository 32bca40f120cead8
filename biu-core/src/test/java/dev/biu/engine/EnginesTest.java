package dev.biu.engine;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.testing.StaticServer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.brotli.dec.BrotliInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnginesTest {

    private static final String ID = Platform.current().id();
    private static final String JAR = "org/mvnpm/at/esbuild/" + ID + "/0.28.2/" + ID + "-0.28.2.jar";

    private static Path real;
    private static Path goodJar;

    @TempDir
    Path temporary;

    private Repository host;
    private Options options;

    private static final class Repository extends Workspace {
        Optional<Path> jar = Optional.empty();
        boolean offline;
        int lookups;

        Repository(Path directory) {
            super(directory);
        }

        @Override
        public Optional<Path> artifact(String coordinates) {
            lookups++;
            return jar;
        }

        @Override
        public boolean offline() {
            return offline;
        }
    }

    @BeforeAll
    static void packTheRealEsbuild(@TempDir Path shared) throws IOException {
        Workspace usual = new Workspace(shared);
        real = new Engines(usual.options(), usual).esbuild();
        goodJar = jar(shared.resolve("good.jar"), Files.readAllBytes(real));
    }

    @BeforeEach
    void startWithAnEmptyCache() {
        host = new Repository(temporary);
        host.variables.put("MAVEN_OPTS", "-Dmaven.repo.local=" + temporary.resolve("local"));
        options = host.options().with(Option.CACHE_DIRECTORY, Optional.of(temporary.resolve("cache")));
    }

    @Test
    void asksTheHostOnceAndGivesAProgramThatRuns() throws IOException {
        host.jar = Optional.of(goodJar);

        esbuild();
        Process process = new ProcessBuilder(esbuild().toString(), "--version").start();

        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).strip())
                .isEqualTo(Engines.ESBUILD_VERSION);
        assertThat(host.lookups).isEqualTo(1);
    }

    @Test
    void usesTheLocalRepositoryWhenOffline() throws IOException {
        copy(goodJar, temporary.resolve("local").resolve(JAR));
        host.offline = true;

        assertThat(esbuild()).hasSameBinaryContentAs(real);
    }

    @Test
    void downloadsFromTheMavenRepositoryAndKeepsNoArchive() throws IOException {
        copy(goodJar, temporary.resolve("remote/maven").resolve(JAR));

        StaticServer server = remote();
        try (server) {
            assertThat(esbuild()).hasSameBinaryContentAs(real);
        }
        assertThat(esbuild().getParent().toFile().list())
                .containsOnly(real.getFileName().toString(), "receipt.txt");
    }

    @Test
    void fallsBackOnTheNpmPackage() throws IOException {
        Path tarball = temporary.resolve("remote/npm/esbuild.tgz");
        Files.createDirectories(tarball.getParent());
        try (OutputStream file = new GZIPOutputStream(Files.newOutputStream(tarball));
                TarArchiveOutputStream tar = new TarArchiveOutputStream(file)) {
            tar.putArchiveEntry(new TarArchiveEntry(real, "package/bin/" + real.getFileName()));
            Files.copy(real, tar);
            tar.closeArchiveEntry();
        }

        try (StaticServer server = remote()) {
            Files.writeString(
                    Files.createDirectory(tarball.resolveSibling("@esbuild")).resolve(ID),
                    "{\"versions\": {\"0.28.2\": {\"dist\": {\"tarball\": \"" + server.origin()
                            + "/npm/esbuild.tgz\"}}}}");

            assertThat(esbuild()).hasSameBinaryContentAs(real);
        }
    }

    @Test
    void namesBothPlacesWhenNeitherHasIt() throws IOException {
        StaticServer server = remote();
        try (server) {
            assertThat(host.failure(this::esbuild))
                    .contains("org.mvnpm.at.esbuild:" + ID, "@esbuild/" + ID + " from npm", "404", "esbuildBinary");
        }
    }

    @Test
    void saysWhatToDoWhenOffline() {
        host.offline = true;

        assertThat(host.failure(this::esbuild)).contains("esbuild 0.28.2 is not on this machine", "without -o");
    }

    @Test
    void refusesOtherBytesAndKeepsNothingOfThem() throws IOException {
        host.jar = Optional.of(jar(temporary.resolve("other.jar"), "echo hello".getBytes(UTF_8)));

        assertThat(host.failure(this::esbuild)).contains("other.jar", "SHA-256", "but biu expects");
        assertThat(temporary.resolve("cache/engines/esbuild-0.28.2-" + ID)).isEmptyDirectory();
        host.variables.put("BIU_ENGINES", "maven");
        assertThat(host.failure(() -> new Engines(options, host).dartSass())).contains("but biu expects");
    }

    @Test
    void takesTheOlderEsbuildOnlyWhenToldTo() throws IOException {
        Workspace usual = new Workspace(temporary);
        usual.variables.put("BIU_ENGINES", "maven");
        Path older = new Engines(usual.options(), usual).esbuild();
        Path served = temporary.resolve("remote/maven").resolve(JAR.replace("0.28.2", "0.25.10"));
        Files.createDirectories(served.getParent());
        jar(served, Files.readAllBytes(older));

        StaticServer server = remote();
        try (server) {
            host.variables.put("BIU_ENGINES", "maven");
            assertThat(esbuild()).hasSameBinaryContentAs(older);

            host.variables.remove("BIU_ENGINES");
            assertThat(host.failure(this::esbuild))
                    .contains("Cannot fetch esbuild 0.28.2", "BIU_ENGINES=maven", "esbuild 0.25.10");
        }
    }

    @Test
    void noOtherSassStandsInForThatOfTheProject() throws IOException {
        host.write("node_modules/sass/package.json", "{\"version\": \"2.0.0\"}");

        try (StaticServer server = remote()) {
            host.write(".npmrc", "registry=" + server.origin() + "/npm");

            assertThat(host.failure(() -> new Engines(options, host).dartSass()))
                    .contains("Cannot fetch Dart Sass 2.0.0", "sassBinary")
                    .doesNotContain("1.109.0");
        }
    }

    @Test
    void prefersTheProjectsNewerSass() throws IOException {
        Workspace usual = new Workspace(temporary);
        String binaries = "node_modules/" + ProjectSass.packageFor(Platform.current());
        usual.write("node_modules/sass/package.json", "{\"version\": \"1.60.0\"}");
        assertThat(new Engines(usual.options(), usual).dartSass().get(0)).contains("dart-sass-1.109.0");

        usual.write("node_modules/sass/package.json", "{\"version\": \"2.0.0\"}");
        Path fetched = Path.of(new Engines(usual.options(), usual).dartSass().get(0));
        assertThat(fetched.toString()).contains("dart-sass-2.0.0");

        usual.write("node_modules/sass-embedded/package.json", "{\"version\": \"2.0.0\"}");
        usual.write(binaries + "/package.json", "{\"version\": \"2.0.0\"}");
        Path own = usual.options()
                .projectDirectory()
                .resolve(binaries + "/dart-sass/src")
                .resolve(fetched.getFileName());
        copy(fetched, own);
        assertThat(new Engines(usual.options(), usual).dartSass().get(0)).isEqualTo(own.toString());
    }

    @Test
    void namesAnArchiveThatIsCutShort() throws IOException {
        host.jar = Optional.of(
                Files.write(temporary.resolve("cut.jar"), Arrays.copyOf(Files.readAllBytes(goodJar), 100_000)));

        assertThat(host.failure(this::esbuild)).contains("cut.jar", "damaged", "Delete the file");
    }

    @ParameterizedTest
    @CsvSource({"truncated", "overwritten", "deleted", "receipt"})
    void recoversFromDamage(String damage) throws IOException {
        host.jar = Optional.of(goodJar);
        Path cached = esbuild();
        switch (damage) {
            case "truncated" -> Files.writeString(cached, "x");
            case "overwritten" -> overwriteOneByte(cached);
            case "deleted" -> Files.delete(cached);
            default -> Files.writeString(cached.resolveSibling("receipt.txt"), "");
        }

        assertThat(esbuild()).hasSameBinaryContentAs(real).isExecutable();
        assertThat(host.lookups).isEqualTo(2);
    }

    @Test
    void repairFindsDamageThatAStatCannot() throws IOException {
        host.jar = Optional.of(goodJar);
        Engines engines = new Engines(options, host);
        Path cached = engines.esbuild();
        assertThat(engines.repair()).isFalse();
        FileTime before = Files.getLastModifiedTime(cached);
        overwriteOneByte(cached);
        Files.setLastModifiedTime(cached, before);

        assertThat(engines.repair()).isTrue();
        assertThat(engines.esbuild()).hasSameBinaryContentAs(real);
    }

    @Test
    void acceptsACacheThatWasRestoredWithoutTimesOrPermissions() throws IOException {
        host.jar = Optional.of(goodJar);
        Path cached = esbuild();
        Files.setLastModifiedTime(cached, FileTime.fromMillis(0));
        cached.toFile().setExecutable(false, false);

        assertThat(esbuild()).isExecutable();
        assertThat(host.lookups).isEqualTo(1);
    }

    @Test
    void installationsAtTheSameTimeDoNotDisturbEachOther() throws IOException {
        byte[] bytes = Files.readAllBytes(real);
        Path folder = temporary.resolve("shared");

        List<CompletableFuture<Boolean>> builds = IntStream.range(0, 4)
                .mapToObj(build -> CompletableFuture.supplyAsync(
                        () -> {
                            try {
                                Installation installation = new Installation(folder);
                                installation.add("engine", new ByteArrayInputStream(bytes), new Pin(real, null));
                                installation.complete();
                                return installation.isIntact(true);
                            } catch (IOException e) {
                                return false;
                            }
                        },
                        task -> new Thread(task).start()))
                .toList();

        assertThat(builds).allMatch(CompletableFuture::join);
        assertThat(folder.toFile().list()).containsOnly("engine", "receipt.txt");
    }

    @Test
    void takesTheUsersOwnBinary() {
        options = options.with(Option.ESBUILD_BINARY, Optional.of(real));
        assertThat(esbuild()).isEqualTo(real);
        assertThat(host.lookups).isZero();

        options = options.withText(Option.ESBUILD_BINARY, "absent");
        assertThat(host.failure(this::esbuild)).startsWith("absent: The parameter esbuildBinary names no executable");
    }

    @Test
    void namesAPlatformThatHasNoEngine() {
        Engines engines = new Engines(options, host, Platform.of("FreeBSD", "amd64"));

        assertThat(host.failure(engines::esbuild)).contains("no esbuild 0.28.2 for freebsd-x64", "esbuildBinary");
    }

    @ParameterizedTest
    @CsvSource({
        "Linux, amd64, linux-x64, linux-x86_64",
        "Linux, aarch64, linux-arm64, linux-arm64",
        "Mac OS X, x86_64, darwin-x64, macos-x86_64",
        "Mac OS X, aarch64, darwin-arm64, macos-arm64",
        "Windows 11, amd64, win32-x64, windows-x86_64",
        "Windows 11, aarch64, win32-arm64, windows-arm64"
    })
    void hasADigestForEachPlatform(String system, String processor, String id, String javet) throws IOException {
        Platform platform = Platform.of(system, processor);
        Path wrong = temporary.resolve("wrong.jar");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(wrong))) {
            zip.putNextEntry(new ZipEntry(platform.executable("esbuild")));
        }
        host.jar = Optional.of(wrong);

        assertThat(platform.id()).isEqualTo(id);
        assertThat(platform.spelled("macos", "arm64")).isEqualTo(javet);
        assertThat(host.failure(new Engines(options, host, platform)::esbuild))
                .containsPattern("biu expects [0-9a-f]{64}");
        Properties digests = new Properties();
        try (InputStream in = Engines.class.getResourceAsStream("digests.properties")) {
            digests.load(in);
        }
        assertThat(digests.values()).allMatch(digest -> digest.toString().matches("[0-9a-f]{64}"));
        assertThat(digests)
                .containsKeys(
                        "esbuild-" + Engines.ESBUILD_ON_MAVEN_CENTRAL + "-" + id,
                        "sass-embedded-" + id + "-" + Engine.DART_SASS.version(),
                        "typescript-" + id + "-" + Engine.TYPESCRIPT.version(),
                        "native-" + platform.spelled("osx", "aarch64"));
        // Javet has no build for Windows on arm64.
        assertThat(digests.containsKey("javet-node-" + javet)).isEqualTo(!id.equals("win32-arm64"));
    }

    @Test
    void brotliGivesWhatAnotherDecoderReads() throws IOException {
        Workspace usual = new Workspace(temporary);
        for (String text : List.of("", "body { color: red }\n".repeat(500))) {
            byte[] packed =
                    Brotli.compressor(new Engines(usual.options(), usual), 11).apply(text.getBytes(UTF_8));

            assertThat(packed).hasSizeLessThan(100);
            assertThat(new BrotliInputStream(new ByteArrayInputStream(packed))).hasContent(text);
        }
    }

    private Path esbuild() {
        return new Engines(options, host).esbuild();
    }

    private StaticServer remote() throws IOException {
        StaticServer server = new StaticServer(Files.createDirectories(temporary.resolve("remote")), "/");
        host.variables.put("BIU_MAVEN_REPOSITORY", server.origin() + "/maven/");
        host.variables.keySet().removeIf(name -> name.matches("(?i)npm_config_.*"));
        host.write(".npmrc", "@esbuild:registry=" + server.origin() + "/npm");
        return server;
    }

    private static void overwriteOneByte(Path file) throws IOException {
        try (RandomAccessFile bytes = new RandomAccessFile(file.toFile(), "rw")) {
            bytes.write(1);
        }
    }

    private static void copy(Path from, Path to) throws IOException {
        Files.createDirectories(to.getParent());
        Files.copy(from, to);
    }

    private static Path jar(Path file, byte[] executable) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            zip.putNextEntry(new ZipEntry("META-INF/resources/bin/" + real.getFileName()));
            zip.write(executable);
        }
        return file;
    }
}
