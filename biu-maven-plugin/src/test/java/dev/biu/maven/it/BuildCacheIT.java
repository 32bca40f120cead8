package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each build is a fresh checkout, as on another machine, that shares only the Maven Build Cache Extension's store. The
 * module site has biu, app packages its jar, and plain has nothing to do with either.
 */
class BuildCacheIT {

    private static final String PLAIN_RESTORED = "Found cached build, restoring dev.biu.it:plain";
    private static final String COMMENT = "// Served as it is.";

    @TempDir
    Path work;

    @Test
    void restoresOtherModulesButNeverASite() throws Exception {
        // Stores the early phases, after which a build would go on without biu.
        Path skipped = checkOut("skipped");
        maven(skipped, "first", "compile", "-Dbiu.skip").succeed();

        Path first = checkOut("first");
        maven(first, "first", "package").succeed();
        assertThat(site(first))
                .contains("first import", "first file", "first shell", "var old")
                .doesNotContain(COMMENT);

        // The extension sees none of these changes, so any one of them would do.
        Path edited = checkOut("edited");
        Built.replace(edited.resolve("shared/name.ts"), "first", "second");
        Built.replace(edited.resolve("site/.env.production"), "first", "second");
        assertThat(maven(edited, "second", "package", "-Dbiu.minify=false").succeed())
                .contains(PLAIN_RESTORED);
        assertThat(site(edited)).contains("second import", "second file", "second shell", COMMENT);
    }

    @Test
    void failsWithTheRemedyWhereBiuIsNoExtension() throws Exception {
        Path project = checkOut("execution");
        Built.replace(
                project.resolve("site/pom.xml"),
                "<extensions>true</extensions>",
                "<executions><execution><goals><goal>bundle</goal></goals></execution></executions>");

        // A jar without the site must not be stored either: the next build would get it.
        assertThat(maven(project, "first", "package", "-pl", "site", "-Dbiu.skip")
                        .end(1))
                .contains("would restore a stale site", "Add <extensions>true</extensions>");

        maven(project, "first", "package", "-Dmaven.build.cache.enabled=false").succeed();
        assertThat(site(project)).contains("first import");
    }

    private Path checkOut(String name) throws IOException {
        return Built.checkOut("build-cache", work.resolve(name));
    }

    private Program maven(Path project, String variable, String... arguments) throws IOException {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.add("-Dmaven.build.cache.location=" + work.resolve("cache"));
        return Program.recentMaven(project, Map.of("VITE_SHELL", variable + " shell"), all.toArray(String[]::new));
    }

    /** Returns all scripts in the war. */
    private static String site(Path project) throws IOException {
        Map<String, String> entries = Archive.entries(project.resolve("app/target/app-1.war"));
        entries.keySet().removeIf(name -> !name.endsWith(".js"));
        return String.join("\n", entries.values());
    }
}
