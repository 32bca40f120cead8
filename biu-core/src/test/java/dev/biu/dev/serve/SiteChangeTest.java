package dev.biu.dev.serve;

import static dev.biu.dev.serve.Sites.file;
import static dev.biu.dev.serve.Sites.page;
import static dev.biu.dev.serve.Sites.site;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.output.OutputFile.Kind;
import dev.biu.output.Site;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SiteChangeTest {

    private static final OutputFile OLD = file("css/é a-1.css", Kind.STYLESHEET, "old");
    private static final OutputFile NEW = file("css/é a-2.css", Kind.STYLESHEET, "new");
    private static final SiteChange SWAP = new SiteChange(false, Map.of(OLD.path(), NEW.path()));

    @Test
    void anEqualSiteIsNoChange() {
        assertThat(SiteChange.between(site(OLD, linking(1, "")), site(OLD, linking(1, "")))
                        .isNothing())
                .isTrue();
    }

    @Test
    void swapsWhenPagesDifferOnlyInTheirLinks() {
        Site before = site(OLD, linking(1, ""), file("css/a-1.css.map", Kind.SOURCE_MAP, "1"));
        Site after = site(NEW, linking(2, ""), file("css/a-2.css.map", Kind.SOURCE_MAP, "2"));
        assertThat(SiteChange.between(before, after)).isEqualTo(SWAP);
    }

    @Test
    void swapsAStylesheetThatKeepsItsName() {
        Site before = site(file("a.css", Kind.STYLESHEET, "old"), page("a.html", "<link href='a.css?v=AAAA'>"));
        Site after = site(file("a.css", Kind.STYLESHEET, "new"), page("a.html", "<link href='a.css?v=BBBB'>"));
        assertThat(SiteChange.between(before, after)).isEqualTo(new SiteChange(false, Map.of("a.css", "a.css")));
    }

    @Test
    void swapsWhenAStylesheetStartsOrStopsUsingAnImage() {
        Site before = site(OLD, file("a.png", Kind.COPY, "pixels"));
        Site after = site(NEW, file("a-7.png", Kind.ASSET, "pixels"));
        assertThat(SiteChange.between(before, after)).isEqualTo(SWAP);
        assertThat(SiteChange.between(after, before).reload()).isFalse();
    }

    @Test
    void swapsThoughTheSourceOfTheStylesheetIsServed() {
        Site before = site(OLD, file("a.less", Kind.COPY, "1"));
        assertThat(SiteChange.between(before, site(NEW, file("a.less", Kind.COPY, "2"))))
                .isEqualTo(SWAP);
        assertThat(SiteChange.between(before, site(OLD, file("a.less", Kind.COPY, "2"))))
                .as("for a compiler in the browser")
                .isEqualTo(SiteChange.RELOAD);
    }

    @Test
    void reloadsForAnythingElse() {
        Site before = site(OLD, linking(1, ""), file("a.json", Kind.COPY, "1"));
        assertThat(SiteChange.between(before, site(NEW, linking(2, "text"), file("a.json", Kind.COPY, "1"))))
                .isEqualTo(SiteChange.RELOAD);
        assertThat(SiteChange.between(before, site(NEW, linking(2, ""), file("a.json", Kind.COPY, "2"))))
                .isEqualTo(SiteChange.RELOAD);
        assertThat(SiteChange.between(before, site(OLD, linking(1, "")))).isEqualTo(SiteChange.RELOAD);
        assertThat(SiteChange.between(site(), site(OLD))).isEqualTo(SiteChange.RELOAD);
    }

    @Test
    void reloadsWhenAnInlineScriptNamesTheStylesheet() {
        Site before = site(OLD, page("a.html", "<script>load('css/é a-1.css')</script>"));
        Site after = site(NEW, page("a.html", "<script>load('css/é a-2.css')</script>"));
        assertThat(SiteChange.between(before, after)).isEqualTo(SiteChange.RELOAD);
    }

    @Test
    void treatsTemplatesAsPages() {
        Site before = withTemplate(OLD, "<link th:href=\"@{/css/é a-1.css}\">");
        assertThat(SiteChange.between(before, withTemplate(NEW, "<link th:href=\"@{/css/é a-2.css}\">")))
                .isEqualTo(SWAP);
        assertThat(SiteChange.between(before, withTemplate(OLD, "<p>"))).isEqualTo(SiteChange.RELOAD);
    }

    private static OutputFile linking(int hash, String text) {
        return page("css/a.html", "<link href=\"%C3%A9%20a-" + hash + ".css\" integrity=sha384-x" + hash + ">" + text);
    }

    private static Site withTemplate(OutputFile stylesheet, String text) {
        return new Site(site(stylesheet).files(), Map.of(Path.of("page.html"), Content.of(text.getBytes(UTF_8))));
    }
}
