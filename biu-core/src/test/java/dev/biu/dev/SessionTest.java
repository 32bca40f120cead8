package dev.biu.dev;

import static dev.biu.dev.LiveProject.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.DevSession;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.ForwardingHost;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class SessionTest {

    @TempDir
    Path directory;

    @Test
    void watchWritesEachChangeAndNeverTheReloadClient() throws Exception {
        LiveProject project = new LiveProject(directory);
        Path page = project.write("src/index.html", "<!doctype html><!-- kept -->one");
        try (DevSession session = Biu.watch(project.options(), project)) {
            assertThat(session.url()).isEmpty();
            assertThat(project.output("index.html")).isEqualTo("<!doctype html><!-- kept -->one");

            project.write("src/new/page.html", "new");
            project.write("static/robots.txt", "static");
            await(() -> project.output("new/page.html").equals("new")
                    && project.output("robots.txt").equals("static"));
            Files.delete(page);
            await(() -> project.output("index.html").isEmpty());
        }
    }

    @Test
    void aSyntaxErrorInAServedFileGoesWithItsFolder() throws Exception {
        LiveProject project = new LiveProject(directory);
        project.write("web/old/a.js", "f()");
        Options options = project.options()
                .with(
                        Option.IN_PLACE,
                        InPlace.of(List.of(
                                new InPlace.Folder(directory.resolve("web"), directory.resolve("target/web")))));
        try (DevSession session = Biu.serve(options, project)) {
            project.write("web/old/a.js", "f(");
            await(() -> project.log.stream().anyMatch(line -> line.contains("Syntax error")));
            Files.move(directory.resolve("web/old"), directory.resolve("old"));
            project.write("web/b.js", "g()");
            await(() -> fetch(session, "b.js").startsWith("g()"));
        }
    }

    @Test
    void buildsAChangeThatWasMadeDuringABuild() throws Exception {
        LiveProject project = new LiveProject(directory) {
            @Override
            public void built(BuildResult result) {
                try {
                    if (output("index.html").equals("one")) {
                        write("src/index.html", "two");
                    }
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
                super.built(result);
            }
        };
        project.write("src/index.html", "one");
        try (DevSession session = project.serve()) {
            await(() -> fetch(session, "").equals("two"));
        }
    }

    @Test
    void survivesTheDeathOfTheEnginesAndLeavesNoProcess() throws Exception {
        LiveProject project = new LiveProject(directory);
        project.write("src/index.html", "<link rel=stylesheet href=a.scss><script type=module src=a.ts></script>");
        project.write("src/a.ts", "console.log(1)");
        project.write("src/a.scss", "p { order: 1 }");
        List<ProcessHandle> others = ProcessHandle.current().children().toList();
        Options options = project.options().with(Option.KEEP_ORIGINAL_PATHS, List.of("true"));
        try (DevSession session = Biu.serve(options, project)) {
            assertThat(childrenBut(others)).hasSize(2).allMatch(ProcessHandle::destroyForcibly);
            await(() -> childrenBut(others).isEmpty());
            project.write("src/a.ts", "console.log(2)");
            project.write("src/a.scss", "p { order: 2 }");
            await(() -> fetch(session, "a.js").contains("log(2)")
                    && fetch(session, "a.css").contains("order: 2"));
        }
        await(() -> childrenBut(others).isEmpty());
    }

    @Test
    void servesItsOwnFilesWhenThePublicPathIsACdn() throws Exception {
        LiveProject project = new LiveProject(directory);
        project.write("src/index.html", "<img src=a.svg>");
        project.write("src/a.svg", "<svg/>");
        Options options = project.options().with(Option.PUBLIC_PATH, Optional.of("https://cdn.test/shop/"));
        try (DevSession session = Biu.serve(options, project)) {
            assertThat(fetch(session, "")).matches("<img src=/a-\\w{8}.svg>");
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void obeysTheKeys() throws Exception {
        LiveProject project = new LiveProject(directory);
        project.write("src/index.html", "one");
        Path browser = project.write("browser.sh", "#!/bin/sh\necho \"$1\" > \"$0.url\"\n");
        assertThat(browser.toFile().setExecutable(true)).isTrue();
        project.variables.put("BROWSER", browser.toString());
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        try (DevSession session = project.serve()) {
            String url = session.url().orElseThrow().toString();
            assertThat(project.log).contains("INFO   Local:    " + url);
            int builds = project.builds.size();

            session.readKeys(typing("o\r\nnonsense\n C \nr\n"), new PrintStream(screen, true, UTF_8));
            Path opened = directory.resolve("browser.sh.url");
            await(() -> Files.exists(opened) && Files.readString(opened).equals(url + "\n"));
            await(() -> project.builds.size() > builds);
            assertThat(screen.toString(UTF_8)).contains("\033[2J");
            assertThat(fetch(session, "")).as("after the end of the input").isEqualTo("one");

            session.readKeys(typing("q\n"), System.out);
            session.awaitQuit();
            assertThat(fetch(session, "")).contains("ConnectException");
        }
    }

    @Test
    void takesNoKeysFromABinaryFileInThePlaceOfStandardInput() throws Exception {
        LiveProject project = new LiveProject(directory);
        project.write("src/index.html", "one");
        try (DevSession session = project.serve()) {
            new KeyCommands(session, new SharedInput(project), System.out, () -> {})
                    .read(typing("\1\0\nq\n"), new CountDownLatch(1));
            assertThat(fetch(session, "")).isEqualTo("one");
        }
    }

    @Test
    void passesEveryCallOnToTheHost() {
        assertThat(Stream.of(ForwardingHost.class.getDeclaredMethods()).map(Method::getName))
                .containsAll(
                        Stream.of(Host.class.getMethods()).map(Method::getName).toList());
    }

    private static List<ProcessHandle> childrenBut(List<ProcessHandle> others) {
        return ProcessHandle.current()
                .children()
                .filter(child -> !others.contains(child))
                .toList();
    }

    private static InputStream typing(String keys) {
        return new ByteArrayInputStream(keys.getBytes(UTF_8));
    }

    private static String fetch(DevSession session, String path) {
        try {
            var connection = session.url().orElseThrow().resolve(path).toURL().openConnection();
            connection.setRequestProperty("Accept", "*/*");
            try (InputStream in = connection.getInputStream()) {
                return new String(in.readAllBytes(), UTF_8);
            }
        } catch (IOException e) {
            return e.toString();
        }
    }
}
