package dev.biu.bundle.transform;

import dev.biu.source.Layout;
import dev.biu.source.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The places where a tool's configuration may stand, best first: from the source folder up to the project's. */
record ConfigFiles(Project project, List<Path> candidates) {
    private static final List<String> SCRIPTS = List.of("js", "cjs", "mjs", "ts", "cts", "mts");

    /** A name that ends in a star stands for a script in any language. */
    static ConfigFiles named(Project project, String... names) {
        Set<Path> folders = new LinkedHashSet<>();
        Layout layout = project.layout();
        for (Path folder = layout.source();
                folder != null && folder.startsWith(layout.project());
                folder = folder.getParent()) {
            folders.add(folder);
        }
        folders.addAll(List.of(layout.source(), layout.project()));
        List<Path> candidates = new ArrayList<>();
        for (Path folder : folders) {
            for (String name : names) {
                for (String extension : name.endsWith("*") ? SCRIPTS : List.of("")) {
                    candidates.add(folder.resolve(name.replace("*", extension)));
                }
            }
        }
        return new ConfigFiles(project, candidates);
    }

    List<Path> present() {
        return candidates.stream()
                .filter(file -> project.tree().stamp(file).isFile())
                .toList();
    }

    /** Returns the path of the first that exists, or else an empty text. */
    String first() {
        return present().stream().findFirst().map(Path::toString).orElse("");
    }
}
