package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.page;
import static dev.biu.testing.TestSite.stylesheet;
import static dev.biu.testing.TestSite.withoutHashes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodingsTest extends SiteTestCase {

    @ParameterizedTest
    @CsvSource({
        "windows-1252, <meta charset=iso-8859-1>, café €",
        "Shift_JIS, <meta http-equiv=Content-Type content=\"text/html; charset=shift_jis\">, 表示ソ",
        "UTF-16LE, \uFEFF<br>, café",
        "UTF-8, \uFEFF<meta charset=windows-1252>, café"
    })
    void aPageKeepsItsEncoding(String charset, String start, String text) {
        site.write("index.html", (start + "<p>" + text + "   <img src=a.svg>").getBytes(Charset.forName(charset)))
                .write("a.svg", image(1))
                .build();
        assertThat(withoutHashes(new String(site.bytes("index.html"), Charset.forName(charset))))
                .isEqualTo(start + "<p>" + text + " <img src=a-#.svg>");
    }

    @Test
    void aPageThatDeclaresNothingIsInTheProjectsEncodingOrElseKeepsItsBytes() {
        site.write("index.html", "<p>café   <img src=é.svg>".getBytes(ISO_8859_1))
                .write("é.svg", image(1));
        assertThat(site.warnings()).contains("index.html: This page is not valid in its encoding");
        assertThat(new String(site.bytes("index.html"), ISO_8859_1)).startsWith("<p>café <");
        site.with(Option.ENCODING, ISO_8859_1).build();
        assertThat(withoutHashes(new String(site.bytes("index.html"), ISO_8859_1)))
                .isEqualTo("<p>café <img src=%C3%A9-#.svg>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void scriptsStylesAndJsonWithAMarkAndWindowsLineEndsGiveTheSameSite(String charset) {
        Map<String, String> files = Map.of(
                "a.ts", "import data from './a.json';\nconsole.log('é', data)\n",
                "a.json", "[\"é\"]",
                "b.js", "var a = 'é'\n",
                "a.css", "p::after {\ncontent: 'é' }");
        site.write("index.html", page(stylesheet("a.css"), modules("a.ts") + "<script src=b.js></script>"));
        files.forEach(site::write);
        Map<String, String> plain = site.build().snapshot();
        files.forEach((name, text) ->
                site.write(name, ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(Charset.forName(charset))));
        assertThat(site.build().snapshot()).isEqualTo(plain);
    }

    @Test
    void aLegacyScriptIsReadWithAWarningThatNamesThePlace() {
        site.write("index.html", page("<script src=a.js></script>"))
                .write("a.js", "\nwindow.result = 'é'".getBytes(ISO_8859_1));
        assertThat(site.warnings())
                .contains("src/a.js:2:18: This file is not valid UTF-8. It was read as windows-1252.");
        site.shows("'é'");
    }

    @Test
    void aTsconfigInUtf16IsRead() {
        site.write("index.html", page(modules("a.ts")))
                .write("a.ts", "import word from '@/word'; window.result = word;")
                .write("lib/word.ts", "export default 'found';")
                .write(
                        "tsconfig.json",
                        "\uFEFF{\"compilerOptions\": {\"paths\": {\"@/*\": [\"./lib/*\"]}}}".getBytes(UTF_16LE));
        site.build().shows("'found'");
    }

    @Test
    void aTurkishLocaleChangesNothing() {
        site.write(
                        "INDEX.HTML",
                        "<LINK REL=STYLESHEET HREF=I.CSS><IMG SRC=I.GIF><SCRIPT TYPE=MODULE SRC=I.ts></SCRIPT>")
                .write("I.CSS", "P { top: 0 }")
                .write("I.GIF", "gif")
                .write("I.ts", "import a from './I.GIF?inline'; console.log(a)");
        Locale usual = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr"));
            site.build();
        } finally {
            Locale.setDefault(usual);
        }
        assertThat(site.outputs()).containsExactly("I-#.GIF", "I-#.css", "I-#.js", "INDEX.HTML");
    }
}
