package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Copying;
import dev.biu.api.InPlace.Folder;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;

/** Finds the folders that an application serves, in this module and in those that are packaged with it. */
record InPlaceFolders(ProjectLayout layout, MavenSession session) {
    private static final String PLUGIN = "dev.biu:biu-maven-plugin";
    private static final String NAME = "inPlace";

    /** @param named the parameter's items; empty for the default */
    InPlace read(List<String> named, Options options) {
        List<Folder> folders = folders(layout, named);
        List<Diagnostic> missing = folders.stream()
                .filter(folder -> !isDefault(named) && !Files.isDirectory(folder.source()))
                .map(folder -> Diagnostic.error("The folder " + folder.source() + " does not exist.")
                        .withRemedy("Create it, or correct the parameter " + NAME + "."))
                .toList();
        if (!missing.isEmpty()) {
            throw new BiuException(missing, null);
        }
        List<Folder> all = new ArrayList<>(folders);
        options.get(Option.TEMPLATE_DIRECTORIES).forEach(each -> all.add(new Folder(each.source(), each.output())));
        Map<Path, Copying> copying = new HashMap<>();
        for (Folder folder : all) {
            if (Files.exists(folder.source())
                    ? layout.copyOf(folder.source()).equals(Optional.of(folder.output()))
                    : layout.isMade(folder.output())) {
                layout.copying(folder.output()).ifPresent(state -> copying.put(folder.output(), state));
            }
        }
        Path site = options.get(Option.OUTPUT_DIRECTORY);
        layout.copying(site).ifPresent(state -> copying.put(site, state));
        // Spring Boot runs and tests a war from its classes.
        boolean needsCopy =
                layout.isWar() && site.startsWith(layout.explodedWar()) && SpringBootPlugin.isUsed(layout.project());
        return new InPlace(
                folders,
                copying,
                isOff(named) || all.isEmpty() ? InPlace.Neighbours.NONE : neighbours(),
                layout.stage().improves(),
                Optional.of(layout.classes()
                                .resolve("META-INF/resources")
                                .resolve(needsCopy ? layout.explodedWar().relativize(site) : Path.of("")))
                        .filter(unused -> needsCopy));
    }

    private static boolean isOff(List<String> named) {
        return named.size() == 1 && named.get(0).equalsIgnoreCase("false");
    }

    private static boolean isDefault(List<String> named) {
        return named.isEmpty() || (named.size() == 1 && named.get(0).equalsIgnoreCase("true"));
    }

    private static List<Folder> folders(ProjectLayout module, List<String> named) {
        if (isOff(named) || module.project().getPackaging().equals("pom")) {
            return List.of();
        }
        if (!isDefault(named)) {
            return named.stream()
                    .map(module::resolve)
                    .map(source -> new Folder(source, module.templates(source).output()))
                    .toList();
        }
        List<Folder> folders = new ArrayList<>();
        InPlace.CLASS_PATH_ROOTS.forEach(name -> folders.addAll(module.onClassPath(name)));
        folders.addAll(module.webapp());
        return folders;
    }

    private InPlace.Neighbours neighbours() {
        Reactor reactor = new Reactor(session, layout.project());
        List<Folder> folders = new ArrayList<>();
        List<Path> templates = new ArrayList<>();
        for (MavenProject project : reactor.packagedTogether()) {
            ProjectLayout module = new ProjectLayout(project);
            List<String> named = new PluginSettings(project, PLUGIN).items(NAME);
            folders(module, isOff(named) ? List.of() : named).stream()
                    .filter(folder -> Files.isDirectory(folder.source()))
                    .forEach(folder -> folders.add(new Folder(folder.source(), beside(folder.output(), module))));
            module.defaultTemplates().stream()
                    .map(TemplateDirectory::source)
                    .filter(source ->
                            folders.stream().noneMatch(folder -> folder.source().equals(source)))
                    .forEach(templates::add);
        }
        return new InPlace.Neighbours(folders, templates, reactor.hasUsers());
    }

    /** Returns where this module puts a file so that it is served with those of another module's folder. */
    private Path beside(Path output, ProjectLayout module) {
        return output.startsWith(module.classes()) && !output.equals(module.siteDirectory())
                ? layout.classes().resolve(module.classes().relativize(output))
                : layout.siteDirectory();
    }
}
