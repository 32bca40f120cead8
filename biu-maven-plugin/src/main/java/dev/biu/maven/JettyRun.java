package dev.biu.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/**
 * {@code jetty:run} serves a war's sources and never looks at what was built. So biu builds into a folder that Jetty
 * lays over them. The exploded war would not do: it holds the classes and libraries of the last packaging.
 */
final class JettyRun {

    private JettyRun() {}

    static void prepare(OtherGoal jetty, List<RunSite> sites, Path report) throws IOException {
        jetty.configure(configuration -> layOver(jetty, sites, OtherGoal.child(configuration, "webApp")));

        String agent = AgentJar.write(report, "JettyAgent", Map.of()).toUri().toASCIIString();
        Path server = Files.writeString(
                report.resolveSibling("jetty.xml"),
                resource("jetty.xml").replace("AGENT_JAR", agent.replace("&", "&amp;")));
        if (jetty.has("jettyXmls")) {
            jetty.setItems(
                    "jettyXmls",
                    Stream.concat(jetty.list("jettyXmls").stream(), Stream.of(server.toString()))
                            .toList());
        } else {
            String files = jetty.text("jettyXml").isEmpty() ? server.toString() : jetty.text("jettyXml") + "," + server;
            jetty.configure(
                    configuration -> OtherGoal.child(configuration, "jettyXml").setValue(files));
        }

        if (!hasOwnJspSettings(jetty)) {
            Path override = Files.writeString(report.resolveSibling("override-web.xml"), resource("override-web.xml"));
            // The first, so that the project's own come after it.
            jetty.configure(configuration -> {
                Xpp3Dom webApp = OtherGoal.child(configuration, "webApp");
                List<String> files = new ArrayList<>(List.of(override.toString()));
                files.addAll(PluginSettings.items(webApp.getChild("overrideDescriptor")));
                files.addAll(PluginSettings.items(webApp.getChild("overrideDescriptors")));
                OtherGoal.setItems(webApp, "overrideDescriptors", files);
            });
        }
    }

    private static String resource(String name) throws IOException {
        return new String(AgentJar.resource("dev/biu/maven/" + name), UTF_8);
    }

    private static void layOver(OtherGoal jetty, List<RunSite> sites, Xpp3Dom webApp) {
        List<String> own = PluginSettings.items(webApp.getChild("resourceBases"));

        Path served = jetty.text("webAppSourceDirectory").isEmpty()
                ? new ProjectLayout(jetty.project()).warSources()
                : jetty.path("webAppSourceDirectory");
        Map<Boolean, List<String>> byModule = sites.stream()
                .collect(Collectors.partitioningBy(
                        site -> site.layout().project().equals(jetty.project()),
                        Collectors.flatMapping(JettyRun::root, Collectors.toList())));
        List<String> bases = new ArrayList<>(byModule.getOrDefault(true, List.of()));
        bases.addAll(own.isEmpty() && Files.isDirectory(served) ? List.of(served.toString()) : own);
        bases.addAll(byModule.getOrDefault(false, List.of()));
        OtherGoal.setItems(webApp, "resourceBases", bases.stream().distinct().toList());
    }

    private static Stream<String> root(RunSite site) {
        return Stream.of(site.layout().isWar() ? site.webapp() : site.classes().resolve("META-INF/resources"))
                .filter(Files::isDirectory)
                .map(Path::toString);
    }

    private static boolean hasOwnJspSettings(OtherGoal jetty) throws IOException {
        ProjectLayout layout = new ProjectLayout(jetty.project());
        Xpp3Dom webApp = jetty.execution().getConfiguration().getChild("webApp");
        Path descriptor = PluginSettings.items(webApp.getChild("descriptor")).stream()
                .map(layout::resolve)
                .findFirst()
                .orElse(layout.warSources().resolve("WEB-INF/web.xml"));
        return webApp.getChild("defaultsDescriptor") != null
                || (Files.isRegularFile(descriptor)
                        && Files.readString(descriptor, ISO_8859_1).contains("modificationTestInterval"));
    }
}
