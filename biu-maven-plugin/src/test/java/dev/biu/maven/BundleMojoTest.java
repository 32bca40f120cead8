package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoParameter;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.apache.maven.plugin.MojoFailureException;
import org.junit.jupiter.api.Test;

/** Runs the goal on sites that need no engine; the invoker projects run the rest. */
@MojoTest(realRepositorySession = true)
class BundleMojoTest extends MojoFixture {

    private static final String LOGO = "<svg xmlns='http://www.w3.org/2000/svg'/>";

    @Test
    @InjectMojo(goal = "bundle")
    void writesTheSiteToTheClassPath(BundleEntry mojo) throws Exception {
        write("src/main/frontend/index.html", "<img src=logo.svg>");
        write("src/main/frontend/logo.svg", LOGO);

        mojo.execute();

        assertThat(directory.resolve("target/classes/META-INF/resources/index.html"))
                .content()
                .matches("<img src=\"?logo-\\w{8}\\.svg\"?>");
        assertThat(logged("warn")).isEmpty();
    }

    @Test
    @InjectMojo(goal = "bundle")
    void aModuleWithoutSourcesSaysSoInOneLine(BundleEntry mojo) throws Exception {
        mojo.execute();

        assertThat(logged("info")).hasSize(1);
        assertThat(directory.resolve("target/classes")).doesNotExist();
    }

    @Test
    @InjectMojo(goal = "bundle")
    @MojoParameter(name = "sourceDirectory", value = "web")
    void aNamedFolderThatIsMissingFailsTheBuild(BundleEntry mojo) {
        assertThatThrownBy(mojo::execute)
                .isInstanceOf(MojoFailureException.class)
                .hasMessage("biu found 1 error, shown above.");

        assertThat(String.join("\n", logged("error"))).contains("web", "sourceDirectory");
    }

    @Test
    @InjectMojo(goal = "bundle")
    @MojoParameter(name = "skip", value = "true")
    void skipWritesNothing(BundleEntry mojo) throws Exception {
        write("src/main/frontend/index.html", "<p>x</p>");

        mojo.execute();

        assertThat(directory.resolve("target")).doesNotExist();
    }

    @Test
    @InjectMojo(goal = "bundle")
    void aPackagingThatCannotServeTheSiteIsAnError(BundleEntry mojo) throws Exception {
        project.setPackaging("ejb");
        write("src/main/frontend/logo.svg", LOGO);
        write("target/classes/templates/a.html", "<img src='/logo.svg'>");

        assertThatThrownBy(mojo::execute).isInstanceOf(MojoFailureException.class);
        assertThat(String.join("\n", logged("error"))).contains("packaging ejb", "outputDirectory");
    }

    @Test
    @InjectMojo(goal = "bundle")
    void templatesAreFoundWhereSpringIsToldToLook(BundleEntry mojo) throws Exception {
        write("src/main/frontend/logo.svg", LOGO);
        write("target/classes/application-live.yml", "spring:\n  thymeleaf:\n    prefix: classpath:/views/shop/\n");
        Path view = write("target/classes/views/shop/a.html", "<img src='/logo.svg'>");
        Path other = write("target/classes/generator/a.html", "<img src='/logo.svg'>");

        mojo.execute();

        assertThat(view).content().matches("<img src='/logo-\\w{8}\\.svg'>");
        assertThat(other).hasContent("<img src='/logo.svg'>");
    }

    @Test
    @InjectMojo(goal = "bundle")
    void aSrcFolderWithJavaIsNoSite(BundleEntry mojo) throws Exception {
        write("src/shop/Cart.java", "");
        write("src/shop/Cart.html", "<p>x</p>");
        write("src/hibernate.cfg.xml", "<password/>");

        mojo.execute();

        assertThat(directory.resolve("target/classes")).doesNotExist();
    }
}
