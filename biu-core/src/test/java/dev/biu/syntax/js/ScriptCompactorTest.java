package dev.biu.syntax.js;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.syntax.Compacted;
import dev.biu.syntax.Compacted.Refusal;
import dev.biu.syntax.Compacted.Refusal.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptCompactorTest {

    private static String compact(String script) {
        Compacted compacted = ScriptCompactor.compact(script);
        assertThat(compacted.refusal()).isEmpty();
        return compacted.text();
    }

    private static void assertRefused(String script, Kind kind) {
        Compacted compacted = ScriptCompactor.compact(script);
        assertThat(compacted.refusal().map(Refusal::kind)).contains(kind);
        assertThat(compacted.text()).isEqualTo(script);
    }

    @Test
    void tokensStayAsWritten() {
        assertThat(compact("// why\nif (\"__X__\" === 'true') {\n  return 0x10 + 1.50 /* c */ + `a ${ b } c`;\n}\n"))
                .isEqualTo("if(\"__X__\"==='true'){return 0x10+1.50+`a ${b} c`;}\n");
    }

    @Test
    void aLineBreakStaysWhereItEndsAStatement() {
        assertThat(compact("a = 1\nb = 2\n(c)\n++\nd\nreturn\ne\n{ f\n}"))
                .isEqualTo("a=1\nb=2(c)\n++d\nreturn\ne\n{f}");
        assertThat(compact("a /*\n*/ b\ndo c; while (d)\ne")).isEqualTo("a\nb\ndo c;while(d)\ne");
        assertThat(compact("f = x => {}\n(g)\nvar h\n[i] = j")).isEqualTo("f=x=>{}\n(g)\nvar h\n[i]=j");
        assertThat(compact("class A { get\n*a() {} b\nc = 1\nasync\nd() {} }"))
                .isEqualTo("class A{get\n*a(){}b\nc=1\nasync\nd(){}}");
    }

    @Test
    void tokensThatWouldJoinKeepASpace() {
        assertThat(compact("a + +b - -c; 1 .d; e / /f/ in g; h < !--i; j-- > k; caf\u00e9 = 1"))
                .isEqualTo("a+ +b- -c;1 .d;e/ /f/ in g;h< !--i;j-- >k;caf\u00e9 =1");
    }

    @Test
    void makesNothingThatAPageOrAServerWouldRead() {
        assertThat(compact("a = [ [ (b) ] ]; c < /script>/; d[e[0]] > 1"))
                .isEqualTo("a=[ [ (b)]];c< /script>/;d[e[0]] >1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/*! a */",
                "//! a",
                "/** @license a */",
                "/* @preserve */",
                "// Lib\n// Copyright a\n// All rights reserved.",
                "/*@cc_on a() @*/",
                "//# sourceURL=a.js",
                "// built from ${revision}",
                "//<![CDATA[",
                "<!-- hide",
                "--> a b",
                "#!/usr/bin/env node"
            })
    void someCommentsStay(String comment) {
        assertThat(compact(comment + "\nb = 1; // c")).isEqualTo(comment + "\nb=1;");
    }

    @Test
    void aCommentThatIsAWholeBodyStays() {
        assertThat(compact("function a() {\n  /* <li> */\n}\nif (b) { /* c */ }"))
                .isEqualTo("function a(){\n  /* <li> */\n}if(b){}");
    }

    @Test
    void theNameOfAMapGoesOnlyIfSomethingMoves() {
        assertThat(compact("a = 1;\n//# sourceMappingURL=a.map\n")).isEqualTo("a=1;\n");
        assertRefused("a=1;\n//# sourceMappingURL=a.map\n", Kind.MINIFIED);
    }

    @Test
    void aPatternThatStripsCommentsFindsTheSameEnds() {
        assertThat(compact("a = 'x//y';\nrequire('b');\nc = '*/*'; /* d */ require('e');"))
                .isEqualTo("a='x//y';\nrequire('b');c='*/*'; /* d */ require('e');");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "var a = <%= n %>;",
                "${x} ${y}",
                "#if($a)\nb = 1;\n#end",
                "var a = @x@;",
                "var a = {{x}};",
                "{{ x }}\na = 1",
                "var a = [[${x}]];",
                "var a = /*[[${x}]]*/ null;",
                "/*[# th:if=\"a\"]*/ b = 1; /*[/]*/",
                "/* <%@ page import=\"a\" %> */ b = 1;",
                "/* #if DEBUG */ a = 1; /* #endif */",
                "// <c:if test=\"a\">\nb = 1;\n// </c:if>",
                "a = \"<%= b(\" + \") %>\";"
            })
    void refusesATemplate(String script) {
        assertRefused(script, Kind.SERVER_SYNTAX);
    }

    @Test
    void aMarkerInsideOneLiteralIsJustText() {
        assertThat(compact("a = /<%=(.+?)%>/g; b = '<%= c %>'; d = '<%';"))
                .isEqualTo("a=/<%=(.+?)%>/g;b='<%= c %>';d='<%';");
    }

    @Test
    void anExpressionThatSpansLiteralsStaysAsWritten() {
        assertThat(compact("a = \"${b(\" , \")}\" ;")).isEqualTo("a=\"${b(\" , \")}\";");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a b", "a = (", "a = 'b\nc'", "a = `b", "a /* b", "throw\na", "a\n=> b", "let a: B = 1"})
    void refusesWhatDoesNotParse(String script) {
        assertRefused(script, Kind.SYNTAX_ERROR);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a = function () {}\n/ b / c",
                "a = '\u001b$B\"\u001b(B';",
                "a = 1; // \u001b$B",
                "a = 1; // b\u2028c = 2",
                "a = 1 \u00a9 ;",
                "await\na"
            })
    void refusesTokensThatAreInDoubt(String script) {
        assertRefused(script, Kind.DOUBT);
    }

    @Test
    void refusesDeepNestingButNotLongChains() {
        assertRefused("a = " + "( ".repeat(100_000) + ") ".repeat(100_000), Kind.DOUBT);
        assertRefused("if (a) ".repeat(100_000) + ";", Kind.DOUBT);
        assertThat(compact("if (a) b; else ".repeat(50_000) + "c = " + "d + ".repeat(50_000) + "e"))
                .endsWith("d+e");
    }

    @Test
    void leavesWhatIsMinified() {
        assertRefused("/* lib 1.0 */\n" + "var a=function(b){return b};".repeat(20), Kind.MINIFIED);
    }

    @Test
    void mapsEachTokenToItsPlace() {
        assertThat(ScriptCompactor.compact("// a\nb = c\n  d")
                        .map("a.js")
                        .orElseThrow()
                        .mappings())
                .isEqualTo("AACA,CAAE,CAAE;AACF");
    }
}
