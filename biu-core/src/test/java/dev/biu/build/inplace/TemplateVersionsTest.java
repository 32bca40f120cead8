package dev.biu.build.inplace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.testing.TestSite;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Which URLs of a template gain a version. In the expected texts, {@code v=#} is all that the source lacks. */
class TemplateVersionsTest extends AppTestCase {

    @BeforeEach
    void addFiles() {
        write("static/js/a.js", SCRIPT, "static/css/a.css", "p { top: 0 }", "static/img/a.svg", TestSite.image(1));
        write("static/img/é b.svg", "<svg/>", "static/one/x/same.js", "1", "static/two/x/same.js", "2");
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
                <script src="js/a.js?v=20200902&amp;v=#"></script><script src="/assets/v2/js/a.js?v=#"></script>
                <img srcset="/img/a.svg?v=# 1x, /img/%C3%A9%20b.svg?v=# 2x" src="/img/é b.svg?v=#" alt="/img/a.svg">
                <svg><use href="/img/a.svg?v=##icon"/></svg><p style="background: url('/img/a.svg?v=#')">/img/a.svg</p>
                <style>p { background: url(/img/a.svg?x&v=#) }</style>
                """);
    }

    @Test
    void thymeleaf() {
        assertBuildsTo("a.html", """
                <script src="../static/js/a.js" th:src="@{/js/a.js?v=#}"></script>
                <script th:src="@{/js/a.js?v=#(lang=${lang})}"></script><script data-th-src="@{~/js/a.js?x=1&amp;v=#}"></script>
                <script th:src="@{'/js/a.js?v=#'}"></script><script th:src="@{|/js/a.js?t=${t}&amp;v=#|}"></script>
                <script th:src="|${base}/js/a.js?v=#|"></script><script th:src="${base} + '/js/a.js?v=#'"></script>
                <script th:src="@{${base} + '/js/a.js?v=#'}"></script>
                <img th:src="${on} ? @{/img/a.svg?v=#} : @{/img/gone.svg}" th:style="'top:url(' + @{/img/a.svg?v=#} + ')'">
                <script th:src="${@urls.lookUp('/js/a.js')}"></script><script th:src="@{/js/{n}.js(n='a')}"></script>
                """);
    }

    @Test
    void jspAndTagFiles() {
        assertBuildsTo("a.tag", """
                <%@ tag pageEncoding="UTF-8" %><c:url var="u" value="/css/a.css?v=#"/><%-- <img src="/img/a.svg"> --%>
                <script src="${pageContext.request.contextPath}/js/a.js?v=#"></script>
                <script src="<c:url value="/js/a.js?v=#"/>"></script><script src="<spring:url value='/js/a.js?v=#'/>"></script>
                <script src="<%= request.getContextPath() %>/js/a.js?v=#"></script><img src="<%=basePath%>img/a.svg?v=#">
                <script src="<%= request.getContextPath() + "/js/a.js?v=#" %>"></script>
                <img src="${a ? 'x' : 'y'}/img/a.svg?t=${n > 1 ? 2 : 3}&amp;v=#"><pack:script src="/js/a.js"/>
                """);
    }

    @Test
    void theDotOfAPropertyHidesNoFileBesideIt() {
        assertBuildsTo("a.tag", """
                <img src="${row.site.base}/img/a.svg?v=#"><img src="${row.base+'/img/a.svg?v=#'}"><img src="${a.svg}">
                <img src="/img/a.svg?id=${row.id}&amp;v=#"><img th:src="@{a.svg?v=#}">
                """);
    }

    @Test
    void otherEngines() {
        assertBuildsTo("a.ftlh", """
                <script src="<@spring.url '/js/a.js?v=#'/>"></script><script src="${base!}/static/js/a.js?v=#"></script>
                <script src="/js/<#if en>b.js<#else>a.js</#if>"></script><script src="<@asset '/js/a.js'/>"></script>
                """);
        assertBuildsTo(
                "a.mustache",
                "<img src=\"{{request.contextPath}}/img/a.svg?v=#\"><img src=\"{{asset '/img/a.svg'}}\">");
        assertBuildsTo("a.qute.html", "{#if on}<img src=\"{config:['quarkus.http.root-path']}img/a.svg?v=#\">{/if}");
        assertBuildsTo(
                "a.jte", "@if(a<b)<img src=\"${base}/img/a.svg?v=#\">@endif<img src=\"${base + \"/img/a.svg?v=#\"}\">");
        assertBuildsTo(
                "a.peb", "<img src=\"{{ href('/img/a.svg?v=#') }}\"><img src=\"{{ base ~ '/img/a.svg?v=#' }}\">");
    }

    @Test
    void facesKeepsTheNamesThatItLooksUp() {
        assertBuildsTo("a.xhtml", """
                <h:outputScript name="js/a.js"/><link rel="stylesheet" href="#{resource['/css/a.css']}"/>
                <h:graphicImage value="#{resource['img/a.svg']}"/><h:graphicImage url="/img/a.svg?x=1&amp;v=#"/>
                <script src="#{request.contextPath}/js/a.js?v=#"/><ui:include src="/img/a.svg"/>
                """);
    }

    @Test
    void whatIsNotSurelyOneOfTheFilesStays() {
        assertBuildsTo("a.html", """
                <script src="https://example.org/js/a.js"></script><script src="//example.org/js/a.js"></script>
                <script src="/webjars/lib/js/a.js"></script><script src="${folder}/x/same.js"></script>
                <script src="${folder}/one/x/same.js?v=#"></script><script src="/js/${name}a.js"></script>
                <script src="/js/a.js${query}"></script><a href="/download?file=/img/a.svg"></a>
                <script data-main="/js/a.js" biu-ignore src="/js/a.js"></script><script>load("/css/a.css")</script>
                <link rel="alternate" href="/img/a.svg"><!-- <img src="/img/a.svg"> -->
                """);
    }

    @Test
    void theUsersFiltersApply() {
        site.set(Option.URL_FILTER, "^/js/").set(Option.EXCLUDED, "^css/").set(Option.EXCLUDE_SELECTORS, ".raw");
        assertBuildsTo("a.html", """
                <script src="/js/a.js"></script><link rel="stylesheet" href="/css/a.css">
                <img class="raw" src="/img/a.svg"><img src="/img/a.svg?v=#">
                """);
    }

    @Test
    void bytesInAnyEncodingSurvive() throws IOException {
        site.write("main/resources/templates/a.jsp", "<p>\u00e9\u0081<img src=\"/img/a.svg\">".getBytes(ISO_8859_1))
                .build();

        assertThat(Files.readString(classes.resolve("templates/a.jsp"), ISO_8859_1))
                .matches("<p>\u00e9\u0081<img src=\"/img/a.svg\\?v=\\w{8}\">");
    }
}
