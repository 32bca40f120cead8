package dev.biu.frontend;

import dev.biu.api.Option;
import dev.biu.io.Json;
import dev.biu.testing.TestSite;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a front end whose build is a plain Node.js script, so that a run takes a moment. */
abstract class FrontEndTestCase {
    /** Writes a page, and a script under a name that stands for its text, as a bundler does. */
    static final String EMIT = """
            import fs from "node:fs";
            import { createHash } from "node:crypto";
            export function emit(text, folder = "dist") {
              const name = `app-${createHash("sha1").update(text).digest("hex").slice(0, 8)}.js`;
              fs.mkdirSync(`${folder}/assets`, { recursive: true });
              fs.writeFileSync(`${folder}/assets/${name}`, text);
              fs.writeFileSync(`${folder}/index.html`, `<script src="assets/${name}"></script>`);
            }
            """;

    Path temporary;
    TestSite site;

    @BeforeEach
    void createProject(@TempDir Path folder) {
        temporary = folder;
        site = project("my shop é");
    }

    final TestSite project(String name) {
        TestSite made = new TestSite(temporary.resolve(name)).keepResultsIn(temporary.resolve("results"));
        return made.with(Option.DEPENDS, "auto")
                .with(Option.BUILD_SCRIPT, "build")
                .write("../frontend/emit.mjs", EMIT);
    }

    /** Writes files below the project: each path is followed by its text. */
    static TestSite write(TestSite project, String... pathsAndTexts) {
        for (int i = 0; i < pathsAndTexts.length; i += 2) {
            project.write("../" + pathsAndTexts[i], pathsAndTexts[i + 1]);
        }
        return project;
    }

    /** @param code has emit, fs and child_process as cp */
    static TestSite script(TestSite project, String command, String code) {
        return write(
                project,
                "frontend/package.json",
                "{\"name\": \"ui\", \"scripts\": {\"build\": " + Json.quote(command)
                        + ", \"lint\": \"node lint.mjs\"}}",
                "frontend/build.mjs",
                "import fs from 'node:fs'; import cp from 'node:child_process'; import { emit } from './emit.mjs';\n"
                        + code);
    }

    final TestSite script(String code) {
        return script(site, "node build.mjs", code);
    }

    /** Builds, and tells whether the script ran. */
    static boolean ran(TestSite project) {
        return project.build().logText().contains("Running \"");
    }

    static String built(TestSite project) {
        return project.text(project.paths().stream()
                .filter(path -> path.endsWith(".js"))
                .findFirst()
                .map(TestSite::withoutHashes)
                .orElseThrow());
    }
}
