package dev.biu.inplace;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which URLs of a template gain a version. In the expected texts, {@code v=#} is all that the source lacks. */
class TemplateVersionsTest extends AppTestCase {
    @BeforeEach
    void addFiles() {
        write("static/js/a.js", SCRIPT, "static/css/a.css", "p { top: 0 }", "static/img/a.svg", TestSite.image(1));
        write("static/js/é b.js", "0", "static/one/x/same.js", "1", "static/two/x/same.js", "2", "static/top.js", "3");
    }

    private void assertBuildsTo(String template, String expected) {
        write("templates/" + template, expected.replaceAll("(\\?|&|&amp;)v=#", ""));
        site.build();
        assertThat(masked("templates/" + template)).isEqualTo(expected);
    }

    @Test
    void plainMarkup() {
        assertBuildsTo("a.html", """
                <SCRIPT SRC=/js/a.js?v=#></SCRIPT><link rel=stylesheet href=' ../../css/a.css?v=# '>\r
                <script src="js/a.js?v=20200902&amp;v=#"></script><script src="/assets/v2/js/a.js?v=##part"></script>
                <script src="/js/%C3%A9%20b.js?v=#"></script><script src="/js/é b.js?v=#"></script>
                """);
    }

    @Test
    void picturesLinksAndStylesInMarkupStay() {
        assertBuildsTo("a.html", """
                <img srcset="/img/a.svg 1x" src="/img/a.svg" th:src="@{/img/a.svg}"><a href="/js/a.js">source</a>
                <link rel="icon" href="/img/a.svg"><svg><use href="/img/a.svg#icon"/></svg>
                <p style="background: url('/img/a.svg')"><style>@import "/css/a.css"; p { background: url(/img/a.svg) }</style>
                """);
    }

    @Test
    void thymeleaf() {
        assertBuildsTo("a.html", """
                <script src="../static/js/a.js" th:src="@{/js/a.js?v=#}"></script>
                <script th:src="@{/js/a.js?v=#(lang=${lang})}"></script><script data-th-src="@{~/js/a.js?x=1&amp;v=#}"></script>
                <script th:src="@{'/js/a.js?v=#'}"></script><script th:src="@{|/js/a.js?t=${t}&amp;v=#|}"></script>
                <script th:src="|${base}/js/a.js?v=#|"></script><script th:src="${base} + '/js/a.js?v=#'"></script>
                <script th:src="@{${base} + '/js/a.js?v=#'}"></script><script th:src="'/js/a.js?v=#'"></script>
                <script th:src="${on} ? @{/js/a.js?v=#} : @{/top.js?v=#}"></script>
                <script th:attr="nonce=${n},src=@{/js/a.js?v=#(a=1,b=2)}, defer=true"></script>
                <link rel="stylesheet" data-th-attr="href=@{/css/a.css?v=#}">
                <script th:src="${@urls.lookUp('/js/a.js')}"></script><script th:src="@{/js/{n}.js(n='a')}"></script>
                """);
    }

    @Test
    void aUrlThatTheTemplateGoesOnWithStays() {
        assertBuildsTo("a.html", """
                <script th:src="|@{/js/a.js}?lang=${lang}|"></script><script th:src="@{/js/a.js} + '?lang=de'"></script>
                <script th:src="(${on} ? @{/js/a.js} : @{/top.js}) + ${query}"></script><script th:src="top.js"></script>
                <script th:src="${base} + '/js/a.js' + ${query}"></script><script th:src="${@urls.of(base + '/js/a.js')}"></script>
                """);
        assertBuildsTo("a.jsp", """
                <script src="<c:url value='/js/a.js'/>?lang=de"></script><script src="/js/a.js${query}"></script>
                <script src="<%= response.encodeURL("/js/a.js") + query %>"></script>
                <script src="/js/a.js<c:if test='${debug}'>?debug</c:if>"></script>
                <c:url var="texts" value="/js/a.js"/><script src="${texts}"></script><script src="${texts}?lang=de"></script>
                <c:url var="elsewhere" value="/js/a.js"/>
                """);
    }

    @Test
    void jspAndTagFiles() {
        assertBuildsTo("a.tag", """
                <%@ tag pageEncoding="UTF-8" %><c:url var="u" value="/css/a.css?v=#"/><link rel="stylesheet" href="${u}">
                <script src="${pageContext.request.contextPath}/js/a.js?v=#"></script><%-- <script src="/js/a.js"> --%>
                <script src="<c:url value="/js/a.js?v=#"/>"></script><script src="<spring:url value='/js/a.js?v=#'/>"></script>
                <script src="<%= request.getContextPath() %>/js/a.js?v=#"></script><script src="<%=basePath%>top.js?v=#"></script>
                <script src="<%= request.getContextPath() + "/js/a.js?v=#" %>"></script>
                <script src="${a ? 'x' : 'y'}/js/a.js?t=${n > 1 ? 2 : 3}&amp;v=#"></script><pack:script src="/js/a.js"/>
                <script src="${row.base+'/js/a.js?x&v=#'}"></script><script src="${top.js}"></script>
                <style>@import url('${ctx}/css/a.css?v=#'); p { background: url(${ctx}/img/a.svg) }</style>
                """);
    }

    @Test
    void otherEngines() {
        assertBuildsTo("a.ftlh", """
                <script src="<@spring.url '/js/a.js?v=#'/>"></script><script src="${base!}/static/js/a.js?v=#"></script>
                <script src="/js/<#if en>b.js<#else>a.js</#if>"></script><script src="<@asset '/js/a.js'/>"></script>
                """);
        String tag = "<script src=\"%s\"></script>";
        assertBuildsTo(
                "a.mustache",
                tag.formatted("{{request.contextPath}}/js/a.js?v=#") + tag.formatted("{{asset '/js/a.js'}}"));
        assertBuildsTo(
                "a.qute.html", "{#if on}" + tag.formatted("{config:['quarkus.http.root-path']}js/a.js?v=#") + "{/if}");
        assertBuildsTo(
                "a.jte",
                "@if(a<b)" + tag.formatted("${base}/js/a.js?v=#") + "@endif"
                        + tag.formatted("${base + \"/js/a.js?v=#\"}"));
        assertBuildsTo(
                "a.peb", tag.formatted("{{ href('/js/a.js?v=#') }}") + tag.formatted("{{ base ~ '/js/a.js?v=#' }}"));
        assertBuildsTo(
                "a.vm",
                tag.formatted("#springUrl('/js/a.js?v=#')") + tag.formatted("$request.contextPath/js/a.js?v=#"));
    }

    @Test
    void facesKeepsTheNamesThatItLooksUp() {
        assertBuildsTo("a.xhtml", """
                <h:outputScript name="js/a.js"/><link rel="stylesheet" href="#{resource['/css/a.css']}"/>
                <script src="#{request.contextPath}/js/a.js?x=1&amp;v=#"/>
                """);
    }

    @Test
    void whatIsNotSurelyOneOfTheFilesStays() {
        assertBuildsTo("a.html", """
                <script src="https://example.org/js/a.js"></script><script src="//example.org/js/a.js"></script>
                <script src="https://example.org/${release}/js/a.js"></script><script src="/load?file=${base}/js/a.js"></script>
                <script src="/webjars/lib/js/a.js"></script><script src="${folder}/x/same.js"></script>
                <script src="${folder}/one/x/same.js?v=#"></script><script src="/js/${name}a.js"></script>
                <script biu-ignore src="/js/a.js"></script><!-- <script src="/js/a.js"></script> -->
                """);
    }

    @Test
    void theUsersFiltersApply() {
        site.set(Option.URL_FILTER, "^/js/").set(Option.EXCLUDED, "^css/").set(Option.EXCLUDE_SELECTORS, ".raw");
        assertBuildsTo("a.html", """
                <script src="/js/a.js"></script><link rel="stylesheet" href="/css/a.css">
                <script class="raw" src="/top.js"></script><script src="/top.js?v=#"></script>
                """);
    }

    @Test
    void filesBelowTheTemplatesCountOnceATagNamesThem() {
        String css = "p {\n  background: url(dot.svg);\n}\n";
        write(
                "templates/plain/css/theme.css",
                css,
                "templates/plain/css/dot.svg",
                "<svg/>",
                "templates/mail.js",
                SCRIPT);

        assertBuildsTo("plain/a.html", "<link rel=stylesheet th:href=\"@{/theme/css/theme.css?v=#}\">");

        assertThat(masked("templates/plain/css/theme.css")).isEqualTo("p{background:url(dot.svg?v=#);}\n");
        assertThat(classes.resolve("templates/mail.js")).doesNotExist();
    }

    /** In GBK a letter can end in the byte of a brace, and in ISO-2022-JP it can hold those of a quote and of "<". */
    @ParameterizedTest
    @CsvSource({"GBK, 亄亇", "ISO-2022-JP, あ実装", "Shift_JIS, 表ボ", "ISO-8859-1, é\u0081", "UTF-16, é"})
    void bytesInAnyEncodingSurvive(String encoding, String letters) throws IOException {
        Charset charset = Charset.forName(encoding);
        String text = "<%@ page pageEncoding=\"" + encoding + "\" %><p title=\"" + letters + "\">" + letters
                + "<script title=\"" + letters + "\" src=\"/js/a.js\"></script>";
        site.write("main/resources/templates/a.jsp", text.getBytes(charset)).build();

        byte[] built = Files.readAllBytes(classes.resolve("templates/a.jsp"));
        String version = new String(built, charset).replaceAll(".*(\\?v=\\w{8}).*", "$1");
        assertThat(version).hasSize(11);
        assertThat(built)
                .isEqualTo(text.replace("a.js\"", "a.js" + version + '"').getBytes(charset));
    }
}
