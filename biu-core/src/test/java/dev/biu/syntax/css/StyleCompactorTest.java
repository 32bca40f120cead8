package dev.biu.syntax.css;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.syntax.Compacted;
import dev.biu.syntax.Compacted.Refusal;
import dev.biu.syntax.Compacted.Refusal.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StyleCompactorTest {

    private static String compact(String css) {
        Compacted compacted = StyleCompactor.compact(css);
        assertThat(compacted.refusal()).isEmpty();
        return compacted.text();
    }

    private static void assertRefused(String css, Kind kind) {
        Compacted compacted = StyleCompactor.compact(css);
        assertThat(compacted.refusal().map(Refusal::kind)).contains(kind);
        assertThat(compacted.text()).isEqualTo(css);
    }

    @Test
    void tokensStayAsWritten() {
        assertThat(compact("/* a */\nb > c ,\nd {\n  color : #FFFFFF !important;\n  top: calc( 0.50px  +  1em );\n}\n"))
                .isEqualTo("b>c,d{color:#FFFFFF!important;top:calc(0.50px + 1em);}\n");
    }

    @Test
    void aSpaceThatIsACombinatorStays() {
        assertThat(compact("a  :hover { b :c { d : e } & :is( f ) { } } g/* h */.i, u + a { }"))
                .isEqualTo("a :hover{b :c{d:e}& :is(f){}}g/* h */.i,u + a{}");
    }

    @Test
    void conditionsKeepTheirSpaces() {
        assertThat(compact("@media screen  and (min-width: 1px) , print { } @supports selector(a: b) { }"))
                .isEqualTo("@media screen and (min-width:1px),print{}@supports selector(a: b){}");
    }

    @Test
    void customPropertiesStayAsWritten() {
        assertThat(compact("a { --b:  c , /* d */ { e : f }; --g: ; h: var( --i, ) }"))
                .isEqualTo("a{--b:  c , /* d */ { e : f };--g: ;h:var(--i, )}");
        assertThat(compact("a { --b: c\n}")).isEqualTo("a{--b: c\n}");
        assertThat(compact("@container style(--a: b , c) { }")).isEqualTo("@container style(--a: b , c){}");
    }

    @Test
    void aCharsetRuleNeitherGainsNorLosesItsEffect() {
        assertThat(compact("@charset \"a\";\nb { }")).isEqualTo("@charset \"a\";b{}");
        assertThat(compact("/* a */@charset \"b\"; c { }")).isEqualTo("/* a */@charset \"b\";c{}");
        assertThat(compact("\n@charset  \"a\"; b { }")).isEqualTo(" @charset  \"a\";b{}");
    }

    @Test
    void escapesAndUrlsKeepTheirWhiteSpace() {
        assertThat(compact(".\\31  a, .\\32 b, .\\33/* c */ d { e: url( f/*g*/.png ) ; unicode-range: U+26 , u+0-7F }"))
                .isEqualTo(".\\31  a,.\\32 b,.\\33/* c */ d{e:url( f/*g*/.png );unicode-range:U+26,u+0-7F}");
    }

    @Test
    void hacksForOldBrowsersStay() {
        assertThat(compact("a { *zoom: 1; b: c\\9; filter: progid:D.e(f = 1, g = 2); h: expression( i , j ) }"))
                .isEqualTo("a{*zoom:1;b:c\\9;filter:progid:D.e(f = 1, g = 2);h:expression( i , j )}");
        assertThat(compact("a >/**/ b { } /* c \\*/ d { } /* e */ /* f */ g { } /* h */"))
                .isEqualTo("a>/**/ b{} /* c \\*/ d{} /* e */ /* f */ g{}\n");
    }

    @Test
    void licencesStayAndTheNameOfAMapGoes() {
        assertThat(compact("/* Copyright a */\nb { }\n/*! c */\nd { }\n/*# sourceMappingURL=e.map */"))
                .isEqualTo("/* Copyright a */\nb{}/*! c */\nd{}\n");
        assertRefused("a{b:c}\n/*# sourceMappingURL=e.map */", Kind.MINIFIED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#set($a = 'red')\nb { color: $a }",
                "#if (true) a { } #end",
                "a{b:${c}}",
                "a{b:url(\"#{resource['c:d.png']}\")}",
                "a{b:url(#{resource['c:d.png']})}",
                "a{b:url($base/c.png)}",
                "<#if a> b { } </#if>",
                "a { b: <%= c %> }",
                "a { b: [[${c}]] }",
                "a{b:/*[[${c}]]*/red}",
                "a{b:@c.d@}",
                "a { b: url(<c:url value='d'/>) }",
                "} a { b: {{ c }} }",
                "a{b:c}/* <%@ page %> */"
            })
    void refusesATemplate(String css) {
        assertRefused(css, Kind.SERVER_SYNTAX);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a { b: c",
                "a { } }",
                "a { b: 'c\n' }",
                "a { b: url(c d) }",
                "a { } /* b",
                "// a\nb { }",
                "a { b }"
            })
    void refusesWhatIsBroken(String css) {
        assertRefused(css, Kind.SYNTAX_ERROR);
    }

    @Test
    void refusesAnEscapeOfAnotherEncoding() {
        assertRefused("a { content: '\u001b$B\u001b(B' }", Kind.DOUBT);
    }

    @Test
    void nestingHasNoLimit() {
        assertThat(compact("a { ".repeat(50_000) + "} ".repeat(50_000))).hasSize(150_001);
    }
}
