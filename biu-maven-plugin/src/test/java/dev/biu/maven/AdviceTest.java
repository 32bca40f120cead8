package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.MojoExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.junit.jupiter.api.Test;

@MojoTest(realRepositorySession = true)
class AdviceTest extends MojoFixture {
    @Test
    void providedIsAdvisedForAWebJarThatIsBundledAndNotServed() throws IOException {
        for (String id : List.of(
                "org.webjars:jquery",
                "org.webjars:bootstrap",
                "org.webjars:unused",
                "org.webjars.npm:popperjs__core",
                "org.mvnpm.at.lit:task")) {
            Dependency jar = new Dependency();
            jar.setGroupId(id.substring(0, id.indexOf(':')));
            jar.setArtifactId(id.substring(id.indexOf(':') + 1));
            project.getDependencies().add(jar);
        }
        write(
                "src/main/resources/templates/a.html",
                "<script th:src='@{/webjars/bootstrap/js/bootstrap.js}'></script>");

        assertThat(WebJars.scopeAdvice(project, Set.of("jquery", "bootstrap", "@popperjs/core", "@lit/task")))
                .map(advice -> advice.substring(0, advice.indexOf(' ')))
                .containsExactly("org.webjars:jquery", "org.webjars.npm:popperjs__core", "org.mvnpm.at.lit:task");
    }

    @Test
    @InjectMojo(goal = "bundle")
    void warnsOfAddResources(BundleEntry entry) throws Exception {
        BundleMojo mojo = new BundleMojo(entry);
        mojo.setLog(log);
        Plugin plugin = new Plugin();
        plugin.setArtifactId("spring-boot-maven-plugin");
        MojoExecution run = new MojoExecution(plugin, "run", "default-cli");
        run.setConfiguration(new Xpp3Dom("configuration"));
        OtherGoal boot = new OtherGoal(run, session, project);
        SpringBootPlugin.prepareStart(boot, mojo, true);
        assertThat(logged("warn")).isEmpty();

        boot.configure(
                configuration -> OtherGoal.child(configuration, "addResources").setValue("true"));
        SpringBootPlugin.prepareStart(boot, mojo, true);

        assertThat(logged("warn")).singleElement().asString().contains("addResources");
    }
}
