package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Finds the front ends that another plugin still builds. */
final class OtherBuilds {
    private static final Pattern NODE_TOOL =
            Pattern.compile("(?i)(?:.*[/\\\\])?(?:npm|npx|pnpm|yarn|bun|node|ng|vite|\\$\\{.*})(?:\\.\\w+)?");
    private static final Pattern BUILDS_NOTHING = Pattern.compile(
            "(?s)(?:install|ci|i|config|audit|--version|-v|(?:run(?:-script)? )?\\S*(?:test|lint|check|format|e2e)\\S*)(?: .*)?|(?:--.*)?");

    private OtherBuilds() {}

    /** Returns their folders, each with the name of the tool. */
    static Map<Path, String> of(ProjectLayout layout) {
        Map<Path, String> builds = new HashMap<>();
        for (Plugin plugin : layout.project().getBuildPlugins()) {
            for (PluginExecution step : plugin.getExecutions()) {
                if (builds(plugin.getArtifactId(), step)) {
                    builds.put(layout.resolve(text(step, "workingDirectory")), plugin.getArtifactId());
                }
            }
        }
        if (layout.project().getDependencies().stream()
                .anyMatch(each -> each.getArtifactId().equals("quarkus-quinoa"))) {
            builds.put(layout.resolve(quinoaFolder(layout)), "Quinoa");
        }
        return builds;
    }

    private static boolean builds(String plugin, PluginExecution step) {
        if ("none".equals(step.getPhase()) || text(step, "skip").equals("true")) {
            return false;
        }
        String arguments = (text(step, "arguments") + " " + text(step, "commandlineArgs")).strip();
        boolean runsScript = !BUILDS_NOTHING.matcher(arguments).matches();
        return switch (plugin) {
            case "frontend-maven-plugin" ->
                step.getGoals().stream()
                        .anyMatch(goal -> goal.matches("webpack|gulp|grunt|ember")
                                || (runsScript && !goal.startsWith("install-")));
            case "exec-maven-plugin" ->
                runsScript && NODE_TOOL.matcher(text(step, "executable")).matches();
            default -> false;
        };
    }

    private static String text(PluginExecution step, String parameter) {
        Xpp3Dom setting =
                step.getConfiguration() instanceof Xpp3Dom configuration ? configuration.getChild(parameter) : null;
        return String.join(" ", PluginSettings.items(setting));
    }

    private static String quinoaFolder(ProjectLayout layout) {
        Properties settings = new Properties();
        Path file = layout.resolve("src/main/resources/application.properties");
        try (InputStream in = Files.exists(file) ? Files.newInputStream(file) : InputStream.nullInputStream()) {
            settings.load(in);
        } catch (IOException e) {
            throw new BiuException(
                    Diagnostic.error("Cannot read this file: " + e.getMessage()).at(Location.of(file)), e);
        }
        return settings.getProperty("quarkus.quinoa.ui-dir", "src/main/webui").strip();
    }
}
