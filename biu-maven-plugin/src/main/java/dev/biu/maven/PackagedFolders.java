package dev.biu.maven;

import dev.biu.api.InPlace.Copy;
import dev.biu.api.InPlace.Filtering;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.model.Resource;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** What the resources and war plugins copy into a project's package, and which of it they filter. */
record PackagedFolders(ProjectLayout layout) {

    /** Both plugins never filter these. */
    private static final List<String> BINARY = List.of("jpg", "jpeg", "gif", "bmp", "png");

    List<Copy> all() {
        List<Copy> copies = new ArrayList<>();
        PluginSettings war = PluginSettings.ofWar(layout.project());
        layout.webappSources().ifPresent(sources -> {
            copies.add(new Copy(
                    sources,
                    layout.siteDirectory(),
                    war.items("warSourceIncludes"),
                    war.items("warSourceExcludes"),
                    Filtering.NONE));
            for (Xpp3Dom resource :
                    war.element("webResources").map(Xpp3Dom::getChildren).orElse(new Xpp3Dom[0])) {
                Copy plain = new Copy(
                        layout.resolve(text(resource, "directory")),
                        below(layout.siteDirectory(), text(resource, "targetPath")),
                        PluginSettings.items(resource.getChild("includes")),
                        PluginSettings.items(resource.getChild("excludes")),
                        Filtering.NONE);
                copies.add(plain);
                if (Boolean.parseBoolean(text(resource, "filtering"))) {
                    copies.add(filtered(plain, Filtering.LATER, war));
                }
            }
        });
        PluginSettings resources =
                new PluginSettings(layout.project(), "org.apache.maven.plugins:maven-resources-plugin");
        // In a parallel build, another module may add to its list just now.
        for (Resource resource : new ArrayList<>(layout.project().getResources())) {
            Copy plain = new Copy(
                    layout.resolve(resource.getDirectory()),
                    layout.outputOf(resource),
                    stripped(resource.getIncludes()),
                    stripped(resource.getExcludes()),
                    Filtering.NONE);
            copies.add(plain);
            if (resource.isFiltering()) {
                copies.add(filtered(plain, Filtering.EARLIER, resources));
            }
        }
        return copies;
    }

    private static Copy filtered(Copy plain, Filtering when, PluginSettings plugin) {
        List<String> excludes = new ArrayList<>(plain.excludes());
        Stream.concat(BINARY.stream(), plugin.items("nonFilteredFileExtensions").stream())
                .forEach(extension -> excludes.add("**/*." + extension));
        return new Copy(plain.source(), plain.output(), plain.includes(), excludes, when);
    }

    private static List<String> stripped(List<String> patterns) {
        return patterns.stream().filter(Objects::nonNull).map(String::strip).toList();
    }

    private static Path below(Path folder, String path) {
        return folder.resolve(path.replaceFirst("^/+", "")).normalize();
    }

    private static String text(Xpp3Dom parent, String name) {
        Xpp3Dom child = parent.getChild(name);
        return child == null || child.getValue() == null ? "" : child.getValue().strip();
    }
}
