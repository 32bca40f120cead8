package dev.biu.engine.javet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.engine.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PostBuildTest {

    private Workspace site;
    private NodeRuntime node;
    private Path out;

    @BeforeEach
    void create(@TempDir Path directory) {
        site = new Workspace(directory);
        site.variables.put("STAGE", "test");
        node = Nodes.create(site);
        out = site.write("the $out; dir/index.html", "").getParent();
    }

    @AfterEach
    void stop() {
        node.close();
    }

    private void run(String name, String code) {
        PostBuild.run(site.write(name, code), out, node, site.options(), site);
    }

    @Test
    void aScriptRunsInTheProjectAndIsEvaluatedAfreshEachTime() {
        site.write("version.txt", "7");
        String code = """
                import fs from "node:fs";
                import { join } from "path";
                let runs = 0;
                export async function run(out: string) {
                  const version = await fs.promises.readFile("version.txt", "utf8");
                  process.chdir(out);
                  setTimeout(() => fs.appendFileSync(join(out, "late.txt"), `${version}${process.env.STAGE}${++runs} `), 20);
                }
                """;

        run("tools/after.ts", code);
        run("tools/after.ts", code);

        assertThat(out.resolve("late.txt")).hasContent("7test1 7test1 ");
    }

    @Test
    void everyWayOfFailingFailsTheBuild() {
        assertThat(site.failure(() -> run("a.ts", "import fs from 'fs';\nexport const run = () => fs.statSync('no');")))
                .startsWith("a.ts:2:29: The post-build script failed: ENOENT");
        assertThat(site.failure(() -> run("a.js", "export const run = () => { process.exitCode = 2; };")))
                .contains("process.exitCode to 2");
        assertThat(site.failure(() -> run("a.js", "export const main = () => {};")))
                .contains("no function named run");
        assertThat(site.failure(() -> run("a.js", "export const run = () => process.exit(3);")))
                .contains("a.js:1:34", "process.exit(3)");
        assertThat(site.failure(() -> run("a.py", ""))).contains("postBuild", ".sh, .js or .ts");

        run("a.js", "export function run() { console.log('done'); process.exit(0); }");
        assertThat(site.log).containsExactly("INFO done");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void programsThatAScriptStartsAreHeardAndStopped() throws IOException {
        run("a.js", """
                import { execSync, spawn } from "node:child_process";
                import { writeFileSync } from "node:fs";
                export function run() {
                  execSync("echo from a child", { stdio: "inherit" });
                  const child = spawn("sleep", ["100"], { stdio: "ignore" });
                  child.unref();
                  writeFileSync("pid", String(child.pid));
                }
                """);
        long pid = Long.parseLong(Files.readString(site.root.resolve("pid")));

        node.close();

        assertThat(site.log).containsExactly("INFO from a child");
        Workspace.await(() -> !Workspace.isRunning(pid));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "#!/bin/sh\n", "#!/usr/bin/env bash\r\n", "\uFEFF#!/bin/sh -eu\r\n"})
    @DisabledOnOs(OS.WINDOWS)
    void aShellScriptGetsTheOutputFolderAndLeavesNothingRunning(String firstLine) throws IOException {
        run("it's here/after build.sh", firstLine + """
                sleep 100 &
                echo $! > pid
                echo "$STAGE $# $(basename "$0")" > "$1/made.txt"
                cat
                echo said; printf unfinished >&2
                exit 0
                """);

        assertThat(out.resolve("made.txt")).hasContent("test 1 after build.sh");
        assertThat(site.log).containsExactly("INFO said", "INFO unfinished");
        assertThat(Workspace.children("NodeMain")).isEmpty();
        long pid = Long.parseLong(Files.readString(site.root.resolve("pid")).strip());
        Workspace.await(() -> !Workspace.isRunning(pid));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aShellScriptsFailureFailsTheBuild() {
        assertThat(site.failure(() -> run("a.sh", "set -e\nno-such-command\necho never")))
                .contains("a.sh:2:1", "exit code 127", "no-such-command");
        assertThat(site.failure(() -> run("a.sh", "#!/bin/sh\nset -x\nfalse"))).contains("exit code 1.");
        assertThat(site.failure(() -> run("a.sh", "trap 'echo own' EXIT; exit 4")))
                .contains("exit code 4.", "own");
        assertThat(site.failure(() -> run("a.sh", "exec sh -c 'exit 5'"))).contains("exit code 5.");
        assertThat(site.failure(() -> run("a.sh", "if then"))).contains("exit code 2.");
        assertThat(site.failure(() -> run("a.sh", "#!/bin/no-shell"))).contains("needs /bin/no-shell");
    }
}
