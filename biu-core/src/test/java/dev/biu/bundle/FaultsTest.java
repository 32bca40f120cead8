package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.Hooks;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.pipeline.Pipeline;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Whatever stops a build, it ends, the last site stays whole, and the next build is right. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FaultsTest extends SiteTestCase {

    private static final String VIDEO = "film.mp4";
    private static final String PIPE = "pipe";

    private final Set<ProcessHandle> othersProcesses =
            ProcessHandle.current().descendants().collect(Collectors.toSet());

    @BeforeEach
    void writeSources() {
        site.write("index.html", page(stylesheet("site.css"), "<video src=" + VIDEO + "></video>" + modules("main.ts")))
                .write("site.css", "p { background: url(a.svg) }")
                .write("a.svg", image(1))
                .write("main.ts", "console.log('first')")
                .write(VIDEO, "short");
    }

    @AfterEach
    void stopProcesses() {
        ownProcesses().forEach(ProcessHandle::destroyForcibly);
    }

    @Test
    void esbuildDiesInABuildAndTheNextOneNeedsNoEdit() {
        Map<String, String> good = site.build().snapshot();
        AtomicBoolean armed = new AtomicBoolean(true);
        Hooks killer = new Hooks() {
            @Override
            public boolean filterUrl(String url, String path) {
                // esbuild is waiting for the text of this stylesheet.
                if (path.equals("site.css") && armed.get()) {
                    kill("esbuild");
                }
                return true;
            }
        };
        site.write("site.css", "b { background: url(a.svg) }").with(Option.JAVA_HOOKS, List.of(killer));

        try (Pipeline pipeline = new Pipeline(site.options(), site)) {
            assertThat(pipeline.run(Set.of()).result().succeeded()).isFalse();
            assertThat(site.logText()).contains("esbuild stopped unexpectedly", "Build again");
            assertThat(site.snapshot()).isEqualTo(good);

            armed.set(false);
            assertThat(pipeline.run(Set.of()).result().diagnostics()).isEmpty();
        }
        assertThat(site.text("site-#.css")).startsWith("b{");
    }

    @Test
    void sassDiesInABuildAndTheFailureIsNotRemembered() {
        Map<String, String> good = site.build().snapshot();
        site.write("main.ts", "import './slow.scss'").write("slow.scss", "@debug 'under way'; @while true {}");
        AtomicInteger kills = new AtomicInteger();
        Host killer = (level, line) -> {
            site.log(level, line);
            if (line.endsWith("under way")) {
                kills.incrementAndGet();
                kill("sass");
            }
        };

        try (Pipeline pipeline = new Pipeline(site.options(), killer)) {
            assertThat(pipeline.run(Set.of()).result().succeeded()).isFalse();
            assertThat(site.logText()).contains("Sass", "stopped working");
            assertThat(kills.getAndSet(0)).isPositive();
            assertThat(pipeline.run(Set.of()).result().succeeded()).isFalse();
            assertThat(kills).hasPositiveValue();
            assertThat(site.snapshot()).isEqualTo(good);

            site.write("slow.scss", "i { top: 1px + 2px }");
            assertThat(pipeline.run(Set.of()).result().diagnostics()).isEmpty();
        }
        assertThat(site.text("main-#.css")).contains("i{top:3px}");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aBuildIsKilledInTheMiddleOfAWrite() throws IOException, InterruptedException {
        Map<String, String> good = site.build().snapshot();
        String film = "frame".repeat(200_000);
        site.write("main.ts", "console.log('second')").write(VIDEO, film);
        Path pipe = site.root.resolve(PIPE);
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Path writingEnd = Files.createLink(site.root.resolve("writing-end"), pipe);

        Process build = startBuild(List.of());
        try (OutputStream out = Files.newOutputStream(writingEnd)) {
            // More than a pipe holds, so this returns only when the build has copied some of it.
            out.write(new byte[film.length() / 2]);
            assertThat(staged()).isNotEmpty();
            build.destroyForcibly().waitFor();
        }
        assertThat(site.snapshot()).isEqualTo(good);

        site.delete(VIDEO).write(VIDEO, film).build();
        assertThat(site.text("film-#.mp4")).isEqualTo(film);
        assertThat(site.text("main-#.js")).contains("second");
        assertThat(site.paths()).hasSameSizeAs(good.keySet());
        assertThat(staged()).isEmpty();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aWriteThatFindsNoRoomNamesItsFile() throws IOException, InterruptedException {
        Map<String, String> good = site.build().snapshot();
        site.write("main.ts", "console.log('second')").write(VIDEO, new byte[2 << 20]);

        Process build = startBuild(List.of("sh", "-c", "ulimit -f 1024 && exec \"$@\"", "sh"));

        assertThat(build.waitFor()).isOne();
        assertThat(buildLog()).contains("film-", "Cannot write").doesNotContain("Exception");
        assertThat(site.snapshot()).isEqualTo(good);
        assertThat(staged()).isEmpty();
        assertThat(site.build().bytes("film-#.mp4")).hasSize(2 << 20);
    }

    @Test
    void anAssetCanBeLargerThanTheHeapAndTheLimitOnText() throws IOException, InterruptedException {
        long size = 80L << 20;
        try (RandomAccessFile film = new RandomAccessFile(site.source(VIDEO).toFile(), "rw")) {
            film.setLength(size);
        }

        assertThat(startBuild(List.of()).waitFor()).as(buildLog()).isZero();

        assertThat(site.output().resolve(site.path("film-#.mp4"))).hasSize(size);
    }

    @Test
    void buildsOfOneProjectAtOnceLeaveWhatOneWould() throws IOException {
        site.build().write("main.ts", "console.log('second')").write("a.svg", image(2));
        List<String> log = new CopyOnWriteArrayList<>();
        List<CompletableFuture<BuildResult>> builds = Stream.generate(() -> CompletableFuture.supplyAsync(
                        () -> Biu.bundle(site.options(), (level, line) -> log.add(line)),
                        task -> new Thread(task).start()))
                .limit(3)
                .toList();

        builds.forEach(build ->
                assertThat(build.join().diagnostics()).as(log::toString).isEmpty());

        Map<String, String> together = site.snapshot();
        assertThat(staged()).isEmpty();
        site.with(Option.BUILD_DIRECTORY, Path.of("alone")).with(Option.OUTPUT_DIRECTORY, Path.of("alone/dist"));
        assertThat(together).isEqualTo(site.build().snapshot());
    }

    private Stream<ProcessHandle> ownProcesses() {
        return ProcessHandle.current().descendants().filter(process -> !othersProcesses.contains(process));
    }

    private void kill(String engine) {
        ownProcesses()
                .filter(process -> process.info().command().orElse("").contains(engine))
                .forEach(ProcessHandle::destroyForcibly);
    }

    private List<Path> staged() throws IOException {
        try (Stream<Path> files = Files.list(site.root.resolve("target/biu/staging"))) {
            return files.toList();
        }
    }

    private Process startBuild(List<String> launcher) throws IOException {
        List<String> command = new ArrayList<>(launcher);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-Xmx32m", "-cp", System.getProperty("java.class.path"), SeparateBuild.class.getName()));
        return new ProcessBuilder(command)
                .directory(site.root.toFile())
                .redirectErrorStream(true)
                .redirectOutput(temporary.resolve("log").toFile())
                .start();
    }

    private String buildLog() throws IOException {
        return Files.readString(temporary.resolve("log"));
    }

    /** Builds the working directory. A named pipe there replaces the video once that is hashed, and stalls its copy. */
    static final class SeparateBuild implements Hooks {

        public static void main(String[] arguments) {
            Options options = Options.of(Path.of(""))
                    .with(Option.DEPENDS, "none")
                    .with(Option.JAVA_HOOKS, List.of(new SeparateBuild()));
            BuildResult result = Biu.bundle(options, (level, line) -> {
                if (level != Level.DEBUG) {
                    System.out.println(line);
                }
            });
            System.exit(result.succeeded() ? 0 : 1);
        }

        @Override
        public Optional<String> minifyCss(String code, String path) {
            try {
                if (Files.exists(Path.of(PIPE))) {
                    Files.move(Path.of(PIPE), Path.of("src", VIDEO), REPLACE_EXISTING);
                }
                return Optional.empty();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
