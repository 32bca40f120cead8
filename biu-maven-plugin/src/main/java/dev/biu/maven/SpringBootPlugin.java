package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/** {@code spring-boot:run} and {@code start} serve the class path, and of a war the sources of its root. */
final class SpringBootPlugin {
    static final String AGENT = "SpringAgent";

    private static final String PLUGIN = "spring-boot-maven-plugin";

    private SpringBootPlugin() {}

    static boolean isUsed(MavenProject project) {
        return project.getPlugin("org.springframework.boot:" + PLUGIN) != null
                || project.getDependencies().stream()
                        .anyMatch(each -> each.getGroupId().equals("org.springframework.boot"));
    }

    /** Puts biu's folders and its agent ahead of the application's classes. */
    static void prepareRun(OtherGoal boot, List<RunSite> sites, Path report) throws IOException {
        Map<String, String> settings = new HashMap<>();
        List<String> classPath = new ArrayList<>();
        for (RunSite site : sites) {
            if (site.ownsClasses()) {
                classPath.add(site.classes().toString());
            }
            if (site.hasWholeWebapp() && site.layout().project().equals(boot.project())) {
                settings.put("webapp", site.webapp().toString());
            }
        }
        settings.put(
                "folders", sites.stream().flatMap(SpringBootPlugin::patterns).collect(Collectors.joining(",")));
        classPath.add(AgentJar.write(report, AGENT, settings).toString());
        // The parameter has its present name since 3.2.
        String parameter = boot.has("additionalClasspathElements") ? "additionalClasspathElements" : "directories";
        classPath.addAll(0, boot.list(parameter));
        boot.setItems(parameter, classPath.stream().distinct().toList());
    }

    /** Returns what biu writes on the class path, as devtools names files. */
    private static Stream<String> patterns(RunSite site) {
        return RunSite.outputs(site.options())
                .filter(output -> output.startsWith(site.classes()) && !output.equals(site.classes()))
                .map(output -> site.classes().relativize(output).toString().replace(File.separatorChar, '/') + "/**");
    }

    static boolean startsForTests(OtherGoal goal) {
        return goal.is(PLUGIN, "start") && !goal.flag("skip");
    }

    /** @param hasLinks whether biu has built anything that a template may name */
    static void prepareStart(OtherGoal boot, BundleMojo biu, boolean hasLinks) throws MojoFailureException {
        if (hasLinks && boot.flag("addResources")) {
            biu.getLog()
                    .warn("With addResources, spring-boot:start serves src/main/resources as written, without the URLs"
                            + " that biu rewrote. Turn it off in spring-boot-maven-plugin.");
        }
        ProjectLayout layout = new ProjectLayout(boot.project());
        Path page = layout.isWar() ? biu.linkedPage().orElse(null) : null;
        if (page == null) {
            return;
        }
        if (boot.execution().getVersion().matches("[123]\\..*")) {
            throw new BiuException(Diagnostic.error("This page names sources that biu builds, but before version 4,"
                            + " Spring Boot runs a war's pages as they are written.")
                    .at(Location.of(page))
                    .withRemedy("Run the package instead: mvn package, then java -jar on the war."));
        }
        Path folder = layout.buildDirectory().resolve("boot-site");
        biu.bundleInto(folder);
        boot.configure(configuration -> OtherGoal.child(
                        OtherGoal.child(configuration, "environmentVariables"), "WAR_SOURCE_DIRECTORY")
                .setValue(folder.toString()));
    }
}
