package dev.biu.inplace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No version goes where a script could notice it, however that script is laid out. */
class NoticedVersionsTest extends AppTestCase {
    private static final String TAGS =
            "<script src=/lib/kit.min.js></script><link id=skin rel=stylesheet href=/css/a.css>";

    /** Returns the files whose URLs have a version. */
    private String versioned(String script) {
        write("templates/a.html", TAGS, "static/lib/kit.min.js", "1", "static/other.js", script);
        write("static/css/a.css", "p { background: url(../img/on.png) }", "static/img/on.png", "");
        site.build();
        return Pattern.compile("([\\w.]+)\\?v=")
                .matcher(built("templates/a.html") + built("static/css/a.css"))
                .results()
                .map(found -> found.group(1))
                .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '§', textBlock = """
            /* 'kit.min.js', caches.open( */ var type = 'text/css', js = 'js'; => kit.min.js a.css on.png
            load('/lib/kit.min.js') => a.css on.png
            load(`${base}/lib/${name}.js`) => a.css on.png
            require(['lib/kit']) => a.css on.png
            /kit(\\.min)?\\.js$/.test(url) => a.css on.png
            new RegExp('kit(\\\\.min)?\\\\.js$') => a.css on.png
            switch (url) { case "\\/img\\/on.png": } => kit.min.js a.css
            document . getElementById( 'skin' ).href += '' => kit.min.js on.png
            $('link[href$=".css"]').remove() => kit.min.js on.png
            for (s of document.scripts) s.src.endsWith(name + '.js') => a.css on.png
            [...document.styleSheets].filter(s=>/\\.css$/.test(s.href)) => kit.min.js on.png
            isScript = /\\.js$/.test(name) => kit.min.js a.css on.png
            caches /* all */ . open('shell') => §§
            self.addEventListener( 'fetch', answer) => §§
            """)
    void aScriptKeepsTheVersionOffWhatItCouldNotice(String script, String expected) {
        assertThat(versioned(script)).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "window.result = document\n.currentScript.src.split('/').pop();",
                "var all = document.getElementsByTagName(\n'script'\n);\nwindow.result = all[all.length - 1].getAttribute('src');"
            })
    void aScriptThatReadsItsOwnUrlFindsItAsWritten(String script) {
        write("static/index.html", TestSite.page("<script src=own.js></script>"), "static/own.js", script);

        site.build();

        shows("index.html", "'own.js'");
    }

    @Test
    void aMinifiedStylesheetVersionsItsFontsAndKeepsAllElse() {
        String css = "@font-face{src:url(f.eot?%s#iefix),url( 'f.woff2%s' )}  /* as it is */";
        write("static/icons.min.css", css.formatted("", ""), "static/f.eot", "a", "static/f.woff2", "b");

        site.build();

        assertThat(masked("static/icons.min.css")).isEqualTo(css.formatted("&v=#", "?v=#"));
    }

    @Test
    void aVersionIsThatOfTheBytesThatAreServed() {
        write("templates/a.html", "<script src=/a.js></script>", "static/a.js", SCRIPT);
        site.build();
        String first = built("templates/a.html");

        write("static/a.js", SCRIPT + "// only a comment");
        site.build();
        assertThat(built("templates/a.html")).isEqualTo(first);

        site.with(Option.MINIFY, false).build();
        assertThat(built("templates/a.html")).isNotEqualTo(first).hasSameSizeAs(first);
    }
}
