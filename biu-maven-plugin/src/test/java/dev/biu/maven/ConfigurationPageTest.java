package dev.biu.maven;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.Option;
import dev.biu.api.Options;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.api.plugin.testing.InjectMojo;
import org.apache.maven.api.plugin.testing.MojoTest;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugin.descriptor.PluginDescriptorBuilder;
import org.codehaus.plexus.component.configurator.BasicComponentConfigurator;
import org.codehaus.plexus.component.configurator.expression.DefaultExpressionEvaluator;
import org.codehaus.plexus.configuration.xml.XmlPlexusConfiguration;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.codehaus.plexus.util.xml.Xpp3DomBuilder;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds docs/configuration.md to the plugin descriptor, and the descriptor to the core's options. */
@MojoTest
class ConfigurationPageTest extends MojoFixture {

    /** The options that come from the project or the goal, and not from a parameter. */
    private static final List<Option<?>> DERIVED = List.of(
            Option.BUILD_DIRECTORY,
            Option.JAVA_DIRECTORIES,
            Option.PACKAGED_DIRECTORIES,
            Option.COPIED_DIRECTORIES,
            Option.OTHER_BUILDS,
            Option.PART,
            Option.ROOT_DIRECTORY,
            Option.WEB_JARS,
            Option.TRANSITIVE_WEB_JARS,
            Option.JAVA_HOOKS,
            Option.DEVELOPMENT);

    private static final Map<String, String> DOCUMENTED_DEFAULTS = new TreeMap<>();
    private static String page;
    private static PluginDescriptor plugin;

    @BeforeAll
    static void read() throws Exception {
        page = Files.readString(Path.of("../docs/configuration.md"));
        Pattern.compile("(?m)^\\| `(\\w+)` \\| ([^|]+) \\|")
                .matcher(page)
                .results()
                .forEach(row -> DOCUMENTED_DEFAULTS.put(row.group(1), row.group(2)));
        try (Reader descriptor = Files.newBufferedReader(Path.of("target/classes/META-INF/maven/plugin.xml"))) {
            plugin = new PluginDescriptorBuilder().build(descriptor);
        }
    }

    @Test
    void listsEveryGoalAndParameter() {
        assertThat(DOCUMENTED_DEFAULTS.keySet())
                .containsExactlyInAnyOrderElementsOf(
                        parameters().map(Parameter::getName).distinct().toList());
        assertThat(plugin.getMojos()).allSatisfy(goal -> {
            assertThat(page).contains("| `biu:" + goal.getGoal() + "` |");
            assertThat(goal.isThreadSafe()).isTrue();
        });
    }

    @Test
    void everyOptionIsAParameterAndEverySimpleOneAProperty() {
        Map<String, Parameter> parameters = plugin.getMojo("bundle").getParameterMap();

        assertThat(settable()).allSatisfy(option -> {
            assertThat(parameters).containsKey(option.name());
            assertThat(parameters.get(option.name()).getExpression())
                    .isEqualTo(option.isSimple() || option == Option.IN_PLACE ? "${biu." + option.name() + "}" : null);
        });
    }

    /** A default in words depends on the project or the environment; one in code font, or "none", is literal. */
    @Test
    @InjectMojo(goal = "bundle")
    void literalDefaultsAreTheRealOnes(BundleEntry mojo) {
        Options defaults = options(mojo);
        List<Option<?>> literal = settable()
                .filter(option -> DOCUMENTED_DEFAULTS.get(option.name()).matches("`[^`]+`|none"))
                .toList();

        assertThat(literal)
                .hasSizeGreaterThan(30)
                .allSatisfy(option -> assertThat(DOCUMENTED_DEFAULTS.get(option.name()))
                        .as(option.name())
                        .isEqualTo(shown(defaults.get(option))));
    }

    @Test
    @InjectMojo(goal = "bundle")
    void theExamplesAreValidAndChangeEveryOption(BundleEntry mojo) throws Exception {
        write("src/main/resources/assets/app.js", "");
        Options defaults = options(mojo);
        for (String example : Pattern.compile("(?s)```xml\\s+(<configuration>.*?)```")
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList()) {
            Xpp3Dom xml = Xpp3DomBuilder.build(new StringReader(example));
            new BasicComponentConfigurator()
                    .configureComponent(mojo, new XmlPlexusConfiguration(xml), new DefaultExpressionEvaluator(), null);
        }
        Options options = options(mojo);

        assertThat(settable())
                .allSatisfy(option -> assertThat((Object) options.get(option))
                        .as(option.name())
                        .isNotEqualTo(defaults.get(option)));
    }

    @Test
    void theManualAndTheExamplesNameThisVersion() throws IOException {
        for (String file : List.of("docs/configuration.md", "examples/site/pom.xml", "examples/spring-boot/pom.xml")) {
            assertThat(Files.readString(Path.of("..", file)))
                    .as(file)
                    .containsIgnoringWhitespaces("biu-maven-plugin</artifactId><version>" + plugin.getVersion() + "<");
        }
    }

    private static Stream<Option<?>> settable() {
        return Option.all().stream().filter(option -> !DERIVED.contains(option));
    }

    private static Stream<Parameter> parameters() {
        return plugin.getMojos().stream()
                .filter(goal -> !goal.getGoal().equals("help"))
                .map(MojoDescriptor::getParameters)
                .flatMap(List::stream)
                .filter(Parameter::isEditable);
    }

    private static String shown(Object value) {
        if (value.equals(List.of()) || value.equals(Map.of()) || value.equals(Optional.empty())) {
            return "none";
        }
        return "`" + value.toString().replaceAll("^\\[|]$", "") + "`";
    }
}
