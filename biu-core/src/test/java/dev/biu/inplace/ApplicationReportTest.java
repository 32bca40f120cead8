package dev.biu.inplace;

import static dev.biu.testing.TestSite.modules;
import static dev.biu.testing.TestSite.stylesheet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Biu;
import dev.biu.api.InPlace;
import dev.biu.api.Option;
import dev.biu.api.Packaging;
import dev.biu.testing.ReportData;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApplicationReportTest extends AppTestCase {
    private static String script(String name) {
        return "<script src=\"/" + name + ".js\"></script>";
    }

    private void scripts(String... names) {
        for (String name : names) {
            write("static/" + name + ".js", SCRIPT);
        }
    }

    private String improve(boolean isApplication, boolean hasRuntime, Packaging.Mount... mounts) {
        site.log.clear();
        Packaging packaging = new Packaging(
                List.of(mounts),
                List.of(),
                path -> false,
                false,
                Map.of(),
                Instant.EPOCH,
                Set.of(site.output()),
                isApplication,
                hasRuntime,
                new Packaging.Served(classes, Optional.empty(), List.of()));
        assertThat(Biu.improve(List.of(site.options()), packaging, site).succeeded())
                .as(site::logText)
                .isTrue();
        return site.logText();
    }

    private Path archive(String name, Map<String, String> entries) throws IOException {
        Path file = site.root.resolve(name);
        try (FileSystem zip = FileSystems.newFileSystem(file, Map.of("create", "true"))) {
            for (Map.Entry<String, String> entry : entries.entrySet()) {
                Files.createDirectories(zip.getPath(entry.getKey()).getParent());
                Files.writeString(zip.getPath(entry.getKey()), entry.getValue());
            }
        }
        return file;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            pages/a.html | <html layout:decorate="~{base}">               | base.html
            pages/a.html | <div th:replace="~{parts/base}"></div>         | parts/base.html
            pages/a.jsp  | <%@ include file="../parts/base.jspf" %>       | parts/base.jspf
            pages/a.jsp  | <jsp:include flush="true" page="base.jsp"/>    | pages/base.jsp
            pages/a.jsp  | <%@ taglib tagdir="/tags" prefix="t" %><t:base> | tags/base.tag
            a.xhtml      | <ui:composition template="/parts/base.xhtml">  | parts/base.xhtml
            a.ftlh       | <#include "parts/base.ftlh">                   | parts/base.ftlh
            a.mustache   | 😀 {{> parts/base}}                             | parts/base.mustache
            a.html       | {#include base}{/include}                      | base.html
            a.peb        | {% extends "base" %}                           | base.peb
            a.jte        | @template.layout.base(title = "a")             | layout/base.jte
            a.vm         | #parse("base.vm")                              | base.vm
            """)
    void aTemplateLoadsWhatItsLayoutLoads(String page, String use, String layout) {
        scripts("own", "shared");
        write("templates/" + page, use + script("own"), "templates/" + layout, script("shared"));

        assertThat(new ReportData(site.build()).loads()).isEqualTo(Map.of(page, List.of("own.js", "shared.js")));
    }

    @Test
    void onlyTheFragmentsAndMacrosThatAreRenderedCount() {
        scripts("head", "chart", "editor", "mockup", "nested", "called", "uncalled");
        write(
                "templates/parts.html",
                "<head th:fragment=head(title)>" + script("head") + "</head><div th:fragment=\"charts\">"
                        + script("editor") + "</div><div th:fragment=\"chart\"><div></div>" + script("chart")
                        + "<i th:insert=\"~{::#inner}\"></i></div><p id=\"inner\">" + script("nested") + "</p>",
                "templates/a.html",
                "<head th:replace=\"parts :: head('a')\">" + script("mockup")
                        + "</head><th:block th:include=\"parts :: chart\"/>"
                        + "<!-- <i th:insert=\"parts :: charts\"></i> -->",
                "templates/b.html",
                "<html th:replace=\"~{cycle :: all(~{::body})}\"><body>" + script("editor") + "</body></html>",
                "templates/cycle.html",
                "<html th:fragment=\"all(body)\"><i th:insert=\"cycle :: all\"></i>" + script("head") + "</html>",
                "templates/macros.ftl",
                "<#macro page>" + script("called") + "</#macro><#macro other>" + script("uncalled") + "</#macro>",
                "templates/c.ftl",
                "<#import \"macros.ftl\" as m><@m.page/>",
                "templates/mail.html",
                "<p>Hello</p>");

        assertThat(new ReportData(site.build()).loads())
                .isEqualTo(Map.of(
                        "a.html",
                        List.of("chart.js", "head.js", "nested.js"),
                        "b.html",
                        List.of("editor.js", "head.js"),
                        "c.ftl",
                        List.of("called.js")));
    }

    @Test
    void bundledCompiledAndWebJarFilesCountWithWhatTheyImport() throws IOException {
        String folder = "META-INF/resources/webjars/kit/2.0.0/";
        site.with(
                Option.WEB_JARS,
                List.of(archive(
                        "kit.jar",
                        Map.of(
                                folder + "css/kit.css",
                                "@font-face { src: url(../f.eot), url(../f.woff2), url(../f.ttf) }".repeat(9),
                                folder + "f.woff2",
                                "font",
                                folder + "kit.min.js",
                                SCRIPT))));
        site.write("main/frontend/app.ts", "console.log(1 as number)");
        write(
                "templates/a.html",
                        modules("/app.ts", "/m.js")
                                + stylesheet("/site.scss")
                                + stylesheet("/webjars/kit/css/kit.css")
                                + script("webjars/kit/2.0.0/kit.min")
                                + script("lib/kit-1.2.3"),
                "static/site.scss", "p { b { top: 0 } }",
                "static/m.js", "import { n } from './n.js'; import('./late.js')",
                "static/n.js", "export const n = 1");
        scripts("late", "lib/kit-1.2.3");

        ReportData report = new ReportData(site.build());

        assertThat(report.loads().get("a.html"))
                .containsExactly(
                        "app-#.js",
                        "lib/kit-1.2.3.js",
                        "m.js",
                        "n.js",
                        "site-#.css",
                        "webjars/kit/2.0.0/css/kit.css",
                        "webjars/kit/2.0.0/kit.min.js");
        assertThat(report.loadsLater("a.html")).containsExactly("webjars/kit/2.0.0/f.woff2");
        assertThat(report.rows("twice"))
                .singleElement()
                .extracting(row -> row.get(0))
                .isEqualTo("kit");
        assertThat(report.notes()).isEmpty();
    }

    @Test
    void theLogTellsOfDeadUrlsAndBrokenFilesAndTheReportOfAllThatWasLeft() {
        write(
                "templates/a.html",
                        stylesheet("/a.css") + "\n" + script("gone") + "\n" + script("named") + "\n" + script("broken")
                                + script("filtered") + "<img src=\"/avatar\">\n<img src=\"/Logo.png\">",
                "templates/b.html", "😀😀 <script th:insert=\"included.js\"></script>",
                "static/a.css", "p { top: 0 }\n}} b { top: 0",
                "static/broken.js", "var a;\nvar b = ;",
                "static/loader.js", "load('named.js')",
                "static/logo.png", "");
        scripts("named", "included");
        String place = "src/main/resources/";

        assertThat(site.with(Option.URL_FILTER, List.of("filtered")).warnings())
                .contains(
                        "INFO Found 2 templates, 4 scripts and 1 stylesheet in " + place + "static and " + place
                                + "templates.",
                        "INFO 2 files do not parse, and stay as they are, such as " + place + "static/a.css:2:1",
                        "INFO 1 URL leads to no file that biu knows: /gone.js in " + place + "templates/a.html:2:14");
        assertThat(new ReportData(site).notes())
                .map(note -> note.replace(place, ""))
                .containsExactly(
                        "DEAD templates/a.html:5:11 Cannot find \"/Logo.png\".",
                        "SYNTAX static/a.css:2:1 This does not parse, so it stays as it is.",
                        "SYNTAX static/broken.js:2:9 This does not parse, so it stays as it is.",
                        "MISSING templates/a.html:2:14 Cannot find \"/gone.js\".",
                        "KEPT static/included.js This stays as it is, since b.html includes it, so it may hold server syntax.",
                        "UNVERSIONED templates/a.html:3:14 No version for named.js, since loader.js names it, and could notice a version.");

        write("static/broken.js", "var a;\nvar b = 1;");
        assertThat(site.warnings()).contains("1 file does not parse, and stays as it is: ");
    }

    @Test
    void whatTheStylesOfATemplateNameCounts() {
        write("templates/a.html", """
                <style>@import "/imported.css"; p { background: url(/rule.png) }</style>
                <p style="background: url(/plain.png)"><a href="/linked.png">
                <p th:style="'background-image:url(' + @{/computed.png} + ');'">""", "static/imported.css", "");
        Stream.of("rule", "plain", "linked", "computed").forEach(name -> write("static/" + name + ".png", name));
        ReportData report = new ReportData(site.build());
        assertThat(report.loads().get("a.html")).containsExactly("computed.png", "imported.css", "plain.png");
        assertThat(report.loadsLater("a.html")).containsExactly("rule.png");
    }

    @Test
    void theDemosOfACopiedLibraryAreNoPagesOfTheApplication() {
        scripts("a");
        write(
                "static/plugins/index.html", script("a") + stylesheet("/a.css"),
                "static/a.css", "@font-face { src: url(gone.eot) }",
                "static/plugins/editor/demo.html", script("a") + script("gone"));
        ReportData report = new ReportData(site.build());
        assertThat(report.loads()).containsOnlyKeys("plugins/index.html");
        assertThat(report.notes())
                .singleElement()
                .asString()
                .startsWith("UNMEASURED src/main/resources/static/plugins/editor/demo.html");
    }

    @Test
    void theLogSpeaksOfOnePageAndNamesOneNextStep() {
        write(
                "templates/a.html",
                script("a") + "<img src=\"/photo.jpg\">",
                "static/a.js",
                "f(1); // one\n".repeat(10_000),
                "static/unused.js",
                "/*" + "-".repeat(500_000) + "*/",
                "static/photo.jpg",
                "x".repeat(200_000));
        site.build();

        assertThat(improve(true, false))
                .contains("a.html loads 250.0 kB in 2 files, 80.0 kB less than as written; with gzip, 200.1 kB.")
                .contains("Next: Add the dependency dev.biu:biu-runtime", "200.1 kB instead of 250.0 kB")
                .containsOnlyOnce("Next");
        assertThat(improve(false, false)).contains("Next: Scale pictures down").doesNotContain("biu-runtime");
        assertThat(improve(true, true)).contains("Next: Set the parameter webp", "200.0 kB of PNG and JPEG");
    }

    @Test
    void theReportOfAPackageHasItsSizesAndTheWarningsOfTheEarlierBundling() throws IOException {
        site.write("main/frontend/index.html", "<img src=gone.png>");
        Map<String, String> files = Map.of(
                "templates/a.html",
                script("a") + script("b.min"),
                "static/a.js",
                SCRIPT.repeat(50),
                "static/b.min.js",
                "f(1);".repeat(999));
        files.forEach(this::write);
        site.warnings();
        ReportData onDisk = new ReportData(site);
        Map<Path, InPlace.Copying> done = Map.of(
                classes.resolve("static"), InPlace.Copying.DONE, classes.resolve("templates"), InPlace.Copying.DONE);
        site.with(
                Option.IN_PLACE,
                new InPlace(List.of(served()), done, InPlace.Neighbours.NONE, false, Optional.empty()));

        assertThat(site.warnings()).contains("Next: Package the module");

        improve(true, false, new Packaging.Mount(classes, archive("target/app.jar", files)));

        ReportData packaged = new ReportData(site);
        assertThat(packaged.rows("files")).containsExactlyInAnyOrderElementsOf(onDisk.rows("files"));
        assertThat(packaged.notes())
                .isEqualTo(onDisk.notes())
                .singleElement()
                .asString()
                .startsWith("DEAD src/main/frontend/index.html:1:");
    }
}
