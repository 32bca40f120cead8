package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A front end whose own script builds it, in the POMs that such projects have. */
class OwnBuildIT {
    private static final String RUNS = "Running \"build\"";
    private static final String CACHED = "from the build cache";

    @TempDir
    Path project;

    @TempDir
    Path cache;

    @Test
    void theSiteIsPackagedAndReusedAndItsChecksRunWithTheTests() throws Exception {
        create("dist", "<checkScripts>lint</checkScripts>", "");

        assertThat(maven("package")).contains(RUNS, "linted");
        assertThat(site()).containsExactly(Map.entry("META-INF/resources/index.html", "one 1.0"));
        assertThat(maven("clean", "package")).contains(CACHED).doesNotContain(RUNS, "linted");
        assertThat(site()).containsExactly(Map.entry("META-INF/resources/index.html", "one 1.0"));

        write("frontend/page.txt", "two");
        assertThat(maven("package", "-DskipTests")).contains(RUNS).doesNotContain("linted");
        assertThat(site()).containsExactly(Map.entry("META-INF/resources/index.html", "two 1.0"));
    }

    @Test
    void theSiteIsThereBeforeAnEarlyStepCopiesIt() throws Exception {
        create("../target/dist", "", copy("process-resources", "target/dist"));

        assertPackagedOnceWithAndWithoutTheCache();
    }

    @Test
    void theBuildPrecedesAStepOfItsPhaseThatPackagesTheSite() throws Exception {
        create("build", "", antCopy("frontend/build", "${project.build.directory}/classes/ui"));

        maven("package");

        assertThat(site()).containsExactly(Map.entry("ui/index.html", "one 1.0"));
    }

    @Test
    void theBuildFollowsAStepOfItsPhaseThatFeedsIt() throws Exception {
        create("dist", "", copy("generate-resources", "texts").replace("target/classes/ui", "frontend"));
        Files.delete(project.resolve("frontend/page.txt"));
        write("texts/page.txt", "copied");

        maven("package");

        assertThat(site()).containsExactly(Map.entry("META-INF/resources/index.html", "copied 1.0"));
    }

    @Test
    void theSiteOutlastsAStepThatDeletesTheLastOne() throws Exception {
        create("build", "", copy("prepare-package", "frontend/build") + """
                <plugin><artifactId>maven-clean-plugin</artifactId><executions><execution>
                  <phase>compile</phase><goals><goal>clean</goal></goals>
                  <configuration>
                    <excludeDefaultDirectories>true</excludeDefaultDirectories>
                    <filesets><fileset><directory>frontend/build</directory></fileset></filesets>
                  </configuration>
                </execution></executions></plugin>""");
        // Such a name makes biu build before the resources are copied, and so before that step too.
        write("frontend/settings.json", "{\"reports\": \"../target/reports\"}");

        assertPackagedOnceWithAndWithoutTheCache();
    }

    private void assertPackagedOnceWithAndWithoutTheCache() throws Exception {
        for (String expected : List.of(RUNS, CACHED)) {
            assertThat(maven("clean", "package")).contains(expected);
            assertThat(site()).containsExactly(Map.entry("ui/index.html", "one 1.0"));
        }
    }

    private static String antCopy(String from, String to) {
        return """
                <plugin><artifactId>maven-antrun-plugin</artifactId><version>3.1.0</version><executions><execution>
                  <phase>generate-resources</phase><goals><goal>run</goal></goals>
                  <configuration><target><copy todir="%s"><fileset dir="%s"/></copy></target></configuration>
                </execution></executions></plugin>""".formatted(to, from);
    }

    private static String copy(String phase, String folder) {
        return """
                <plugin><artifactId>maven-resources-plugin</artifactId><executions><execution>
                  <phase>%s</phase><goals><goal>copy-resources</goal></goals>
                  <configuration>
                    <outputDirectory>target/classes/ui</outputDirectory>
                    <resources><resource><directory>%s</directory></resource></resources>
                  </configuration>
                </execution></executions></plugin>""".formatted(phase, folder);
    }

    private void create(String output, String configuration, String plugins) throws IOException {
        write("pom.xml", """
                <project><modelVersion>4.0.0</modelVersion>
                  <groupId>dev.biu.it</groupId><artifactId>own</artifactId><version>1.0</version>
                  <build><plugins>%s<plugin>
                    <groupId>dev.biu</groupId><artifactId>biu-maven-plugin</artifactId><version>%s</version>
                    <extensions>true</extensions>
                    <configuration>
                      <sourceDirectory>frontend</sourceDirectory><buildScript>build</buildScript>
                      <environmentVariables><RELEASE>${project.version}</RELEASE></environmentVariables>%s
                    </configuration>
                  </plugin></plugins></build>
                </project>""".formatted(plugins, System.getProperty("it.version"), configuration));
        write("frontend/package.json", "{\"scripts\": {\"build\": \"node build.mjs\", \"lint\": \"node lint.mjs\"}}");
        write("frontend/page.txt", "one");
        write("frontend/lint.mjs", "console.log('linted');");
        write("frontend/build.mjs", """
                import fs from "node:fs";
                fs.mkdirSync("%1$s", { recursive: true });
                fs.writeFileSync("%1$s/index.html", fs.readFileSync("page.txt") + " " + process.env.RELEASE);
                """.formatted(output));
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(project.resolve(path).getParent());
        Files.writeString(project.resolve(path), text);
    }

    private String maven(String... arguments) throws Exception {
        return Program.recentMaven(project, Map.of("BIU_BUILD_CACHE", cache.toString()), arguments)
                .succeed();
    }

    private Map<String, String> site() throws IOException {
        Map<String, String> entries = Archive.entries(project.resolve("target/own-1.0.jar"));
        entries.keySet().removeIf(name -> !name.endsWith(".html"));
        return entries;
    }
}
