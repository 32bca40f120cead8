package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.TemplateDirectory;
import java.io.IOException;
import java.io.StringReader;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@MojoTest
class ProjectLayoutTest extends MojoFixture {

    @ParameterizedTest
    @CsvSource({"jar,target/classes/META-INF/resources", "war,target/shop-1", "pom,target/dist"})
    @InjectMojo(goal = "bundle")
    void putsTheSiteWhereThePackagingServesIt(String packaging, String site, BundleEntry mojo) {
        project.setPackaging(packaging);

        assertThat(options(mojo).get(Option.OUTPUT_DIRECTORY)).isEqualTo(directory.resolve(site));
    }

    @Test
    @InjectMojo(goal = "bundle")
    void findsTheConventionalTemplateFoldersThatExist(BundleEntry mojo) throws IOException {
        write("src/main/jte/a.jte", "");
        write("src/main/webapp/a.jsp", "");
        assertThat(options(mojo).get(Option.TEMPLATE_DIRECTORIES))
                .containsExactly(templates("src/main/jte", "target/classes/jte"));

        write("src/main/resources/templates/a.html", "");
        project.setPackaging("war");
        assertThat(options(mojo).get(Option.TEMPLATE_DIRECTORIES))
                .containsExactly(
                        templates("src/main/resources/templates", "target/classes/templates"),
                        templates("src/main/jte", "target/classes/jte"),
                        templates("src/main/webapp", "target/shop-1"));
    }

    @Test
    @InjectMojo(goal = "bundle")
    void followsTheFoldersOfTheWarPlugin(BundleEntry mojo) throws Exception {
        Plugin war = new Plugin();
        war.setArtifactId("maven-war-plugin");
        war.setConfiguration(Xpp3DomBuilder.build(new StringReader("<configuration>"
                + "<warSourceDirectory>WebContent</warSourceDirectory><webappDirectory>target/web</webappDirectory>"
                + "</configuration>")));
        project.getBuild().addPlugin(war);
        project.setPackaging("war");
        write("WebContent/a.jsp", "");

        assertThat(options(mojo).get(Option.OUTPUT_DIRECTORY)).isEqualTo(directory.resolve("target/web"));
        assertThat(options(mojo).get(Option.TEMPLATE_DIRECTORIES))
                .containsExactly(templates("WebContent", "target/web"));
    }

    @Test
    @InjectMojo(goal = "bundle", pom = CONFIGURATION + """
                    <templateDirectories>
                      <directory>src/main/resources/app/views</directory>
                      <directory><source>mail</source><output>target/mail</output></directory>
                    </templateDirectories>
                    """ + END)
    void sendsNamedTemplatesWhereTheirResourceFolderGoes(BundleEntry mojo) {
        project.getResources().get(0).setTargetPath("web");

        assertThat(options(mojo).get(Option.TEMPLATE_DIRECTORIES))
                .containsExactly(
                        templates("src/main/resources/app/views", "target/classes/web/app/views"),
                        templates("mail", "target/mail"));
    }

    @Test
    @InjectMojo(goal = "bundle")
    void takesTemplateFoldersFromTheProperty(BundleEntry mojo) {
        project.getProperties().setProperty("biu.templateDirectories", "src/main/views, mail");

        assertThat(options(mojo).get(Option.TEMPLATE_DIRECTORIES))
                .containsExactly(
                        templates("src/main/views", "target/classes/views"), templates("mail", "target/classes/mail"));
    }

    @Test
    @InjectMojo(goal = "bundle", pom = CONFIGURATION + "<templateDirectories/>" + END)
    void anEmptyElementTurnsTemplatesOff(BundleEntry mojo) throws IOException {
        write("src/main/resources/templates/a.html", "");

        assertThat(options(mojo).get(Option.TEMPLATE_DIRECTORIES)).isEmpty();
    }

    @Test
    @InjectMojo(goal = "bundle")
    void theTopLevelProjectIsAnAggregatorAboveButNoOtherPom(BundleEntry mojo) throws IOException {
        write("../pom.xml", "<project><modules><module>other</module></modules></project>");
        assertThat(options(mojo).get(Option.ROOT_DIRECTORY)).isEqualTo(directory);

        write("../pom.xml", "<project><modules><module> ./shop/ </module></modules></project>");
        assertThat(options(mojo).get(Option.ROOT_DIRECTORY)).isEqualTo(directory.getParent());
    }

    @Test
    @InjectMojo(goal = "bundle")
    void theTopLevelProjectIsAParentAboveButNoParentElsewhere(BundleEntry mojo) {
        MavenProject parent = new MavenProject();
        project.setParent(parent);
        parent.setFile(directory.resolveSibling("parent/pom.xml").toFile());
        assertThat(options(mojo).get(Option.ROOT_DIRECTORY)).isEqualTo(directory);

        parent.setFile(directory.resolveSibling("pom.xml").toFile());
        assertThat(options(mojo).get(Option.ROOT_DIRECTORY)).isEqualTo(directory.getParent());
    }

    private TemplateDirectory templates(String source, String output) {
        return new TemplateDirectory(directory.resolve(source), directory.resolve(output));
    }
}
