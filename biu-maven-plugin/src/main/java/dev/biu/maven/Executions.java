package dev.biu.maven;

import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Reads and adds the executions of biu in a POM. Compiled for Java 8, like the {@link GoalEntry entries}. */
final class Executions {

    static final String PLUGIN = "dev.biu:biu-maven-plugin";

    private Executions() {}

    static boolean isExtension(Plugin plugin) {
        return plugin.getKey().equals(PLUGIN) && plugin.isExtensions();
    }

    static boolean runs(Plugin plugin, String goal) {
        for (PluginExecution execution : plugin.getExecutions()) {
            if (execution.getGoals().contains(goal)) {
                return true;
            }
        }
        return false;
    }

    static void add(Plugin plugin, String id, String goal, String phase, int priority) {
        PluginExecution execution = new PluginExecution();
        execution.setId(id);
        execution.addGoal(goal);
        execution.setPhase(phase);
        execution.setPriority(priority);
        // Maven has already handed the plugin's configuration to the executions that it knew.
        if (plugin.getConfiguration() instanceof Xpp3Dom && !goal.equals("restore")) {
            execution.setConfiguration(new Xpp3Dom((Xpp3Dom) plugin.getConfiguration()));
        }
        plugin.addExecution(execution);
        plugin.flushExecutionMap();
    }
}
