package dev.biu.dev;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.BuildResult;
import dev.biu.api.DevSession;
import dev.biu.api.Option;
import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a session follows beside the sources: their variables and their types. */
class SessionInputsTest {

    private static final String OVERLAY = "document.querySelector('biu-overlay')?.shadowRoot";

    @TempDir
    Path directory;

    @Test
    void anEditOfAnEnvFileReachesThePage() throws IOException {
        LiveProject project = new LiveProject(directory);
        project.write(".env.development", "VITE_N=1");
        project.write("src/index.html", "<script type=module src=main.js></script>");
        project.write("src/main.js", "document.title = import.meta.env.VITE_N;");
        try (DevSession session = project.serve();
                Tab tab = Browser.open(session.url().orElseThrow().toString())) {
            tab.expect("document.title", "\"1\"");

            project.write(".env.development", "VITE_N=2");
            tab.expect("document.title", "\"2\"");
        }
    }

    @Test
    void aTypeErrorIsShownOverThePageThatWasBuiltAllTheSame() throws IOException {
        LiveProject project = new LiveProject(directory);
        project.write("src/index.html", "<script type=module src=main.ts></script>");
        project.write("src/main.ts", "document.title = 'one';");
        try (DevSession session = Biu.serve(project.options().with(Option.TYPE_CHECK, true), project);
                Tab tab = Browser.open(session.url().orElseThrow().toString())) {
            project.write("src/main.ts", "document.title = 2;");
            tab.expect("[document.title, " + OVERLAY + "?.textContent.includes('not assignable')]", "[\"2\",true]");
            assertThat(project.builds).allMatch(BuildResult::succeeded);
            project.write("src/main.ts", "document.title = 'three';");
            tab.expect("[document.title, !" + OVERLAY + "]", "[\"three\",true]");
        }
    }
}
