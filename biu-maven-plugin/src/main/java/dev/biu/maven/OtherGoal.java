package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluator;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** A goal of another plugin, as Maven is about to run it. */
record OtherGoal(MojoExecution execution, MavenSession session, MavenProject project) {
    static OtherGoal of(ExecutionEvent event) {
        return new OtherGoal(event.getMojoExecution(), event.getSession(), event.getProject());
    }

    boolean is(String artifact, String... goals) {
        return execution.getArtifactId().equals(artifact)
                && (goals.length == 0 || List.of(goals).contains(execution.getGoal()));
    }

    /** Returns the value that the goal gets for a parameter, with its default and the properties of this moment. */
    String text(String parameter) {
        Xpp3Dom setting = execution.getConfiguration() == null
                ? null
                : execution.getConfiguration().getChild(parameter);
        if (setting == null) {
            return "";
        }
        try {
            ExpressionEvaluator evaluator = new PluginParameterExpressionEvaluator(session, execution);
            Object value = evaluator.evaluate(setting.getValue());
            return Objects.toString(
                            value == null ? evaluator.evaluate(setting.getAttribute("default-value")) : value, "")
                    .strip();
        } catch (ExpressionEvaluationException e) {
            throw new BiuException(
                    Diagnostic.error("Cannot evaluate " + parameter + " of " + execution.getArtifactId() + ": "
                            + e.getMessage()),
                    e);
        }
    }

    List<String> items(String parameter) {
        return PluginSettings.items(
                        execution.getConfiguration() == null
                                ? null
                                : execution.getConfiguration().getChild(parameter))
                .stream()
                .filter(item -> !item.startsWith("${"))
                .toList();
    }

    /** Returns a list that is written as elements, or comes from a property. */
    List<String> list(String parameter) {
        Xpp3Dom setting = execution.getConfiguration().getChild(parameter);
        return setting == null || setting.getChildCount() == 0
                ? PluginSettings.split(text(parameter))
                : PluginSettings.items(setting);
    }

    /** Tells whether this version of the goal has a parameter. */
    boolean has(String parameter) {
        return execution.getMojoDescriptor().getParameterMap().containsKey(parameter);
    }

    void setItems(String parameter, List<String> items) {
        configure(configuration -> setItems(configuration, parameter, items));
    }

    /** The list becomes the last child, so that its setter is the last to be called. */
    static void setItems(Xpp3Dom parent, String name, List<String> items) {
        Optional.ofNullable(parent.getChild(name))
                .map(List.of(parent.getChildren())::indexOf)
                .ifPresent(parent::removeChild);
        Xpp3Dom list = new Xpp3Dom(name);
        for (String item : items) {
            Xpp3Dom element = new Xpp3Dom("item");
            element.setValue(item);
            list.addChild(element);
        }
        parent.addChild(list);
    }

    boolean flag(String parameter) {
        return Boolean.parseBoolean(text(parameter));
    }

    Path path(String parameter) {
        return new ProjectLayout(project).resolve(text(parameter));
    }

    /** Changes the configuration of this run of the goal. */
    void configure(Consumer<Xpp3Dom> change) {
        Xpp3Dom configuration = new Xpp3Dom(execution.getConfiguration());
        change.accept(configuration);
        execution.setConfiguration(configuration);
    }

    static Xpp3Dom child(Xpp3Dom parent, String name) {
        if (parent.getChild(name) == null) {
            parent.addChild(new Xpp3Dom(name));
        }
        return parent.getChild(name);
    }
}
