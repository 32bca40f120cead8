package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The goals watch and serve, started in the parent of the module that has the front end. */
class DevServerIT {

    @TempDir
    Path project;

    @BeforeEach
    void copyProject() throws IOException {
        Built.copy(Built.project("dev-server"), project);
    }

    @Test
    void serveRunsWithoutInputUntilASignalAndLeavesNothingBehind(@TempDir Path jar) throws Exception {
        try (Program maven = Program.maven(project, "biu:serve", "-Dbiu.port=0")) {
            maven.process().getOutputStream().close();
            try (Tab tab = Browser.open(maven.await("Local: +(\\S+)\\R"))) {
                tab.expect(Built.PROBE, Built.RAN_AND_STYLED);
                tab.expect("fetch('/').then(reply => reply.headers.get('Access-Control-Allow-Origin'))", "\"*\"");
                edit("main.ts", "ran", "edited");
                tab.expect("document.querySelector('p').textContent", "\"edited\"");
            }
            assertThat(Built.files(project.resolve("web").resolve(Built.SITE))).anyMatch(name -> name.endsWith(".map"));

            List<ProcessHandle> engines = maven.process().descendants().toList();
            assertThat(engines).isNotEmpty();
            maven.process().destroy();
            assertThat(maven.process().onExit()).succeedsWithin(30, TimeUnit.SECONDS);
            assertThat(engines).allSatisfy(engine -> assertThat(engine.onExit()).succeedsWithin(30, TimeUnit.SECONDS));
        }

        Program.maven(project, "package").succeed();
        Built.unpack(project.resolve("web/target/web-1.jar"), jar);
        Path site = jar.resolve("META-INF/resources");
        assertThat(Built.files(site)).containsExactly("index.html", "main-#.js", "style-#.css");
        assertThat(site.resolve("index.html")).content().doesNotContain("@biu");
    }

    @Test
    void watchDropsTheCopyOfADeletedFileReportsErrorsAndQuitsOnQ() throws Exception {
        Path source = project.resolve("web/src/main/resources/static/gone.js");
        Path copy = project.resolve("web/target/classes/static/gone.js");
        for (Path file : List.of(source, copy)) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, "var gone;");
        }

        try (Program maven = Program.maven(project, "biu:watch")) {
            maven.await("(q quits)");
            Files.delete(source);
            maven.await("Updated (.*gone.js)");
            assertThat(copy).doesNotExist();
            edit("main.ts", "\"ran\"", "");
            assertThat(maven.await("ERROR.*(main\\.ts:\\d+)")).isEqualTo("main.ts:1");

            maven.type("q");
            assertThat(maven.succeed()).contains("nothing to watch", "BUILD SUCCESS");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-T1", "-T2"})
    void twoModulesAreServedSideBySideAndQuitTogether(String threads, @TempDir Path reactor) throws Exception {
        Built.copy(Built.project("extensions"), reactor);
        int port = firstOfTwoFreePorts();
        try (Program maven = Program.maven(reactor, threads, "biu:serve", "-Dbiu.port=" + port)) {
            maven.await("(?s)(Module shop.*q quits.*Module admin.*q quits)");
            assertThat(Built.get("http://localhost:" + port).body()).contains("shop-");
            assertThat(Built.get("http://localhost:" + (port + 1)).body()).contains("admin-");
            maven.type("q");

            assertThat(maven.succeed()).contains("BUILD SUCCESS");
        }
    }

    private static int firstOfTwoFreePorts() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        try (ServerSocket first = new ServerSocket(0, 1, loopback)) {
            new ServerSocket(first.getLocalPort() + 1, 1, loopback).close();
            return first.getLocalPort();
        } catch (BindException e) {
            return firstOfTwoFreePorts();
        }
    }

    private void edit(String name, String from, String to) throws IOException {
        Path file = project.resolve("web/src/main/frontend").resolve(name);
        Built.replace(file, from, to);
    }
}
