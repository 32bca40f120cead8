package dev.biu.packages.install;

import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.packages.foreign.LockedGraph;
import dev.biu.packages.foreign.LockedPackage;
import dev.biu.packages.foreign.LockedProject;
import dev.biu.packages.foreign.Need;
import dev.biu.packages.project.Manager;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.project.Workspaces;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.tree.NodePlatform;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A project whose lock file biu follows and never writes: that of pnpm, Yarn or Bun, or npm's where there are members or
 * local packages. Taking it parses no lock file.
 */
public final class LockFollower {
    private final InstallRoot home;
    private final PackageJson packageJson;
    private final Manager manager;
    private final LockedProject project;
    private @Nullable LockedGraph graph;

    private LockFollower(InstallRoot home, PackageJson packageJson, Manager manager) {
        this.home = home;
        this.packageJson = packageJson;
        this.manager = manager;
        Map<String, PackageJson> members = new LinkedHashMap<>();
        Function<Path, PackageJson> read = folder ->
                folder.equals(home.directory()) ? packageJson : home.at(folder).packageJson();
        PackageJson root = read.apply(manager.top());
        members.put("", root);
        Workspaces.membersOf(manager.top(), root.source().json())
                .forEach(member -> members.put(member, read.apply(manager.top().resolve(member))));
        members.putIfAbsent(member(), packageJson);
        project = new LockedProject(manager.top(), manager.command(), manager.lockFile(), members);
    }

    public static Optional<LockFollower> of(InstallRoot home, PackageJson packageJson) {
        Manager manager = Manager.of(home.directory(), packageJson.source().json());
        return isFollowed(packageJson, manager)
                ? Optional.of(new LockFollower(home, packageJson, manager))
                : Optional.empty();
    }

    private static boolean isFollowed(PackageJson packageJson, Manager manager) {
        Path lockFile = manager.lockFile();
        if (!manager.command().matches("npm|pnpm|yarn|bun") || lockFile.endsWith("bun.lockb")) {
            return false;
        }
        if (manager.workspace() || (!manager.command().equals("npm") && Files.exists(lockFile))) {
            return true;
        }
        // Once npm has made the links, biu can share its lock file as in any other project.
        Path top = manager.top();
        return !Files.exists(top.resolve(NodeModules.NAME).resolve(".package-lock.json"))
                && packageJson.declared().entrySet().stream()
                        .anyMatch(each -> LockedProject.isLocal(each.getValue())
                                && (Files.exists(FollowedTree.file(top))
                                        || NodeModules.find(top, each.getKey()).isEmpty()));
    }

    /** Tells whether installing is up to biu. A workspace above the top-level project is never written to. */
    public boolean installs() {
        if (manager.ownsFolder()) {
            return !manager.workspace() && !absent().isEmpty();
        }
        return manager.top().equals(home.directory())
                || manager.top().startsWith(home.options().get(Option.ROOT_DIRECTORY));
    }

    /** Tells whether node_modules is what biu made of the files as they now are. */
    public boolean isCurrent() {
        FollowedTree tree = FollowedTree.read(base());
        try {
            return tree.state().equals(state(tree.sources()))
                    && installed().allMatch(folder -> NodeModules.isPackage(folder) || Folders.isLink(folder));
        } catch (IOException e) {
            throw Failures.cannot("read", project.lockFile(), e);
        }
    }

    /** Returns an error for each way in which the lock file is not what the package.json files ask for. */
    public List<Diagnostic> mismatches() {
        return graph().mismatches();
    }

    /** Returns an error for each package that another manager installed in a version other than the locked one. */
    public List<Diagnostic> drift() {
        return manager.ownsFolder()
                ? LockDrift.of(project, home.directory(), graph().members().getOrDefault(member(), List.of()))
                : List.of();
    }

    /** Returns what to name when asking for leave to install. */
    public List<String> lacking() {
        return absent().isEmpty()
                ? List.of("the packages of " + project.lockFile().getFileName())
                : absent();
    }

    /** Returns the files that must stay as they are for what was found to hold. */
    public List<Path> evidence() {
        List<Path> files = new ArrayList<>(sources());
        files.addAll(FollowedTree.read(base()).sources());
        installed().forEach(folder -> files.add(folder.resolve(PackageJson.NAME)));
        packageJson
                .declared()
                .keySet()
                .forEach(name -> NodeModules.find(home.directory(), name)
                        .ifPresent(folder -> files.add(folder.resolve(PackageJson.NAME))));
        return files;
    }

    LockedProject project() {
        return project;
    }

    boolean isFrozen() {
        return home.options().get(Option.DEPENDS).equals("frozen");
    }

    Host host() {
        return home.host();
    }

    /** Returns the folder that holds the node_modules to install in. */
    Path base() {
        return manager.ownsFolder() ? home.workDirectory() : manager.top();
    }

    LockedGraph graph() {
        if (graph == null) {
            graph = LockedGraph.of(project, home.mavenNames()::contains);
        }
        return graph;
    }

    /** Returns what the project declares and its own manager has installed. */
    Map<String, Manifest> provided() {
        Map<String, Manifest> provided = new TreeMap<>();
        for (String name : manager.ownsFolder() ? packageJson.declared().keySet() : Set.<String>of()) {
            NodeModules.find(home.directory(), name)
                    .ifPresent(folder -> provided.put(name, NodeModules.manifest(folder, name)));
        }
        return provided;
    }

    /** Tells which needs are not met from elsewhere. The members of a workspace may each have other web jars. */
    Predicate<Need> wanted(List<Need> declared) {
        Predicate<Need> wanted =
                need -> manager.workspace() || !home.mavenNames().contains(need.name());
        Map<String, LockedPackage> provided = new HashMap<>();
        Set<String> names = provided().keySet();
        declared.stream()
                .filter(need -> names.contains(need.name()))
                .forEach(need -> provided.put(need.name(), need.target()));
        return wanted.and(need -> !need.target().equals(provided.get(need.name())));
    }

    /** Returns the files that say what to install, the lock file first. */
    List<Path> sources() {
        List<Path> sources = new ArrayList<>(List.of(
                project.lockFile(),
                manager.top().resolve(Workspaces.PNPM_FILE),
                manager.top().resolve(".yarnrc.yml")));
        project.members().values().forEach(json -> sources.add(json.source().file()));
        return sources;
    }

    String state(List<Path> sources) throws IOException {
        return String.join(
                " ",
                FollowedTree.digest(manager.top(), sources),
                NodePlatform.current().toString(),
                String.valueOf(isFrozen()),
                project.members().keySet().toString(),
                provided().values().toString(),
                manager.workspace() ? "" : new TreeSet<>(home.mavenNames()).toString());
    }

    private Stream<Path> installed() {
        return Receipt.read(base()).installed().keySet().stream().map(base()::resolve);
    }

    private List<String> absent() {
        Manifest manifest = packageJson.manifest();
        return Stream.of("dependencies", "devDependencies")
                .flatMap(section -> manifest.section(section).keySet().stream())
                .filter(name -> !home.mavenNames().contains(name)
                        && NodeModules.find(home.directory(), name).isEmpty())
                .distinct()
                .toList();
    }

    private String member() {
        return SitePaths.between(manager.top(), home.directory());
    }
}
