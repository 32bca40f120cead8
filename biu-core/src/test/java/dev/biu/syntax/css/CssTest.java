package dev.biu.syntax.css;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CssTest {

    @Test
    void urlsAreFoundInEveryFormButNotInStringsOrComments() {
        String css = """
                @namespace url(ns.svg); @import "a.css" screen; @IMPORT url( b.css );
                /* url(no.png) */ p { content: "url(no.png)"; background: URL('c d.png'), my-url(no.png), url(e\\).png),
                  -webkit-image-set("f.png" 1x type("image/png"), url(\\67 .png) 2x); font: "no" }""";
        assertThat(CssUrl.findAll(css).stream().map(url -> url.value() + (url.isImport() ? "!" : "")))
                .containsExactly("a.css!", "b.css!", "c d.png", "e).png", "f.png", "g.png");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p.md\\:pre { white-space: pre }                 | true
            .dark > P:not(.x):hover { WHITE-SPACE: PRE-WRAP } | true
            b, #it { white-space: break-spaces }            | true
            [data-k="a:b"] { white-space-collapse: preserve } | true
            @media print { .a { &:hover { white-space: var(--w) } } } | true
            :where(b, .a) { white-space: pre }              | true
            b + * { white-space: pre }                      | true
            .a > * { white-space: pre-line }                | true
            .a b, p.other, :is(b, i) { white-space: pre }   | false
            .a::before { white-space: pre }                 | false
            .a { white-space: nowrap } /* p { white-space: pre } */ | false
            """)
    void rulesThatMayPreserveWhiteSpaceMatch(String css, boolean matches) {
        Map<String, String> attributes = Map.of("class", "a md:pre", "id", "it", "data-k", "");
        assertThat(PreformattedRules.of(css).matches("p", attributes::containsKey, attributes::get))
                .isEqualTo(matches);
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.of(
                        "url(",
                        "image-set(",
                        "@import",
                        ":is(",
                        "(",
                        ")",
                        "{",
                        "}",
                        ";",
                        ",",
                        "'",
                        "\"",
                        "\\",
                        "/*",
                        "*/",
                        " ",
                        "\n",
                        "a",
                        "ff",
                        ".",
                        "[",
                        "=",
                        "white-space:pre")
                .list()
                .ofMaxSize(20)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "7")
    void brokenCssIsReadWithinItsBounds(@ForAll("noise") String css) {
        assertThat(CssUrl.findAll(css))
                .allSatisfy(url -> assertThat(url.pathEnd(css)).isBetween(url.start(), css.length()));
        assertThat(PreformattedRules.of(css).compounds().isEmpty() || css.contains("white-space"))
                .isTrue();
        assertThat(CssCompactor.compact(css, '\0').length()).isLessThanOrEqualTo(css.length());
    }
}
