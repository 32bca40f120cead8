package dev.biu.build.fork;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.Fork;
import dev.biu.api.Hooks;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.engine.ChildJvm;
import dev.biu.testing.TestPackage;
import dev.biu.testing.TestRegistry;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ForkedBuildTest {
    private static final String FORKED = "Building in a JVM of its own, process ";

    @TempDir
    Path temporary;

    private TestSite site;

    private class Watching implements Host {
        final List<String> lines = new ArrayList<>();
        final List<Object> heard = new ArrayList<>();
        ProcessHandle child;

        @Override
        public synchronized void log(Level level, String line) {
            lines.add(level + " " + line);
            if (line.startsWith(FORKED)) {
                child = ProcessHandle.of(Long.parseLong(line.replaceAll("\\D", "")))
                        .orElseThrow();
            }
        }

        @Override
        public Map<String, String> environment() {
            return site.environment();
        }

        @Override
        public void bundled(Set<String> packages) {
            heard.add(packages);
        }

        @Override
        public void built(BuildResult result) {
            heard.add(result);
        }

        BuildResult build(Fork fork) {
            return Biu.bundle(site.options(), this, fork);
        }
    }

    @BeforeEach
    void writeSite() throws IOException {
        site = new TestSite(Files.createDirectory(temporary.toRealPath().resolve("my C# site (1)")))
                .write("index.html", page(stylesheet("a.scss"), modules("a.ts") + "<img src=gone.png>"))
                .write("a.scss", "$c: red; p { color: $c }")
                .write("a.ts", "const text: string = 'é'; window.result = text;");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void givesTheSameSiteAndResultAndLeavesNoProcess() throws Exception {
        // esbuild is stopped beside the writing, so it may be gone by the time that the others are listed.
        Path esbuildId = temporary.resolve("esbuild.pid");
        site.wrapEsbuild(temporary.resolve("esbuild"), "echo $$ > '" + esbuildId + "'\nexec \"$esbuild\" \"$@\"");
        BuildResult here = site.tryBuild();
        Map<String, String> files = site.snapshot();
        site.clean();
        Files.delete(esbuildId);
        List<ProcessHandle> family = new ArrayList<>();
        Watching host = new Watching() {
            @Override
            public void beforeWriting() {
                assertThat(site.paths()).isEmpty();
                family.add(child);
                child.descendants().forEach(family::add);
            }
        };

        BuildResult there = host.build(Fork.ALWAYS);

        assertThat(site.snapshot()).isEqualTo(files);
        assertThat(there.outputs()).isEqualTo(here.outputs());
        assertThat(there.diagnostics()).hasSize(1).isEqualTo(here.diagnostics());
        assertThat(host.lines).anyMatch(line -> line.startsWith("WARNING") && line.contains("gone.png"));
        assertThat(host.heard).containsExactly(Set.of(), there);
        long esbuild = Long.parseLong(Files.readString(esbuildId).strip());
        assertThat(family)
                .filteredOn(process -> process.pid() != esbuild)
                .as("the JVM and Sass")
                .hasSize(2);
        ProcessHandle.of(esbuild).ifPresent(family::add);
        for (ProcessHandle process : family) {
            process.onExit().get(30, TimeUnit.SECONDS);
        }
    }

    @Test
    void autoForksForManyFilesOrMuchText() {
        assertThat(forks()).isFalse();
        site.write("node_modules/big.js", "//" + "x".repeat(2 << 20)).write("film.mp4", new byte[2 << 20]);
        assertThat(forks()).isFalse();
        site.write("big.js", "//" + "x".repeat(1 << 20));
        assertThat(forks()).isTrue();
        site.delete("big.js");
        for (int i = 0; i < 110; i++) {
            site.write("parts/" + i + ".ts", "");
        }
        assertThat(forks()).isTrue();
        site.with(Option.JAVA_HOOKS, List.of(new Hooks() {}));
        assertThat(forks()).isFalse();
    }

    @Test
    void autoStaysInThisJvmWhileTheCacheHoldsTheSite() {
        site.keepResultsIn(temporary.resolve("results"));
        site.write("big.js", "//" + "x".repeat(1 << 20)).write("parts/one.ts", "");
        assertThat(forks()).isTrue();
        Map<String, String> files = site.snapshot();

        site.clean();
        assertThat(forks()).isFalse();
        assertThat(site.snapshot()).isEqualTo(files);

        site.write("parts/two.ts", "");
        assertThat(forks()).isTrue();
        site.with(Option.MINIFY, false);
        assertThat(forks()).isTrue();
        assertThat(forks()).isFalse();
        site.with(Option.BUILD_CACHE, false);
        assertThat(forks()).isTrue();
        assertThat(forks()).isTrue();
    }

    @Test
    void autoForksAgainForASiteThatTheCacheDoesNotKeep() {
        site.write("big.js", "//" + "x".repeat(1 << 20))
                .write("../hooks.js", "export const transformHtml = (html) => html;");
        site.set(Option.HOOKS, "hooks.js");

        assertThat(forks()).isTrue();
        assertThat(forks()).isTrue();
    }

    @Test
    void autoForksAgainAfterAFailedBuild() {
        site.write("big.js", "//" + "x".repeat(1 << 20)).write("a.ts", "const = ;");
        for (int i = 0; i < 2; i++) {
            Watching host = new Watching();
            assertThat(host.build(Fork.AUTO).succeeded()).isFalse();
            assertThat(host.child).isNotNull();
        }
    }

    @Test
    void theHostAnswersForARegistryAndForTheUser() {
        try (TestRegistry registry = new TestRegistry()) {
            registry.publish(TestPackage.of("tiny@1.0.0").file("index.js", "export default 'from tiny'"))
                    .require("Bearer secret");
            site.variables.putAll(registry.environment(temporary.resolve("home")));
            site.with(Option.DEPENDS, "confirm").write("a.ts", "import text from 'tiny'; window.result = text;");
            Watching host = new Watching() {
                @Override
                public Optional<Credentials> credentials(URI address) {
                    return Optional.of(new Credentials("", "secret"));
                }

                @Override
                public Optional<Boolean> confirm(String question) {
                    return Optional.of(true);
                }
            };

            assertThat(host.build(Fork.ALWAYS).succeeded()).as("%s", host.lines).isTrue();

            assertThat(host.child).isNotNull();
            assertThat(site.text("a-#.js")).contains("from tiny");
            assertThat(host.heard).contains(Set.of("tiny"));
        }
    }

    @Test
    void anOfflineHostIsAskedForEnginesAndMayRefuse() {
        site.with(Option.CACHE_DIRECTORY, Optional.of(temporary.resolve("empty cache")));
        Watching host = new Watching() {
            @Override
            public boolean offline() {
                return true;
            }

            @Override
            public Optional<Path> artifact(String coordinates) throws IOException {
                throw new IOException("not in this repository");
            }
        };
        assertThat(host.build(Fork.ALWAYS).succeeded()).isFalse();
        assertThat(host.child).isNotNull();
        assertThat(String.join("\n", host.lines)).contains("not in this repository", "the build is offline");
    }

    @Test
    void anApplicationIsImprovedAsInThisJvmAndFetchesNoEngineThatItDoesNotNeed() throws IOException {
        Path root = temporary.toRealPath().resolve("application");
        site = new TestSite(root)
                .with(
                        Option.IN_PLACE,
                        InPlace.of(List.of(new InPlace.Folder(root.resolve("web"), root.resolve("target/web")))))
                .write("../web/index.jsp", "<script src=a.js></script><script src=b.min.js></script>")
                .write("../web/a.js", "// a comment\nvar a = 1;\n")
                .write("../web/b.min.js", "var b=1");
        List<BuildResult.Output> here = site.tryBuild().outputs();
        String page = Files.readString(root.resolve("target/web/index.jsp"));
        site.clean();
        assertThat(new Watching().build(Fork.ALWAYS).outputs()).hasSize(3).isEqualTo(here);
        assertThat(root.resolve("target/web/index.jsp")).hasContent(page);

        Path cache = temporary.resolve("empty cache");
        site.delete("../web/a.js").with(Option.CACHE_DIRECTORY, Optional.of(cache));
        assertThat(new Watching().build(Fork.ALWAYS).succeeded()).isTrue();
        assertThat(cache.resolve("engines")).doesNotExist();
    }

    @Test
    void aHostThatCallsOffLeavesNothingWritten() {
        Watching host = new Watching() {
            @Override
            public void beforeWriting() {
                throw new CancellationException();
            }
        };
        assertThatThrownBy(() -> host.build(Fork.ALWAYS)).isInstanceOf(CancellationException.class);
        assertThat(host.child.isAlive()).isFalse();
        assertThat(site.paths()).isEmpty();
    }

    @Test
    void aKilledChildFailsTheBuild() {
        Watching host = new Watching() {
            @Override
            public void beforeWriting() {
                child.destroyForcibly();
                child.onExit().join();
            }
        };
        assertThat(host.build(Fork.ALWAYS).succeeded()).isFalse();
        assertThat(String.join("\n", host.lines))
                .contains("ERROR The JVM that ran the build stopped unexpectedly", "set fork to false");
    }

    @Test
    void aChildThatCannotStartLeavesTheBuildToThisJvm() {
        Watching host = new Watching();
        assertThat(ForkedBuild.run(site.options(), host, List.of(temporary.resolve("gone.jar"))))
                .isEmpty();
        assertThat(host.lines).singleElement().asString().startsWith("DEBUG").contains("ForkMain");
    }

    @Test
    void theClassArchiveIsMadeOnceAndAgainWhenDamaged() throws IOException {
        Path cache = temporary.resolve("cache");
        site.delete("a.ts").delete("a.scss").write("index.html", page("<p>Hello"));
        site.with(Option.CACHE_DIRECTORY, Optional.of(cache));
        List<Path> jars = jars();
        assertThat(ForkedBuild.run(site.options(), site, jars)).isPresent();
        Path archive = archiveIn(cache);
        List<String> arguments = new ArrayList<>();
        Watching host = new Watching() {
            @Override
            public void beforeWriting() {
                arguments.addAll(List.of(child.info().arguments().orElseThrow()));
            }
        };

        assertThat(ForkedBuild.run(site.clean().options(), host, jars)).isPresent();
        assertThat(arguments).contains("-XX:SharedArchiveFile=" + archive);

        byte[] bytes = Files.readAllBytes(archive);
        bytes[bytes.length / 2] ^= 1;
        Files.delete(archive);
        Files.write(archive, bytes);
        assertThat(ForkedBuild.run(site.options(), site, jars)).isEmpty();
        assertThat(ForkedBuild.run(site.options(), site, jars)).isPresent();
        assertThat(Files.readAllBytes(archiveIn(cache))).isNotEqualTo(bytes);
    }

    private boolean forks() {
        Watching host = new Watching();
        assertThat(host.build(Fork.AUTO).succeeded()).isTrue();
        return host.child != null;
    }

    private List<Path> jars() {
        List<Path> classPath = ChildJvm.classPath();
        Path own = temporary.resolve("biu.jar");
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        "-cf",
                        own.toString(),
                        "-C",
                        classPath.get(0).toString(),
                        ".");
        return Stream.concat(
                        Stream.of(own),
                        classPath.stream().filter(entry -> entry.toString().matches(".*(jackson|jsoup).*\\.jar")))
                .toList();
    }

    private static Path archiveIn(Path cache) throws IOException {
        try (Stream<Path> files = Files.list(cache.resolve("classes"))) {
            List<Path> archives =
                    files.filter(file -> !file.toString().endsWith(".crc")).toList();
            assertThat(archives).hasSize(1);
            return archives.get(0);
        }
    }
}
