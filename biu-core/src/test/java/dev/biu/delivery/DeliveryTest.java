package dev.biu.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.Option;
import dev.biu.api.Packaging.Library;
import dev.biu.delivery.PackagedApplication.Listed;
import dev.biu.io.Folders;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeliveryTest {
    private static final String SCRIPT =
            "// adds up\nfunction total(prices) {\n  return prices.length;\n}\n".repeat(40);

    @TempDir
    Path temporary;

    private PackagedApplication application;

    @BeforeEach
    void create() throws IOException {
        application = new PackagedApplication(
                Files.createDirectory(temporary.toRealPath().resolve("shop")));
    }

    @Test
    void aCopyHasTheFinalBytesAndAVersionIsThatOfThePage() throws IOException {
        Listed script = application
                .put("static/a.js", SCRIPT)
                .put("static/index.html", "<script src=\"a.js\"></script>")
                .list()
                .get("/a.js");

        assertThat(new GZIPInputStream(Files.newInputStream(script.copies().get("gzip"))))
                .hasBinaryContent(Files.readAllBytes(application.classes.resolve("static/a.js")));
        assertThat(application.classes.resolve("static/a.js")).content().doesNotContain("adds up");
        assertThat(application.classes.resolve("static/index.html"))
                .content()
                .contains("a.js?v=" + script.versions().get(0));
        assertThat(script.lastsAt()).isEmpty();
    }

    @Test
    void onlyTheNamesThatTheBundlerHasHashedLast() throws IOException {
        application
                .site
                .write("main/frontend/index.html", TestSite.modules("main.ts"))
                .write("main/frontend/main.ts", "console.log(1)")
                .write("main/frontend/logo-header01.svg", TestSite.image(1));
        application.put("static/app-k3f9a2xq.js", SCRIPT);

        for (int build = 0; build < 2; build++) {
            assertThat(application.list().values().stream().map(Listed::lastsAt).filter(url -> !url.isEmpty()))
                    .containsExactly("/" + application.site.path("main-#.js"));
            // The second time, the site comes from the cache.
            Folders.delete(application.site.root.resolve("target/biu"));
        }
    }

    @Test
    void aQueryOfTheBundlerAndACompiledSourceCount() throws IOException {
        application
                .site
                .with(Option.HASH_QUERY, true)
                .write("main/frontend/index.html", TestSite.modules("main.ts"))
                .write("main/frontend/main.ts", "console.log(1)");
        application.site.write("main/resources/static/b.ts", "console.log(2 as number)");
        Map<String, Listed> files = application
                .put("static/b.ts", "console.log(2 as number)")
                .put("static/b.html", TestSite.modules("b.ts"))
                .list();

        assertThat(application.site.text("index.html"))
                .contains("main.js?v=" + files.get("/main.js").versions().get(0));
        assertThat(files.values()).anyMatch(file -> file.lastsAt().matches("/b-\\w{8}\\.js"));
    }

    @Test
    void configurationAndServerPagesAreNeitherListedNorCopied() throws IOException {
        for (String path : List.of(
                "application.properties",
                "secrets.json",
                "static/WEB-INF/web.xml",
                "static/a.jsp",
                "web/a.js",
                "static/.well-known/a.txt",
                "static/node_modules/x/a.css")) {
            application.put(path, SCRIPT);
        }

        assertThat(application.list()).containsOnlyKeys("/web/a.js", "/.well-known/a.txt", "/node_modules/x/a.css");
    }

    @Test
    void aWebJarLastsOnlyBelowTheVersionOfARelease() throws IOException {
        application.libraries.add(library(
                "one", Optional.of("1.2.3-1"), "webjars/one/1.2.3/a.js", "webjars/one/latest/a.js", "1.2.3/a.js"));
        application.libraries.add(library("two", Optional.empty(), "webjars/two/2-SNAPSHOT/a.js"));

        Map<String, Listed> files = application.list();

        assertThat(files.values()).hasSize(4).allMatch(file -> file.copies().size() == 2);
        assertThat(files.values().stream().map(Listed::lastsAt).filter(url -> !url.isEmpty()))
                .containsExactly("/webjars/one/1.2.3/a.js");
    }

    @Test
    void aLibraryModuleTellsItsHashedNamesToTheApplication() throws IOException {
        PackagedApplication library = new PackagedApplication(
                Files.createDirectory(temporary.toRealPath().resolve("widgets")));
        library.site
                .write("main/frontend/index.html", TestSite.modules("main.ts"))
                .write("main/frontend/main.ts", "console.log(1)");
        library.improve(true, false);
        application.libraries.add(new Library("widgets", library.classes, Optional.empty()));

        String script = "/" + library.site.path("main-#.js");
        assertThat(application.list().get(script).lastsAt()).isEqualTo(script);
        assertThat(library.classes.resolve("META-INF/biu/files.txt")).doesNotExist();
    }

    @Test
    void aCachedBuildNeedsNoEngine() throws IOException {
        application.put("static/small.txt", SCRIPT).put("static/large.txt", SCRIPT.repeat(40));
        application.site.keepResultsIn(temporary.resolve("results"));
        Map<String, Listed> first = application.list();
        Biu.restore(application.site.options());
        application
                .site
                .with(Option.CACHE_DIRECTORY, Optional.of(temporary.resolve("no engines")))
                .refuseDownloads();

        assertThat(application.list()).isEqualTo(first);
    }

    @Test
    void aLargeEntryOfTheCacheTakesInANewFile() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            byte[] noise = new byte[15_000];
            random.nextBytes(noise);
            application.put("static/" + i + ".txt", HexFormat.of().formatHex(noise));
        }
        application.list();

        assertThat(application.put("static/new.txt", SCRIPT).list().values())
                .hasSize(201)
                .allMatch(file -> file.copies().size() == 2);
    }

    @Test
    void oldCopiesGoAndSoDoesAllWithoutTheDependency() throws IOException {
        Path old = application
                .put("static/a.txt", SCRIPT)
                .list()
                .get("/a.txt")
                .copies()
                .get("br");
        application.put("static/a.txt", SCRIPT + "more").list();
        assertThat(old).doesNotExist();

        application.site.set(Option.WEBP, "80");
        assertThat(application.improve(false, false).diagnostics())
                .singleElement()
                .asString()
                .contains("webp has no effect", "biu-runtime");
        assertThat(application.classes.resolve("META-INF/biu")).doesNotExist();
    }

    private Library library(String name, Optional<String> release, String... paths) throws IOException {
        Path file = temporary.resolve(name + ".jar");
        try (FileSystem jar = FileSystems.newFileSystem(file, Map.of("create", true))) {
            for (String path : paths) {
                Path entry = jar.getPath("META-INF/resources", path);
                Files.createDirectories(entry.getParent());
                Files.writeString(entry, SCRIPT);
            }
        }
        return new Library(name, file, release);
    }
}
