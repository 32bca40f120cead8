package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.Tab;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;

/** Judges a running application that has one of the classes of docs/caching.md. */
final class CachingRecipe {
    private CachingRecipe() {}

    /** @param plain the URL of a file that is served under its own name */
    static void verify(String project, Tab tab, String plain) throws IOException, InterruptedException {
        String source = Files.readString(Built.project(project).resolve("src/main/java/example/Caching.java"));
        assertThat(Path.of("../docs/caching.md"))
                .content()
                .contains(source.substring(source.lastIndexOf(";\n\n", source.indexOf("public class")) + 3));

        tab.expect(
                "fetch(document.querySelector('script').src).then(reply => reply.headers.get('Cache-Control'))",
                "\"public, max-age=31536000, immutable\"");
        assertThat(cacheControl(plain + "?a=1&v=abcdefgh", 200)).contains("max-age=31536000");
        assertThat(cacheControl(plain, 200)).isEqualTo("no-cache");
        assertThat(cacheControl(plain.replace(".css", "-a1b2c3d4.css"), 404)).doesNotContain("immutable");
    }

    private static String cacheControl(String url, int status) throws IOException, InterruptedException {
        HttpResponse<String> reply = Built.get(url);
        assertThat(reply.statusCode()).as(url).isEqualTo(status);
        return reply.headers().firstValue("Cache-Control").orElse("");
    }
}
