package dev.biu.syntax.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.MinifyOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.DataNode;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlMinifierTest {

    private static final Set<String> PRESERVING = Set.of("pre", "textarea", "title");

    private static String minify(String html) {
        return HtmlMinifier.minify(html, MinifyOptions.DEFAULT.steps(), tag -> tag.has("keep"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <p>a   <b>b</b>\t <i>c</i> <!-- x --> d</p>      | <p>a <b>b</b> <i>c</i> d</p>
            <A  Href = 'a  b'   hidden >x</A >               | <A Href = 'a  b' hidden>x</A >
            <br  /><img src=a  /><path d="M0"  />            | <br/><img src=a /><path d="M0"/>
            <!doctype html> <html> <head> <title> a </title> </head> <body> x | <!doctype html><html><head><title> a </title></head><body> x
            <link rel=a>  <meta name=b>                      | <link rel=a> <meta name=b>
            <p keep>a  b<p>c  d                              | <p keep>a  b<p>c d
            <p>{{ t("a  b") }}  c                            | <p>{{ t("a  b") }} c
            """)
    void shrinks(String html, String minified) {
        assertThat(minify(html)).isEqualTo(minified);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<pre><!-- shields -->\n a</pre>",
                "&am<!-- -->p; <<!-- -->b>",
                "<!--[if IE]><p>  a</p><![endif]--><!-- ko if: a --><!-- /ko --><!--#include virtual=\"a\" --><!--! licence -->",
                "<script><!--<script> </script>  <b> --></script>",
                "<p><b keep>a</p>  b",
                "<span keep><p></span>  ",
                "<span keep><div><table><tr><td></div></span>  ",
                "<span keep><head><p></head></span>  ",
                "<table><tr><td><ul><td keep></ul>  ",
                "<li><div><li keep></div>  ",
                "<% if (a  <b) { %><?php echo  '>  a' ?>",
                "<svg><![CDATA[ a  > b ]]><text xml:space=\"preserve\">a  b</text></svg>",
                "a\u00a0\u00a0b\u3000\u3000c\nd"
            })
    void leavesAlone(String html) {
        assertThat(minify(html)).isEqualTo(html);
    }

    @Provide
    Arbitrary<String> markup() {
        return Arbitraries.of(
                        " ",
                        "  ",
                        "\n",
                        " \r\n\t",
                        "a",
                        "b c",
                        "&amp;",
                        "&",
                        "amp;",
                        "<",
                        ">",
                        "\u00a0",
                        "-->",
                        "<!-- c -->",
                        "<!---->",
                        "<!-->",
                        "<p>",
                        "</p>",
                        "<div  id=a >",
                        "</div>",
                        "<span keep>",
                        "</span>",
                        "<b title='x  > y'>",
                        "</b>",
                        "<br />",
                        "<img a=b />",
                        "<pre>",
                        "</pre>",
                        "<textarea> <!-- t -->  ",
                        "</textarea>",
                        "<script> '</b>  ' </script>",
                        "<style> a  {} </style>",
                        "<ul>",
                        "<li>",
                        "<li keep>",
                        "</ul>",
                        "<table><tr><td>",
                        "<td keep>",
                        "</table>",
                        "<svg> <path  /> </svg>",
                        "<head>",
                        "</head>",
                        "<body>")
                .list()
                .ofMaxSize(25)
                .map(parts -> "<!doctype html>" + String.join("", parts));
    }

    @Property(seed = "1")
    void keepsTheDomAndTheText(@ForAll("markup") String html) {
        assertThat(describe(minify(html))).isEqualTo(describe(html));
    }

    @Property(seed = "2")
    void minifyingTwiceChangesNothingMore(@ForAll("markup") String html) {
        assertThat(minify(minify(html))).isEqualTo(minify(html));
    }

    @Property(seed = "3")
    void tokensCoverAnyText(@ForAll("noise") String text) {
        for (List<Token> tokens : List.of(Tokenizer.page(text), Tokenizer.checked(Path.of("a.jsp"), text, true))) {
            assertThat(tokens.stream()
                            .map(token -> text.substring(token.start(), token.end()))
                            .collect(Collectors.joining()))
                    .isEqualTo(text);
        }
        assertThat(minify(text).length()).isLessThanOrEqualTo(2 * text.length());
    }

    @Provide
    Arbitrary<String> noise() {
        return Arbitraries.of(
                        "<", "</", ">", "/", "=", "'", "\"", " ", "a", "İ", "script", "svg", "c:url", "!--", "-->", "%",
                        "?", "{", "}", "$", "[", "#")
                .list()
                .ofMaxSize(30)
                .map(parts -> String.join("", parts));
    }

    /** Unlike a browser, jsoup keeps the white space before text that opens the body. */
    private static String describe(String html) {
        return describe(Jsoup.parse(html).body(), false).replaceFirst("^<body> ", "<body>");
    }

    /** Elements, attributes and text, with white space collapsed where CSS would collapse it. */
    private static String describe(Element element, boolean inPreserving) {
        boolean preserves = inPreserving || PRESERVING.contains(element.normalName()) || element.hasAttr("keep");
        StringBuilder out = new StringBuilder("<" + element.normalName() + element.attributes() + ">");
        StringBuilder text = new StringBuilder();
        for (Node child : element.childNodes()) {
            if (child instanceof TextNode node) {
                text.append(node.getWholeText());
            } else if (!(child instanceof Comment)) {
                out.append(flush(text, preserves));
                out.append(child instanceof DataNode data ? data.getWholeData() : describe((Element) child, preserves));
            }
        }
        return out + flush(text, preserves) + "</>";
    }

    private static String flush(StringBuilder text, boolean preserves) {
        String result = preserves ? text.toString() : text.toString().replaceAll("[ \\t\\r\\n]+", " ");
        text.setLength(0);
        return result;
    }
}
