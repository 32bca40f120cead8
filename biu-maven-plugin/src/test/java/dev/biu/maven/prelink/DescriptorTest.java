package dev.biu.maven.prelink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.maven.plugin.descriptor.PluginDescriptorBuilder;
import org.junit.jupiter.api.Test;

class DescriptorTest {
    @Test
    void mavenReadsTheSameParametersFromTheShortenedDescriptor() throws Exception {
        String whole = Files.readString(Path.of("target/classes", Descriptor.PATH));

        String shortened = Descriptor.shortened(whole);

        assertThat(shortened.length()).isLessThan(whole.length() * 3 / 4);
        assertThat(parameters(shortened)).isNotEmpty().isEqualTo(parameters(whole));
    }

    private static List<String> parameters(String xml) throws Exception {
        return new PluginDescriptorBuilder()
                .build(new StringReader(xml)).getMojos().stream()
                        .filter(goal -> goal.getParameters() != null)
                        .flatMap(goal -> goal.getParameters().stream()
                                .map(parameter -> goal.getGoal() + " " + parameter.getName() + " " + parameter.getType()
                                        + parameter.isRequired() + parameter.isEditable() + parameter.getExpression()
                                        + parameter.getDefaultValue() + parameter.getDescription()))
                        .toList();
    }
}
