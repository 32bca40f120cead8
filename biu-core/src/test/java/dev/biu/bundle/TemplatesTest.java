package dev.biu.bundle;

import static dev.biu.testing.TestSite.image;
import static dev.biu.testing.TestSite.withoutHashes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.TemplateDirectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TemplatesTest extends SiteTestCase {

    @BeforeEach
    void addSources() {
        site.write("js/app.ts", "console.log(1)")
                .write("css/site.scss", "p { top: 0 }")
                .write("img/a.svg", image(1))
                .with(
                        Option.TEMPLATE_DIRECTORIES,
                        List.of(new TemplateDirectory(Path.of("templates"), Path.of("target/views"))));
    }

    private String rewritten(String name) throws IOException {
        return withoutHashes(Files.readString(site.root.resolve("target/views").resolve(name), ISO_8859_1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<script type=module th:src=\"@{/js/app.ts}\" src=\"../static/preview.js\"></script>",
                "<link rel=stylesheet data-th-href=\"@{/css/site.scss(v=${v})}\"/><img th:src=\"${ok} ? @{'/img/a.svg'} : @{~/img/a.svg}\">",
                "<img th:srcset=\"|@{/img/a.svg} 2x|\" th:attr=\"data-x=@{/img/a.svg}\" th:style=\"'background:url(' + @{/img/a.svg} + ')'\">",
                "<script th:inline=\"javascript\">const  a = /*[[@{/img/a.svg}]]*/ null</script><!--/*/ <img th:src=\"@{/img/a.svg}\"> /*/-->",
                "<table><c:forEach items=\"${x}\"><tr><td><script src=\"${pageContext.request.contextPath}/js/app.ts\"></script></c:forEach></table>",
                "<% if (a < b) { %><link rel=\"stylesheet\" href=\"<c:url value=\"/css/site.scss\"/>\"><img src='<%= request.getContextPath() %>/img/a.svg'><% } %>",
                "<c:url var=\"logo\" value=\"/img/a.svg\"/><img src=\"${logo}\"><style>p { background: url(${ctx}/img/a.svg) }</style>",
                "<#if a><script src=\"<@spring.url '/js/app.ts'/>\"></script></#if><img src=\"${springMacroRequestContext.getContextUrl(\"/img/a.svg\")}\">",
                "{{#user}}<script src=\"{{request.contextPath}}/js/app.ts?v={{v}}\"></script><img src=\"img/a.svg\">{{/user}}",
                "{#for a in b}<img {#if a}hidden{/if} src=\"{config:['quarkus.http.root-path']}/img/a.svg\">{/for}<script src=/js/app.ts></script>",
                "@param String base\r\n@if(true)<link rel=\"stylesheet\" href=\"${base}/css/site.scss\">@endif  <p>caf\u00e9</p>",
                "@if(a<b)<script src=\"/js/app.ts\"></script>@endif{{<layout}}<img src=/img/a.svg>{{! <script src=/gone.ts></script> }}{! <img src=/gone.png> !}",
                "<script src=\"<%=basePath%>js/app.ts\"></script><script type=module th:attr=\"src=@{/js/app.ts},nonce=${n}\"></script>",
                "<script type=\"module\">\n  import   \"/js/app.ts\"; // note\n</script>"
            })
    void onlyTheUrlsChange(String template) throws IOException {
        site.write("../templates/deep/view.html", template.getBytes(ISO_8859_1)).build();
        assertThat(rewritten("deep/view.html"))
                .isEqualTo(template.replace("app.ts", "app-#.js")
                        .replace("site.scss", "site-#.css")
                        .replace("a.svg", "a-#.svg"));
        assertThat(site.root.resolve("templates/deep/view.html")).hasBinaryContent(template.getBytes(ISO_8859_1));
    }

    @Test
    void aUrlWithAnExpressionInItStaysAndItsFolderKeepsItsNames() throws IOException {
        String computed = """
                <img th:src="@{/img/{n}.svg(n=${n})}"><img th:src="@{|/img/${n}.svg|}"><img src="/img/${dir}/a.svg"><img src="${user.png}">
                <img th:src="@{'/img/' + ${n} + '.svg'}"><a th:href="@{/orders/list.html}"></a><%-- <img src="${ctx}/gone.png"> --%>
                <script src="${cdn}/lib.js"></script><link rel=stylesheet href="/own.css">""";
        site.write("../templates/a.jsp", computed + "<img src=/img/a.svg>")
                .write("../templates/own.css", "")
                .build();
        assertThat(rewritten("a.jsp")).isEqualTo(computed + "<img src=/img/a-#.svg>");
        assertThat(site.outputs()).containsExactly("img/a-#.svg", "img/a.svg");
    }

    @Test
    void aScriptsStylesAreLinkedInTheSameFormAndUnderTheSameCondition() throws IOException {
        site.write("js/app.ts", "import '../css/site.scss'")
                .write("../templates/a.html", "<script th:if=\"${on}\" type=module th:src='@{/js/app.ts}'></script>")
                .build();
        assertThat(rewritten("a.html")).isEqualTo("""
                <link rel="stylesheet" th:href='@{/js/app-#.css}' th:if="${on}"><script th:if="${on}" type=module th:src='@{/js/app-#.js}'></script>""");
    }

    @Test
    void aLayoutAndAViewShareStateWhileTwoViewsDoNot() {
        String module = "<script type=module th:src=\"@{/js/%s.ts}\"></script>";
        site.write("../templates/frame.html", module.formatted("app"))
                .write("../templates/a.html", "<html layout:decorate=\"~{frame}\">\n" + module.formatted("a"))
                .write("../templates/b.html", "<html layout:decorate=\"~{frame}\">\n" + module.formatted("b"))
                .write("js/app.ts", "import './store'")
                .write("js/a.ts", "import { s } from './store'; import { h } from './helper'; h(s)")
                .write("js/b.ts", "import { s } from './store'; import { h } from './helper'; h(s, 1)")
                .write("js/store.ts", "export const s = []; console.log(s)")
                .write("js/helper.ts", "export const h = (...a) => console.log(a)")
                .build();
        assertThat(site.outputs())
                .containsExactly("img/a.svg", "js/a-#.js", "js/app-#.js", "js/b-#.js", "js/store-#.js");
    }

    @Test
    void anUnrewrittenCopyIsReplacedAndAMissingSourceIsAnError() throws IOException {
        site.write("../templates/a.html", "<script src=/js/app.ts></script>").build();
        site.write("../target/views/a.html", "<script src=/js/app.ts></script>").build();
        assertThat(rewritten("a.html")).contains("app-#.js");
        assertThat(site.write("../templates/a.html", "\n<script th:src=\"@{/js/gone.ts}\"></script>")
                        .errors())
                .contains("templates/a.html:2:19: Cannot find");
    }

    @Test
    void publicPathOfAnotherHostOnlyGoesWhereAnyUrlMay() throws IOException {
        site.write("../templates/a.html", "<img th:src=\"@{/img/a.svg}\"><img src=\"${ctx}/img/a.svg\">")
                .set(Option.PUBLIC_PATH, "https://cdn.example/")
                .build();
        assertThat(rewritten("a.html"))
                .isEqualTo("<img th:src=\"@{https://cdn.example/img/a-#.svg}\"><img src=\"${ctx}/img/a-#.svg\">");
    }
}
