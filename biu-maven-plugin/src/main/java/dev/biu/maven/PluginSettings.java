package dev.biu.maven;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/**
 * The configuration of a plugin in a project's POM. That of an execution comes first.
 *
 * @param key the plugin's group and artifact
 */
record PluginSettings(MavenProject project, String key) {

    static PluginSettings ofWar(MavenProject project) {
        return new PluginSettings(project, "org.apache.maven.plugins:maven-war-plugin");
    }

    Optional<Xpp3Dom> element(String name) {
        Plugin plugin = project.getPlugin(key);
        List<ConfigurationContainer> holders = new ArrayList<>();
        if (plugin != null) {
            holders.addAll(plugin.getExecutions());
            holders.add(plugin);
        }
        for (ConfigurationContainer holder : holders) {
            Xpp3Dom setting =
                    holder.getConfiguration() instanceof Xpp3Dom configuration ? configuration.getChild(name) : null;
            if (setting != null && (setting.getValue() != null || setting.getChildCount() > 0)) {
                return Optional.of(setting);
            }
        }
        return Optional.empty();
    }

    Optional<String> text(String name) {
        return element(name).map(Xpp3Dom::getValue);
    }

    List<String> items(String name) {
        return items(element(name).orElse(null));
    }

    /** Reads a list that is written as elements, or as text with commas. */
    static List<String> items(@Nullable Xpp3Dom list) {
        if (list == null) {
            return List.of();
        }
        return Stream.concat(Stream.of(list), Arrays.stream(list.getChildren()))
                .flatMap(element -> Stream.ofNullable(element.getValue()))
                .flatMap(text -> split(text).stream())
                .toList();
    }

    static List<String> split(String text) {
        return Arrays.stream(text.split(",|\\R"))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }
}
