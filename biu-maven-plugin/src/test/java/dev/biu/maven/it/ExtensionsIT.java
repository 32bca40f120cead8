package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A reactor whose parent declares the plugin as an extension, with no execution. It starts out compiled. */
class ExtensionsIT {
    private static final String TEMPLATE = "shop/target/classes/templates/order.html";
    private static final String JAVA = "shop/src/main/java/example/Shop.java";

    @TempDir
    Path project;

    @BeforeEach
    void copyProject() throws IOException {
        Built.copy(Built.project("extensions"), project);
    }

    @Test
    void theSiteIsWholeAfterCompileAndAfterTheCompilerStartsOver() throws Exception {
        assertWhole();
        assertThat(Built.log(project))
                .containsSubsequence("(biu-start-bundle) @ shop", "(default-compile) @ shop", "(biu-bundle) @ shop");
        Built.replace(project.resolve(JAVA), "{}", "{ int size; }");

        Program.recentMaven(project, "test").succeed();

        assertWhole();
        assertThat(project.resolve(
                        "shop/target/maven-status/maven-compiler-plugin/compile/default-compile/createdFiles.lst"))
                .content()
                .contains("Shop.class")
                .doesNotContain("META-INF");
    }

    @Test
    void anErrorFailsItsOwnModuleInWholeLines() throws Exception {
        Built.replace(project.resolve("admin/src/main/frontend/admin.ts"), "as string", "as");

        String log = Program.maven(project, "-T2", "--fail-at-end", "compile").end(1);

        assertThat(log)
                .containsPattern("(?m)^\\[ERROR] src/main/frontend/admin.ts:1:\\d+: ")
                .containsPattern("shop \\.+ SUCCESS")
                .contains("bundle (biu-bundle) on project admin: biu found 1 error");
    }

    @Test
    void aCompilerErrorLeavesTheLastSiteAsItWas() throws Exception {
        List<String> before = Built.files(project.resolve("shop").resolve(Built.SITE));
        Built.replace(project.resolve(JAVA), "{}", "{");
        Files.writeString(project.resolve("shop/src/main/frontend/new.html"), "<p>new</p>");

        assertThat(Program.maven(project, "-pl", "shop", "compile").end(1))
                .contains("Shop.java")
                .doesNotContain("Built ");

        assertThat(Built.files(project.resolve("shop").resolve(Built.SITE))).isEqualTo(before);
    }

    @Test
    void anExecutionOfTheUserWins() throws Exception {
        Built.replace(
                project.resolve("pom.xml"),
                "<extensions>true</extensions>",
                "<extensions>true</extensions><executions><execution><goals><goal>bundle</goal></goals></execution></executions>");

        assertThat(Program.maven(project, "-pl", "admin", "prepare-package").succeed())
                .containsSubsequence("(default-test)", ":bundle (default) @ admin")
                .doesNotContain("(biu-start-", "(biu-bundle)");
    }

    @Test
    void onlyEclipseLoadsALibraryBesideThePlugin() throws Exception {
        assertThat(librariesOfPlugin(Program.recentMaven(project, "-X", "validate")))
                .containsExactly("biu-maven-plugin");
        assertThat(librariesOfPlugin(Program.recentMaven(project, "-X", "-Dm2e.version=2.7", "compile")))
                .containsExactly("biu-maven-plugin", "plexus-build-api");
        assertWhole();
    }

    private static List<String> librariesOfPlugin(Program maven) throws Exception {
        return maven.succeed()
                .lines()
                .dropWhile(line -> !line.contains("Populating class realm extension>dev.biu:"))
                .skip(1)
                .takeWhile(line -> line.contains("Included: "))
                .map(line -> line.replaceFirst(".*Included: [^:]+:([^:]+):.*", "$1"))
                .toList();
    }

    @Test
    void templatesOutlastTestResourcesThatAreSentOverThem() throws Exception {
        Built.replace(
                project.resolve("shop/pom.xml"),
                "</project>",
                "<build><testResources><testResource><directory>src/main/resources</directory>"
                        + "<targetPath>../classes</targetPath><filtering>true</filtering>"
                        + "</testResource></testResources></build></project>");

        Program.maven(project, "-pl", "shop", "test-compile").succeed();

        assertWhole();
    }

    private void assertWhole() throws IOException {
        assertThat(Built.files(project.resolve("shop").resolve(Built.SITE)))
                .containsExactly("index.html", "shop-#.js", "shop-#.js.map");
        assertThat(project.resolve(TEMPLATE)).content().containsPattern("/shop-\\w{8}\\.js");
    }
}
