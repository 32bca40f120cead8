package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuarkusIT {

    private static final String RUNNER = "target/quarkus-app/quarkus-run.jar";
    private static final String LISTENING = "Listening on: (http://\\S+)";

    @Test
    void quteCompiledAheadOfTimeHasTheBuiltNames() throws Exception {
        try (Program application = Program.java(Built.project("quarkus").resolve(RUNNER));
                Tab tab = Browser.open(application.await(LISTENING) + "/orders/42")) {
            tab.expect(Built.PROBE, Built.RAN_AND_STYLED);
            tab.expect("document.title", "\"Order 42\"");
            assertImproved(application.await(LISTENING));
        }
    }

    /** With this packaging, the jar plugin never runs. */
    @Test
    void thePackagingQuarkusHasTheImprovedFiles(@TempDir Path project) throws Exception {
        Path pom = Built.checkOut("quarkus", project).resolve("pom.xml");
        Built.replace(pom, "<version>1</version>", "<version>1</version><packaging>quarkus</packaging>");
        Built.replace(pom, "<goal>build</goal>", "");
        Built.replace(
                pom,
                "quarkus-maven-plugin</artifactId>",
                "quarkus-maven-plugin</artifactId><extensions>true</extensions>");

        Program.maven(project, "package", "-Dquarkus.analytics.disabled=true").succeed();

        try (Program application = Program.java(project.resolve(RUNNER))) {
            assertImproved(application.await(LISTENING));
        }
    }

    private static void assertImproved(String origin) throws IOException, InterruptedException {
        assertThat(Built.get(origin + "/orders/42").body())
                .containsPattern("/print\\.css\\?v=\\w{8}\"")
                .containsPattern("/app-\\w{8}\\.js\"");
        assertThat(Built.get(origin + "/print.css").body()).startsWith("p{margin:0");
    }
}
