package dev.biu.packages.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biu.api.BiuException;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Digests;
import dev.biu.io.Json;
import dev.biu.net.Network;
import dev.biu.packages.archive.TarGz;
import dev.biu.packages.semver.Version;
import dev.biu.packages.tree.NodePlatform;
import dev.biu.testing.TestRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shell scripts stand in for Node.js, and a server on loopback for its site. */
@DisabledOnOs(OS.WINDOWS)
class NodeFinderTest {

    @AutoClose
    final TestRegistry site = new TestRegistry();

    final Map<String, String> environment = new HashMap<>();
    final List<Object> index = new ArrayList<>();
    final NodePlatform platform = NodePlatform.current();

    @TempDir
    Path home;

    Options options;
    boolean offline;

    final Host host = new Host() {
        @Override
        public void log(Level level, String line) {}

        @Override
        public Map<String, String> environment() {
            return environment;
        }

        @Override
        public boolean offline() {
            return offline;
        }

        @Override
        public Optional<Credentials> credentials(URI target) {
            return Optional.of(new Credentials("me", "pw"));
        }
    };

    @BeforeEach
    void publish() throws IOException {
        options = Options.of(home)
                .with(Option.CACHE_DIRECTORY, Optional.of(home.resolve("cache")))
                .with(Option.NODE_DOWNLOAD_ROOT, site.url() + "dist");
        site.require("Basic bWU6cHc=");
        serve("index.json", () -> Json.write(index, "").getBytes(UTF_8));
        release("25.1.0", "");
        release("24.11.0", "Krypton");
        release("22.1.0", "");
        release("20.18.0", "Iron");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            other         | x                                                | 24.11.0
            .nvmrc        | `\uFEFF# ours~v22.1.0 # pinned~`                 | 22.1.0
            .nvmrc        | lts/*                                            | 24.11.0
            .nvmrc        | lts/Iron                                         | 20.18.0
            .nvmrc        | node                                             | 25.1.0
            .node-version | 22                                               | 22.1.0
            package.json  | {"engines": {"node": ">=20"}}                    | 24.11.0
            package.json  | {"volta": {"node": "22.1.0"}, "engines": {"node": ">=20"}} | 22.1.0
            package.json  | {"devEngines": {"runtime": [{"name": "node", "version": "^20"}]}} | 20.18.0
            """)
    void downloadsWhatTheProjectAsksForOnce(String file, String text, String version) throws IOException {
        Files.writeString(home.resolve(file), text.replace("~", "\r\n"));

        assertThat(find().version()).hasToString(version);

        site.forgetRequests();
        offline = true;
        assertThat(find().version()).hasToString(version);
        assertThat(site.requests()).isEmpty();
    }

    @Test
    void takesTheOneOnThePathIfItFits() throws IOException {
        onPath("odd", script("23.0.0", ""));
        assertThat(find().version()).hasToString("23.0.0");
        assertThat(site.requests()).isEmpty();
        options = options.with(Option.NODE_VERSION, Optional.of("lts/*"));
        assertThat(find().version()).hasToString("24.11.0");
    }

    @Test
    void doesNotLookBehindTheOneThatAShellWouldRun() throws IOException {
        onPath("broken", "#!/bin/sh\nexit 127\n");
        onPath("odd", script("23.0.0", ""));

        assertThat(find().version()).hasToString("24.11.0");
    }

    @Test
    void aProgramIsAskedOnceButAVersionManagerEachTime() throws IOException {
        Path real = onPath("real", script("22.1.0", "") + "echo >> asked\n");
        find();
        find();
        assertThat(Files.readAllLines(home.resolve("asked"))).hasSize(1);

        environment.clear();
        onPath("shims", "#!/bin/sh\nexec '" + real + "'\n");
        find();
        assertThat(find().executable()).isEqualTo(real);
        assertThat(Files.readAllLines(home.resolve("asked"))).hasSize(3);
    }

    @Test
    void aDamagedDownloadLeavesNothing() {
        serve("v24.11.0/node-v24.11.0-" + platform.id() + ".tar.gz", () -> new byte[9]);

        assertThatThrownBy(this::find).hasMessageContaining("SHA-256");

        offline = true;
        assertThatThrownBy(this::find).hasMessageContaining("the build is offline");
    }

    @ParameterizedTest
    @CsvSource({"newest!, is not a version of Node.js", "21, has no Node.js 21 for", "21.0.0, has no Node.js 21.0.0"})
    void aWrongVersionIsShownInItsPlace(String text, String message) throws IOException {
        Files.writeString(home.resolve(".nvmrc"), text);

        assertThatThrownBy(this::find)
                .isInstanceOfSatisfying(
                        BiuException.class,
                        failure -> assertThat(failure.diagnostics().get(0).format(home))
                                .contains(".nvmrc:1", message));
    }

    @ParameterizedTest
    @CsvSource({
        "linux, arm64, glibc, linux-arm64, linux-arm64.tar.gz",
        "linux, x64, musl, linux-x64-musl, linux-x64-musl.tar.gz",
        "darwin, arm64, '', osx-arm64-tar, darwin-arm64.tar.gz",
        "darwin, arm64, '', osx-x64-tar, darwin-x64.tar.gz",
        "win32, arm64, '', win-arm64-zip, win-arm64.zip"
    })
    void choosesTheArchiveOfEachPlatform(String os, String cpu, String libc, String listed, String suffix) {
        index.clear();
        index.add(Map.of("version", "v22.3.0", "files", List.of("src")));
        index.add(Map.of("version", "v22.2.0", "files", List.of(listed)));
        serve("v22.2.0/SHASUMS256.txt", () -> ("0".repeat(64) + "  node-v22.2.0-" + suffix + "\n").getBytes(UTF_8));

        NodeSite mirror = new NodeSite(site.url() + "dist/", new NodePlatform(os, cpu, libc), host, Network.of(host));

        assertThat(mirror.choose(new NodeRequest("22", null)).file()).isEqualTo("node-v22.2.0-" + suffix);
    }

    @Test
    void onlyTheDefaultSiteIsFollowedByThatOfTheMuslBuilds() {
        NodePlatform alpine = new NodePlatform("linux", "x64", "musl");

        assertThat(NodeSite.roots(Options.of(home).get(Option.NODE_DOWNLOAD_ROOT), alpine))
                .extracting(URI::getHost)
                .containsExactly("nodejs.org", "unofficial-builds.nodejs.org");
        assertThat(NodeSite.roots(site.url(), alpine)).hasSize(1);
    }

    @Test
    void unpacksTheLayoutOfWindows() throws IOException {
        Path zip = home.resolve("node.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
            for (String name : List.of("", "node.exe", "node_modules/npm/bin/npm-cli.js")) {
                out.putNextEntry(new ZipEntry("node-v22.1.0-win-x64/" + name));
            }
        }

        NodeArchive.unpack(zip, "Node.js", home.resolve("out"));

        NodeJs node = new NodeJs(home.resolve("out/node.exe"), new Version(22, 1, 0, List.of()), "");
        assertThat(node.executable()).exists();
        assertThat(node.npm()).contains(home.resolve("out/node_modules/npm"));
    }

    private NodeJs find() {
        return new NodeFinder(options, host, home, environment)
                .find(NodeRequest.of(options, List.of(home)), () -> Network.of(host));
    }

    private Path onPath(String folder, String text) throws IOException {
        Path file =
                Files.writeString(Files.createDirectory(home.resolve(folder)).resolve("node"), text);
        TarGz.makeExecutable(file);
        environment.merge("PATH", home.resolve(folder).toString(), (first, next) -> first + ":" + next);
        return file;
    }

    private void release(String version, String lts) throws IOException {
        String name = "node-v" + version + "-" + platform.id();
        byte[] program = script(version, lts).getBytes(UTF_8);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(new GZIPOutputStream(bytes))) {
            TarArchiveEntry entry = new TarArchiveEntry(name + "/bin/node");
            entry.setSize(program.length);
            entry.setMode(0b111_101_101);
            tar.putArchiveEntry(entry);
            tar.write(program);
            tar.closeArchiveEntry();
        }
        index.add(
                Map.of("version", "v" + version, "lts", lts.isEmpty() ? false : lts, "files", List.of(platform.id())));
        serve("v" + version + "/" + name + ".tar.gz", bytes::toByteArray);
        serve(
                "v" + version + "/SHASUMS256.txt",
                () -> (Digests.sha256(bytes.toByteArray()) + "  " + name + ".tar.gz\n").getBytes(UTF_8));
    }

    private void serve(String path, Supplier<byte[]> body) {
        site.on("/dist/" + path, exchange -> TestRegistry.send(exchange, 200, body.get()));
    }

    private static String script(String version, String lts) {
        return "#!/bin/sh\necho \"v" + version + "," + lts + ",$0\"\n";
    }
}
