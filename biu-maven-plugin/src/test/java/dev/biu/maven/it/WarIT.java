package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.testing.Browser;
import dev.biu.testing.Tab;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;
import org.apache.tomcat.util.scan.StandardJarScanFilter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarIT {

    private static final Path PROJECT = Built.project("war-jsp");
    private static final Path WAR = PROJECT.resolve("target/war-jsp-1.war");
    private static final String VIEW = "WEB-INF/views/order.jsp";

    @Test
    void tomcatServesTheRewrittenJsp(@TempDir Path base) throws Exception {
        Files.createDirectory(base.resolve("webapps"));
        Tomcat tomcat = new Tomcat();
        tomcat.setSilent(true);
        tomcat.setBaseDir(base.toString());
        tomcat.setPort(0);
        tomcat.getConnector().setProperty("address", "127.0.0.1");
        StandardContext application = (StandardContext) tomcat.addWebapp("/shop", WAR.toString());
        application.setClearReferencesThreadLocals(false);
        application.setClearReferencesRmiTargets(false);
        StandardJarScanFilter tagLibrariesOnly = new StandardJarScanFilter();
        tagLibrariesOnly.setDefaultPluggabilityScan(false);
        application.getJarScanner().setJarScanFilter(tagLibrariesOnly);
        tomcat.start();
        String shop = "http://127.0.0.1:" + tomcat.getConnector().getLocalPort() + "/shop";
        try (Tab tab = Browser.open(shop + "/orders/42")) {
            tab.expect(Built.PROBE, Built.RAN_AND_STYLED);
            tab.expect("[document.querySelector('table').rows.length, document.images[0].naturalWidth]", "[2, 7]");
        } finally {
            tomcat.stop();
            tomcat.destroy();
        }
    }

    @Test
    void jettyRunServesTheSiteAndLaterEdits(@TempDir Path project) throws Exception {
        Built.copy(PROJECT.resolve("src"), project.resolve("src"));
        Files.copy(PROJECT.resolve("pom.xml"), project.resolve("pom.xml"));
        try (Program jetty = Program.maven(project, "jetty:run")) {
            String origin =
                    "http://" + jetty.await("(?s)Started \\S*ServerConnector.*?(127\\.0\\.0\\.1:\\d+).*Started");
            try (Tab tab = Browser.open(origin + "/orders/42")) {
                tab.expect(Built.PROBE, Built.RAN_AND_STYLED);
                Built.replace(project.resolve("src/main/webapp/css/print.css"), "margin", "padding");
                tab.expect(
                        "fetch('/css/print.css').then(reply => reply.text()).then(css => css.includes('padding'))",
                        "true");
                Built.replace(project.resolve("src/main/frontend/css/app.scss"), "p {", "p, table {");
                tab.expect(
                        "fetch('').then(reply => reply.text()).then(html => !html.includes(document.styleSheets[0].href.split('/').pop()))",
                        "true");
            }
        }
    }

    @Test
    void aSecondBuildAfterTheSourceWasSavedAgainPackagesTheSameJsp(@TempDir Path first, @TempDir Path second)
            throws Exception {
        Built.unpack(WAR, first);
        Path source = PROJECT.resolve("src/main/webapp").resolve(VIEW);
        Files.setLastModifiedTime(source, FileTime.from(Instant.now()));

        Program.maven(PROJECT, "package").succeed();

        Built.unpack(WAR, second);
        String script = Files.readString(first.resolve(VIEW)).replaceFirst("(?s).*/(js/app-\\w{8}\\.js).*", "$1");
        String logo = Files.readString(first.resolve(VIEW)).replaceFirst("(?s).*/(img/logo-\\w{8}\\.svg).*", "$1");
        assertThat(Files.readString(second.resolve(VIEW)))
                .isEqualTo(Files.readString(source).replace("js/app.ts", script).replace("img/logo.svg", logo));
    }
}
