package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.plugin.BuildPluginManager;
import org.apache.maven.plugin.InvalidPluginDescriptorException;
import org.apache.maven.plugin.MavenPluginManager;
import org.apache.maven.plugin.Mojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoNotFoundException;
import org.apache.maven.plugin.PluginConfigurationException;
import org.apache.maven.plugin.PluginDescriptorParsingException;
import org.apache.maven.plugin.PluginManagerException;
import org.apache.maven.plugin.PluginResolutionException;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.codehaus.plexus.PlexusContainer;
import org.codehaus.plexus.component.repository.exception.ComponentLookupException;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.graph.DependencyNode;

/** Configures the goal {@code bundle} of modules in which Maven has not run it, and may never. */
record ConfiguredGoals(PlexusContainer container, MavenSession session) {

    private static final String GOAL = "bundle";

    /**
     * Returns that of each execution, in the order of the modules.
     *
     * @param modules those without the plugin are passed over
     * @return nothing if the first loads the plugin apart, since that copy of it then does the same
     */
    List<BundleMojo> of(List<MavenProject> modules) {
        List<MavenProject> users = modules.stream()
                .filter(module -> module.getPlugin(Executions.PLUGIN) != null)
                .toList();
        try {
            return users.isEmpty() ? List.of() : configure(users);
        } catch (ComponentLookupException
                | MojoNotFoundException
                | PluginResolutionException
                | PluginDescriptorParsingException
                | InvalidPluginDescriptorException
                | PluginManagerException
                | PluginConfigurationException
                | DependencyResolutionException e) {
            throw new BiuException(Diagnostic.error("Cannot set up the dev loop: " + e.getMessage()), e);
        }
    }

    private List<BundleMojo> configure(List<MavenProject> modules)
            throws ComponentLookupException, MojoNotFoundException, PluginResolutionException,
                    PluginDescriptorParsingException, InvalidPluginDescriptorException, PluginManagerException,
                    PluginConfigurationException, DependencyResolutionException {
        MavenPluginManager plugins = container.lookup(MavenPluginManager.class);
        MavenProject first = modules.get(0);
        MojoDescriptor descriptor = plugins.getMojoDescriptor(
                first.getPlugin(Executions.PLUGIN),
                GOAL,
                first.getRemotePluginRepositories(),
                session.getRepositorySession());
        ClassLoader loader =
                container.lookup(BuildPluginManager.class).getPluginRealm(in(first), descriptor.getPluginDescriptor());
        if (!loader.equals(BundleMojo.class.getClassLoader())) {
            return List.of();
        }
        List<BundleMojo> goals = new ArrayList<>();
        for (MavenProject module : modules) {
            collectDependencies(module);
            for (ConfigurationContainer settings : executions(module.getPlugin(Executions.PLUGIN))) {
                MojoExecution execution = new MojoExecution(descriptor, configuration(descriptor, settings));
                BundleEntry entry = (BundleEntry) plugins.getConfiguredMojo(Mojo.class, in(module), execution);
                BundleMojo goal = new BundleMojo(entry);
                goal.setLog(entry.getLog());
                goals.add(goal);
            }
        }
        return goals;
    }

    private static List<ConfigurationContainer> executions(Plugin plugin) {
        List<ConfigurationContainer> executions = plugin.getExecutions().stream()
                .filter(execution -> execution.getGoals().contains(GOAL))
                .map(ConfigurationContainer.class::cast)
                .toList();
        return executions.isEmpty() ? List.of(plugin) : executions;
    }

    /** Gives each parameter what the POM says, or else its property and default. */
    private static Xpp3Dom configuration(MojoDescriptor descriptor, ConfigurationContainer settings) {
        Xpp3Dom written = settings.getConfiguration() instanceof Xpp3Dom given
                ? new Xpp3Dom(given)
                : new Xpp3Dom("configuration");
        Xpp3Dom configuration = new Xpp3Dom("configuration");
        for (String name : descriptor.getParameterMap().keySet()) {
            PlexusConfiguration declared = descriptor.getMojoConfiguration().getChild(name);
            Xpp3Dom fallback = new Xpp3Dom(name);
            fallback.setValue(declared.getValue());
            Optional.ofNullable(declared.getAttribute("default-value"))
                    .ifPresent(value -> fallback.setAttribute("default-value", value));
            if (written.getChild(name) != null
                    || fallback.getValue() != null
                    || fallback.getAttributeNames().length > 0) {
                configuration.addChild(Xpp3Dom.mergeXpp3Dom(written.getChild(name), fallback, true));
            }
        }
        return configuration;
    }

    /** A module outside the reactor does not know its WebJars yet. */
    private void collectDependencies(MavenProject module)
            throws ComponentLookupException, DependencyResolutionException {
        if (session.getProjects().contains(module)) {
            return;
        }
        DependencyNode graph = container
                .lookup(ProjectDependenciesResolver.class)
                .resolve(new DefaultDependencyResolutionRequest(module, session.getRepositorySession())
                        .setResolutionFilter((node, parents) -> false))
                .getDependencyGraph();
        Set<Artifact> artifacts = new LinkedHashSet<>();
        RepositoryUtils.toArtifacts(artifacts, graph.getChildren(), List.of(module.getId()), null);
        module.setArtifacts(artifacts);
    }

    private MavenSession in(MavenProject module) {
        MavenSession own = session.clone();
        own.setCurrentProject(module);
        return own;
    }
}
