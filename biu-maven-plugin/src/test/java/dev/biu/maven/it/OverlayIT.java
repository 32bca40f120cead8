package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Without {@code clean}, Maven keeps in a war what an overlay has lost, also along a chain of overlays. */
class OverlayIT {
    private static final String SCRIPT = "// Old.\nvar old = 1;\n";
    private static final String SOURCE = "const typed: number = 1;\nconsole.log(typed);\n";
    private static final String PAGE = "<script src=\"old.js\"></script><script src=\"typed.ts\"></script>";
    private static final String TEMPLATE = "<script type=\"module\" src=\"/bundled.ts\"></script>";
    private static final Map<String, String> LOST =
            Map.of("old.js", SCRIPT, "typed.ts", SOURCE, "old.html", PAGE, "old.jsp", TEMPLATE);

    @TempDir
    Path project;

    @Test
    void aFileThatAnOverlayHasLostStaysAsWithoutBiu() throws Exception {
        writeProject();
        assertThat(portalAfter("package").keySet())
                .filteredOn(name -> name.endsWith("~"))
                .allMatch(name -> name.startsWith("META-INF/biu/"));
        assertThat(shop().values()).noneMatch(text -> text.contains("// Old."));

        for (String name : LOST.keySet()) {
            Files.delete(project.resolve("theme/src/main/webapp/" + name));
        }
        Files.move(project.resolve("theme/target"), project.resolve("removed"));
        Map<String, String> improved = portalAfter("package");
        assertThat(shop()).containsEntry("skin/old.js", "var old=1;\n");
        Map<String, String> skipped = portalAfter("package", "-Dbiu.skip");

        for (String folder : new String[] {"", "skin/"}) {
            assertThat(improved).containsEntry(folder + "old.js", "var old=1;\n");
            assertThat(improved.get(folder + "old.html")).containsPattern("old\\.js\\?v=\\w{8}\".*typed-\\w{8}\\.js");
            for (Map<String, String> war : List.of(skipped, shop())) {
                LOST.forEach((name, text) -> assertThat(war).containsEntry(folder + name, text));
                assertThat(war.keySet()).noneMatch(name -> name.matches(".*(typed-|bundled-|META-INF/biu).*"));
            }
        }
    }

    @Test
    void copiesOfAnOverlayAreNotServedBelowItsTargetPath() throws Exception {
        writeProject();
        write("theme/src/main/webapp/admin.js", SCRIPT.repeat(200));
        Built.replace(project.resolve("theme/pom.xml"), "</project>", """
                <dependencies><dependency>
                  <groupId>dev.biu</groupId><artifactId>biu-runtime</artifactId><version>%s</version>
                </dependency></dependencies></project>
                """.formatted(System.getProperty("it.version")));

        assertThat(Program.maven(project, "package").end(1))
                .contains("skin/META-INF/biu/copies", "Exclude META-INF/biu/**");
        assertThat(project.resolve("portal/target/portal-1.war")).doesNotExist();
    }

    private Map<String, String> shop() throws IOException {
        return Archive.entries(project.resolve("shop/target/shop-1.war"));
    }

    private Map<String, String> portalAfter(String... arguments) throws Exception {
        Program.maven(project, arguments).succeed();
        return Archive.entries(project.resolve("portal/target/portal-1.war"));
    }

    private void writeProject() throws IOException {
        String theme = "<groupId>test</groupId><artifactId>theme</artifactId>";
        String parent = "<groupId>test</groupId><artifactId>parent</artifactId><version>1</version>";
        String war = "<parent>" + parent + "</parent><packaging>war</packaging>";
        pom(".", parent + """
                <packaging>pom</packaging>
                <modules><module>theme</module><module>portal</module><module>shop</module></modules>
                <build><plugins>
                  <plugin><artifactId>maven-war-plugin</artifactId><version>3.4.0</version>
                    <configuration><failOnMissingWebXml>false</failOnMissingWebXml></configuration></plugin>
                  <plugin><groupId>dev.biu</groupId><artifactId>biu-maven-plugin</artifactId>
                    <version>%s</version><extensions>true</extensions></plugin>
                </plugins></build>
                """.formatted(System.getProperty("it.version")));
        pom("theme", war + "<artifactId>theme</artifactId>");
        pom("portal", war + """
                <artifactId>portal</artifactId>
                <dependencies><dependency>%1$s<version>1</version><type>war</type></dependency></dependencies>
                <build><plugins><plugin><artifactId>maven-war-plugin</artifactId><configuration><overlays>
                  <overlay>%1$s</overlay>
                  <overlay>%1$s<id>skin</id><targetPath>skin</targetPath></overlay>
                </overlays></configuration></plugin></plugins></build>
                """.formatted(theme));
        pom("shop", war + """
                <artifactId>shop</artifactId>
                <dependencies><dependency>
                  <groupId>test</groupId><artifactId>portal</artifactId><version>1</version><type>war</type>
                </dependency></dependencies>
                """);

        write("theme/src/main/frontend/bundled.ts", SOURCE);
        write("portal/src/main/frontend/own.html", "<p>Portal</p>");
        write("theme/src/main/webapp/index.html", "<p>Theme</p>");
        for (Map.Entry<String, String> file : LOST.entrySet()) {
            write("theme/src/main/webapp/" + file.getKey(), file.getValue());
        }
    }

    private void pom(String module, String content) throws IOException {
        write(module + "/pom.xml", "<project><modelVersion>4.0.0</modelVersion>" + content + "</project>");
    }

    private void write(String path, String text) throws IOException {
        Files.createDirectories(project.resolve(path).getParent());
        Files.writeString(project.resolve(path), text);
    }
}
