package dev.biu.maven.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Plugins that make a package of their own, or run the application, must get the files that biu improved. */
class PackagersIT {

    private static final Path PROJECT = Built.project("packagers");
    private static final String BOOT_JAR = "boot-jar/target/boot-jar-1.jar";
    private static final String BOOT_WAR = "boot-war/target/boot-war-1.war";
    private static final String SHADED = "shaded/target/shaded-1.jar";

    @TempDir
    Path work;

    @Test
    void springBootRepackagesTheImprovedJar() throws IOException {
        assertImproved(Archive.entries(PROJECT.resolve(BOOT_JAR)), "BOOT-INF/classes/", "BOOT-INF/classes/static/");
    }

    @Test
    void springBootRepackagesTheImprovedWar() throws IOException {
        Map<String, String> entries = Archive.entries(PROJECT.resolve(BOOT_WAR));

        assertThat(entries.get("META-INF/MANIFEST.MF")).contains("WarLauncher");
        assertImproved(entries, "WEB-INF/classes/", "");
    }

    @Test
    void aShadedJarHasTheImprovedFilesOfBothModules() throws IOException {
        assertImproved(Archive.entries(PROJECT.resolve(SHADED)), "", "META-INF/resources/");
    }

    @Test
    void jibTakesImprovedFilesWhereNoJarIsMade() throws Exception {
        assertImproved(image("boot-jar", "compile"), "app/resources/", "app/resources/static/");
    }

    @Test
    void jibTakesTheImprovedWar() throws Exception {
        String root = "var/lib/jetty/webapps/ROOT/";
        assertImproved(image("boot-war", "package"), root + "WEB-INF/classes/", root);
    }

    @Test
    void anotherFolderAndTimeZoneGiveTheSameBytes() throws Exception {
        Built.checkOut("packagers", work);
        Program.maven(work, Map.of("TZ", "America/Los_Angeles"), "package", "-T2", "-Dbiu.buildCache=false")
                .succeed();

        // Spring Boot's own jar depends on the time zone without biu, too.
        for (String archive : List.of(BOOT_JAR + ".original", BOOT_WAR, BOOT_WAR + ".original", SHADED)) {
            assertThat(Files.mismatch(PROJECT.resolve(archive), work.resolve(archive)))
                    .as("the first byte in which %s differs", archive)
                    .isEqualTo(-1);
        }
    }

    @Test
    void aWarHasItsBundledScriptsUnderSpringBootRun() throws Exception {
        Built.checkOut("packagers", work);
        try (Program application = Program.maven(work, "spring-boot:run", "-pl", "boot-war");
                Tab tab = Browser.open("http://127.0.0.1:" + application.await("Tomcat started on port (\\d+)"))) {
            tab.expect("[document.querySelector('p').textContent, window.old]", "[\"ran\", \"old\"]");
        }
    }

    /** The arguments are the folders in the package that hold the class path and the script old.js. */
    private static void assertImproved(Map<String, String> entries, String classes, String served) {
        assertThat(entries.get(served + "old.js")).startsWith("var old=");
        String page = entries.get(classes + "templates/index.html");
        assertThat(page).containsPattern("/old\\.js\\?v=\\w{8}}").containsPattern("/app-\\w{8}\\.js}");

        String script = page.replaceFirst("(?s).*/(app-\\w{8}\\.js).*", "$1");
        List<String> places =
                List.of(served + script, classes + "META-INF/resources/" + script, "META-INF/resources/" + script);
        assertThat(places.stream().filter(entries::containsKey).distinct().map(entries::get))
                .singleElement()
                .asString()
                .contains("\"ran\"");
    }

    /** Has Jib build a module's image, and returns the files of all its layers. */
    private Map<String, String> image(String module, String phase) throws IOException, InterruptedException {
        Built.checkOut("packagers", work);
        Program.maven(
                        work,
                        phase,
                        "com.google.cloud.tools:jib-maven-plugin:buildTar",
                        "-pl",
                        module,
                        "-Djib.disableUpdateChecks=true",
                        "-Djib.useOnlyProjectCache=true")
                .succeed();
        Map<String, String> files = new TreeMap<>();
        try (InputStream image = Files.newInputStream(work.resolve(module).resolve("target/jib-image.tar"))) {
            untar(image, files);
        }
        return files;
    }

    private static void untar(InputStream archive, Map<String, String> files) throws IOException {
        try (TarArchiveInputStream tar = new TarArchiveInputStream(archive)) {
            for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                byte[] bytes = tar.readAllBytes();
                if (entry.getName().endsWith(".tar.gz")) {
                    untar(new GZIPInputStream(new ByteArrayInputStream(bytes)), files);
                } else {
                    files.put(entry.getName(), new String(bytes, ISO_8859_1));
                }
            }
        }
    }
}
