package dev.biu.packages.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Diagnostic;
import dev.biu.io.Digests;
import dev.biu.io.Json;
import dev.biu.packages.project.JsonFile;
import dev.biu.packages.project.LockedVersions;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.NpmConfig;
import dev.biu.packages.registry.Spec;
import dev.biu.packages.tree.Edge;
import dev.biu.packages.tree.LockFile;
import dev.biu.packages.tree.Node;
import dev.biu.packages.tree.ResolutionRules;
import dev.biu.packages.tree.Trees;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** How package.json, the lock file and node_modules stand to each other. Taking it reads files and nothing else. */
public final class InstallState {

    private final InstallRoot home;
    private final PackageJson packageJson;

    private final NpmConfig config;
    private final Map<String, Set<String>> pins;
    private final @Nullable JsonFile lockFile;
    private final Receipt receipt;
    private final @Nullable LockFile locked;
    private final Declarations declarations;
    private final Node root;

    public InstallState(InstallRoot home, PackageJson packageJson) {
        this.home = home;
        this.packageJson = packageJson;
        Map<String, Object> json = packageJson.source().json();

        config = home.config();
        Path shrinkwrap = home.directory().resolve("npm-shrinkwrap.json");
        lockFile = config.flag("package-lock", true)
                ? JsonFile.read(
                        Files.exists(shrinkwrap) ? shrinkwrap : shrinkwrap.resolveSibling("package-lock.json"), UTF_8)
                : null;
        receipt = Receipt.read(base());
        pins = hasLockFile() ? Map.of() : LockedVersions.of(home.directory());
        if (lockFile != null && hasLockFile()) {
            locked = new LockFile(lockFile.file(), lockFile.json());
        } else {
            locked = receipt.follows(pinsDigest()) ? receipt.tree() : null;
        }
        Manifest project = packageJson.manifest();
        ResolutionRules rules = new ResolutionRules(
                project, Json.object(json.get("overrides")), !config.flag("legacy-peer-deps", false));
        declarations = Declarations.check(home, packageJson, Node.root(project, rules));
        root = Node.root(project, rules);
        if (locked != null) {
            locked.load(root);
            redirected().stream().map(root::child).filter(Objects::nonNull).forEach(Node::remove);
        }
    }

    public Declarations declarations() {
        return declarations;
    }

    /** Tells whether the project has a lock file that biu follows exactly. */
    public boolean hasLockFile() {
        return lockFile != null && lockFile.json().containsKey("packages");
    }

    /** Returns an error for each way in which the locked tree is not what package.json asks for. */
    public List<Diagnostic> mismatches() {
        if (locked == null) {
            return List.of();
        }
        Manifest then = PackageJson.manifest(locked.project().fields());
        Set<String> names = new TreeSet<>();
        for (String section : LockFile.SECTIONS) {
            Map<String, String> before = then.section(section);
            Map<String, String> now = root.manifest().section(section);
            now.entrySet().stream()
                    .filter(entry -> !entry.getValue().equals(before.remove(entry.getKey())))
                    .forEach(entry -> names.add(entry.getKey()));
            names.addAll(before.keySet());
        }
        Trees.unmet(root).forEach(edge -> names.add(edge.name()));
        names.removeAll(home.mavenNames());
        String file = String.valueOf(locked.file().getFileName());
        return names.stream()
                .map(name -> Diagnostic.error(file + " does not match package.json on " + name + ".")
                        .at(packageJson.source().locate(name)))
                .toList();
    }

    /** Returns the packages that installing would fetch, as far as that is known without the registry. */
    public List<String> lacking() {
        List<String> lacking = new ArrayList<>();
        declarations.absent().forEach(edge -> lacking.add(edge.name()));
        declarations.unmet().forEach(edge -> lacking.add(edge.name()));
        if (locked == null && (receipt.exists() || !Files.exists(base().resolve(NodeModules.NAME)))) {
            // Nothing was installed yet, or a lock file of version 1 has changed since.
            root.edges().stream()
                    .filter(edge -> receipt.exists() || edge.kind() == Edge.Kind.OPTIONAL)
                    .filter(edge -> !home.mavenNames().contains(edge.name()))
                    .forEach(edge -> lacking.add(edge.name()));
        }
        if (locked != null && mismatches().isEmpty()) {
            plan().required().forEach(node -> lacking.add(node.name()));
        }
        return lacking.stream().distinct().toList();
    }

    /** Tells whether the lock file or node_modules must change though no package may be lacking. */
    public boolean isUntidy() {
        return locked != null
                && (!mismatches().isEmpty()
                        || !plan().removals().isEmpty()
                        || (lockFile != null && !Files.exists(lockFile.file())));
    }

    /** Returns the files that must stay as they are for this survey to hold. */
    public List<Path> evidence() {
        List<Path> files = new ArrayList<>();
        declarations.present().values().forEach(folder -> files.add(folder.resolve(PackageJson.NAME)));
        if (locked != null) {
            root.subtree().stream()
                    .skip(1)
                    .forEach(node -> files.add(base().resolve(node.location()).resolve(PackageJson.NAME)));
        }
        return files;
    }

    InstallPlan plan() {
        return InstallPlan.of(root, base(), receipt, edge -> home.mavenNames().contains(edge.name()));
    }

    /** Returns the folder that holds the node_modules to install in. */
    Path base() {
        return home.directory();
    }

    Node root() {
        return root;
    }

    NpmConfig config() {
        return config;
    }

    Map<String, Set<String>> pins() {
        return pins;
    }

    String pinsDigest() {
        return pins.isEmpty() ? "" : Digests.sha256(pins.toString());
    }

    @Nullable
    JsonFile lockFile() {
        return lockFile;
    }

    boolean needsResolving() {
        return locked == null || !mismatches().isEmpty();
    }

    /** Lets what is installed stand where no lock file says otherwise. */
    void adoptInstalled() {
        if (locked != null || pins.isEmpty() || !receipt.exists()) {
            NodeModules.adopt(root, base(), redirected());
        }
    }

    /** Returns the names that now stand for another package, tag or source: no version number shows that. */
    private List<String> redirected() {
        Map<String, String> before = locked == null ? Map.of() : PackageJson.declared(locked.project());
        List<String> names = new ArrayList<>();
        for (Edge edge : root.edges()) {
            Spec now = edge.spec();
            Spec then = Spec.parse(edge.name(), before.getOrDefault(edge.name(), ""));
            boolean otherSource = now.range() == null || !then.isFromRegistry();
            if (before.containsKey(edge.name())
                    && (!now.name().equals(then.name())
                            || (otherSource && !now.wanted().equals(then.wanted())))) {
                names.add(edge.name());
            }
        }
        return names;
    }
}
