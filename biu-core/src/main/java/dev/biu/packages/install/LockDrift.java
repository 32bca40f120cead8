package dev.biu.packages.install;

import dev.biu.api.Diagnostic;
import dev.biu.packages.foreign.LockedProject;
import dev.biu.packages.foreign.Need;
import dev.biu.packages.foreign.Origin;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.PackageNames;
import dev.biu.packages.semver.Version;
import dev.biu.source.Layout;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Finds where a node_modules that another manager filled has fallen behind its lock file, as after a "git pull". */
final class LockDrift {
    private static final int MAX_NAMED = 5;

    private LockDrift() {}

    private record Dependent(Path folder, List<Need> needs) {}

    /** Returns one error, or none. What is absent does not count: it is installed aside, or fails its import. */
    static List<Diagnostic> of(LockedProject project, Path member, List<Need> declared) {
        Set<String> differing = new TreeSet<>();
        Set<String> seen = new HashSet<>();
        Deque<Dependent> open = new ArrayDeque<>(List.of(new Dependent(member, declared)));
        while (!open.isEmpty()) {
            Dependent dependent = open.remove();
            for (Need need : dependent.needs()) {
                Optional<Path> folder = Optional.of(need.name())
                        .filter(name -> need.kind() == Need.Kind.REQUIRED && PackageNames.isValid(name))
                        .flatMap(name -> NodeModules.find(dependent.folder(), name))
                        .map(Layout::real)
                        .filter(real -> need.target().origin() instanceof Origin.Download
                                && real.toString().contains(NodeModules.NAME));
                if (folder.isEmpty() || !seen.add(folder.get() + " " + need.target())) {
                    continue;
                }
                Manifest installed = NodeModules.manifest(folder.get(), need.name());
                String locked = need.target().manifest().version();
                if (Version.same(installed.version(), locked)
                        || installed.version().isEmpty()
                        || Version.parse(locked).isEmpty()) {
                    open.add(new Dependent(folder.get(), need.target().needs()));
                } else {
                    differing.add(installed + " in place of " + locked);
                }
            }
        }
        String named = differing.stream().limit(MAX_NAMED).collect(Collectors.joining(", "))
                + (differing.size() > MAX_NAMED ? " and " + (differing.size() - MAX_NAMED) + " more" : "");
        return differing.isEmpty()
                ? List.of()
                : List.of(project.error("node_modules is not what "
                        + project.lockFile().getFileName() + " locks: it has " + named + "."));
    }
}
