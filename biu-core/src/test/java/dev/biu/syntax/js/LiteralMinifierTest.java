package dev.biu.syntax.js;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.source.text.Edited;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LiteralMinifierTest {

    private static final String LITERAL = "html`<p>  ${a}  </p>`";
    private static final String MINIFIED = "html`<p> ${a} </p>`";

    private static String minify(String code) {
        return Edited.apply(code, LiteralMinifier.edits(Lexer.lex(code, true)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            html`<a  .fooBar=${x}  ?on="${y}  z" />  <!-- c -->`  | html`<a .fooBar=${x} ?on="${y}  z"/> `
            html`<a  b=${x}  />`                                  | html`<a b=${x} />`
            html`a  <!-- ${x} -->  b`                             | html`a <!-- ${x} --> b`
            lit.svg`<g>  ${list.map((i) => html`<b>  ${i}</b>`)}` | lit.svg`<g> ${list.map((i) => html`<b> ${i}</b>`)}`
            html`<pre>  ${html`a  b`}</pre>  `                    | html`<pre>  ${html`a  b`}</pre> `
            css` a  :hover , b > c { margin: ${x}px  ${y} ; /* c */ } ` | css`a :hover,b>c{margin:${x}px ${y};}`
            css`a { top: calc( 1px + ${x} ); --e: ; content: " ; " }` | css`a{top:calc(1px + ${x});--e: ;content:" ; "}`
            css`a { content: "}" ; /* { */ }`                     | css`a{content:"}";}`
            css` 1px  solid `                                     | css` 1px solid `
            """)
    void shrinks(String code, String minified) {
        assertThat(minify(code)).isEqualTo(minified);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "css`p { white-space: pre }`.x; html`<p>a  b</p>`",
                "html`<${tag} title=\"a  b\">`",
                "css`a: b; // note\n c: d`",
                "css`a: ${b}\n }\n @media (x) { c: d; }`",
                "css`a { b: c;\n d { e: f; }`",
                "sql`a  b`; `a  b`; xhtml`a  b`"
            })
    void leavesMarkupAloneWhereItCannotBeSure(String code) {
        assertThat(minify(code).replace("p{white-space:pre}", "p { white-space: pre }"))
                .isEqualTo(code);
    }

    /** Statements in which a backtick, a quote or a slash could mislead a scanner. */
    @Provide
    Arbitrary<List<String>> statements() {
        return Arbitraries.of(
                        LITERAL,
                        "'html`a  b`'",
                        "\"html`a  \\\" b`\"",
                        "// html`a  b` '",
                        "/* html`a  b` \" */",
                        "x = /html`a  b`['/]/g",
                        "if (a) /html`a  b`/.test(b)",
                        "function f() {} /`/.test(b)",
                        "x = a / 2 + (b) / 3 + c[0] / 4 + d++ / 5 + e! / 6 + f.return / 7",
                        "x = { a: 1 } / 2",
                        "return /'/",
                        "x = `html\\`a  b\\` ${{ a: '}' }.a} '`",
                        "x = <p title=\"it's\" {...a}>don't html`a  b` // {a ? <br /> : '<'}</p>",
                        "x = <><List<Item> a={1} /></>",
                        "const f = <T,>(a: T) => a < b",
                        "const g = <T extends A>(a: T): Map<A, B> => a")
                .list()
                .ofMaxSize(8);
    }

    @Property(seed = "5")
    void changesTheTaggedLiteralsAndNothingElse(@ForAll("statements") List<String> statements) {
        String code = String.join(";\n", statements);
        assertThat(minify(code)).isEqualTo(code.replace(LITERAL, MINIFIED));
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.of(
                        "html", "css", "`", "${", "{", "}", "(", ")", "<", "</", ">", "/", "*", "'", "\"", "\\", "  ",
                        "\n", "a", "import", "!")
                .list()
                .ofMaxSize(25)
                .map(parts -> String.join("", parts));
    }

    @Property(seed = "6")
    void brokenCodeLosesNothingButWhiteSpaceAndComments(@ForAll("noise") String code) {
        Tokens tokens = Lexer.lex(code, true);
        assertThat(Outline.of(tokens).imports())
                .allSatisfy(wanted -> assertThat(code).contains(wanted.path()));
        assertThat(minify(code).replaceAll("[^`]", "")).isEqualTo(code.replaceAll("[^`]", ""));
    }
}
