package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands on a war that do not end with a plain package. */
class WarCommandsIT {

    private static final String STARTED = "(?s)Started \\S*ServerConnector.*?(127\\.0\\.0\\.1:\\d+).*Started";
    private static final String WAR = "target/war-jsp-1.war";
    private static final String SHEET = "css/print.css";

    @TempDir
    Path project;

    @BeforeEach
    void checkOut() throws IOException {
        Built.checkOut("war-jsp", project);
    }

    @Test
    void packageBeforeJettyRunPackagesTheSiteAndServesIt() throws Exception {
        try (Program jetty = Program.maven(project, "package", "jetty:run")) {
            String origin = "http://" + jetty.await(STARTED);

            Map<String, String> war = Archive.entries(project.resolve(WAR));
            assertThat(war.get(script(war.get("WEB-INF/views/order.jsp")))).contains("\"ran\"");
            assertThat(war.get(SHEET)).contains("{margin:");
            String served = script(Built.get(origin + "/orders/42").body());
            assertThat(Built.get(origin + "/" + served).body()).contains("\"ran\"");
        }
    }

    @Test
    void jettyRunWithoutBiuServesTheSources() throws Exception {
        try (Program jetty = Program.maven(project, "jetty:run", "-Dbiu.skip")) {
            String origin = "http://" + jetty.await(STARTED);

            assertThat(Built.get(origin + "/orders/42").body()).contains("js/app.ts");
            assertThat(Built.get(origin + "/" + SHEET).body())
                    .isEqualTo(
                            Files.readString(project.resolve("src/main/webapp").resolve(SHEET)));
        }
    }

    @Test
    void anErrorThatOnlyTheArchiveShowsFailsTheBuildAndLeavesNoArchive() throws Exception {
        Files.writeString(
                Files.createDirectory(project.resolve("env")).resolve("late.jsp"),
                "<script type=\"module\" src=\"/js/missing.ts\"></script>");
        Built.replace(
                project.resolve("pom.xml"),
                "maven-war-plugin</artifactId>",
                "maven-war-plugin</artifactId><configuration><webResources><resource><directory>env</directory>"
                        + "</resource></webResources></configuration>");

        assertThat(Program.maven(project, "install").end(1))
                .containsPattern("\\[ERROR].*late\\.jsp:1")
                .contains("missing.ts", "BUILD FAILURE")
                .doesNotContain("\tat ", "Internal error", "Installing ");
        assertThat(project.resolve(WAR)).doesNotExist();
    }

    private static String script(String page) {
        assertThat(page).containsPattern("js/app-\\w{8}\\.js");
        return page.replaceFirst("(?s).*(js/app-\\w{8}\\.js).*", "$1");
    }
}
