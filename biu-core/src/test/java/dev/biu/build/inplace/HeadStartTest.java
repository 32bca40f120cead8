package dev.biu.build.inplace;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Scripts are minified before the templates are read, and the last of those can still forbid it. */
class HeadStartTest extends AppTestCase {

    @BeforeEach
    void addFiles() {
        write("static/a.js", SCRIPT);
        for (int i = 0; i < 300; i++) {
            write("templates/" + i + ".html", "<p>text</p>".repeat(200));
        }
    }

    @Test
    void namesStayThoughOnlyTheLastTemplateShowsThatTheyAreRead() {
        write("templates/z.html", "<script>angular.module('shop', [])</script>");
        assertThat(site.build().logText()).contains("1 file minified");
        assertThat(built("static/a.js")).contains("prices");

        site.delete("main/resources/templates/z.html").build();
        assertThat(built("static/a.js")).doesNotContain("prices");
    }

    @Test
    void anAbsentEngineFailsTheBuildOnlyIfAFileNeedsIt() {
        site.variables.put("BIU_CACHE", site.root.resolve("no-engines").toString());
        site.refuseDownloads();
        assertThat(site.errors()).contains("esbuild");

        write("templates/z.html", "<%@ include file=\"/a.js\" %>");
        site.build();
        assertThat(built("static/a.js")).isEqualTo(SCRIPT);
    }
}
