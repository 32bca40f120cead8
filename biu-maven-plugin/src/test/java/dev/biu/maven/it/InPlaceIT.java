package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** An application of three modules, whose resources and war plugins each copy by another rule. */
class InPlaceIT {

    private static final Path PROJECT = Built.project("in-place");
    private static final List<String> MODULES = List.of("views", "files", "web");

    @Test
    void packagesImprovedFilesAndTheSameAgainWithoutClean() throws Exception {
        Map<String, String> first = packaged();
        String sheet = first.get("web/WEB-INF/views/order.jsp").replaceAll("(?s).*(site\\.css\\?v=\\w{8}).*", "$1");

        assertThat(sheet).matches("site\\.css\\?v=\\w{8}");
        // A library cannot know with which build of another module it will be packaged.
        assertThat(first.get("views/templates/basket.html")).doesNotContain("v=");
        assertThat(first.get("web/WEB-INF/views/order.jsp"))
                .containsPattern("old\\.js\\?v=\\w{8}\"")
                .containsPattern("/js/new-\\w{8}\\.js\"");
        assertThat(first.get("web/js/old.js")).startsWith("function greet(");
        assertThat(first.get("files/static/css/site.css")).containsPattern("^body\\{.*logo\\.svg\\?v=\\w{8}\\)");
        assertThat(first.get("files/static/release.js"))
                .contains("\"in-place-files\"")
                .doesNotContain("// filtered");
        assertThat(first.get("files/static/release.html")).containsPattern("js\\?v=\\w{8}\" id=\"in-place-files\"");
        assertThat(first.keySet()).anyMatch(path -> path.matches("web/js/new-\\w{8}\\.js"));
        assertThat(first.keySet()).noneMatch(path -> path.matches(".*(private\\.js|draft\\.js|\\.ts)"));

        Files.writeString(
                PROJECT.resolve("files/src/main/resources/static/img/logo.svg"), "\n", StandardOpenOption.APPEND);
        Program.maven(PROJECT, "package").succeed();
        Map<String, String> edited = packaged();
        assertThat(edited.get("web/WEB-INF/views/order.jsp")).doesNotContain(sheet);

        Program.maven(PROJECT, "clean", "package").succeed();
        assertThat(edited).isEqualTo(packaged());
    }

    /** Returns the text of each web file in the modules' archives. */
    private static Map<String, String> packaged() throws IOException {
        Map<String, String> texts = new TreeMap<>();
        for (String module : MODULES) {
            String archive = "target/in-place-" + module + (module.equals("web") ? "-1.war" : "-1.jar");
            try (FileSystem zip =
                            FileSystems.newFileSystem(PROJECT.resolve(module).resolve(archive));
                    Stream<Path> files = Files.walk(zip.getPath("/"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    if (!file.startsWith("/META-INF") && !file.startsWith("/WEB-INF/lib")) {
                        texts.put(module + file, Files.readString(file));
                    }
                }
            }
        }
        return texts;
    }
}
