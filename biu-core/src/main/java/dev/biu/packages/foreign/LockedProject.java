package dev.biu.packages.foreign;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Json;
import dev.biu.packages.format.YamlFile;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.project.Workspaces;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Spec;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The folder of a lock file, with the package.json of its root and of each member of its workspace. */
public final class LockedProject {
    private static final Pattern LOCAL = Pattern.compile("(?:(file|link|portal):|(?=\\.\\.?/|/))(.*)");

    private final Path top;
    private final String command;
    private final Path lockFile;
    private final Map<String, PackageJson> members;
    private final Map<String, String> foldersByName = new LinkedHashMap<>();
    private final Map<Path, LockedPackage> links = new HashMap<>();
    private @Nullable Map<String, Object> settings;
    private Function<List<LockedGraph.Unlocked>, List<Need>> gaps = missing -> List.of();

    /** Takes the members by their folders below {@code top}, each after those above it; the root's is "". */
    public LockedProject(Path top, String command, Path lockFile, Map<String, PackageJson> members) {
        this.top = top;
        this.command = command;
        this.lockFile = lockFile;
        this.members = members;
        members.forEach((folder, json) -> foldersByName.put(json.manifest().name(), folder));
    }

    public Path top() {
        return top;
    }

    public String command() {
        return command;
    }

    public Path lockFile() {
        return lockFile;
    }

    public Map<String, PackageJson> members() {
        return members;
    }

    /** Returns an error that only the lock file's own manager can mend. */
    public Diagnostic error(String message) {
        return Diagnostic.error(message).at(Location.of(lockFile)).withRemedy(remedy());
    }

    public String remedy() {
        return "Run \"" + command + " install\".";
    }

    /** Returns the remedy for what biu cannot install. */
    public String handOver() {
        return "Run \"" + command + " install\" before the build: biu then uses what it installed.";
    }

    /** Sets who chooses the dependencies of a locked package that have no entry. Without one, they stay absent. */
    public void fillGapsWith(Function<List<LockedGraph.Unlocked>, List<Need>> chooser) {
        gaps = chooser;
    }

    List<Need> fill(List<LockedGraph.Unlocked> missing) {
        return missing.isEmpty() ? List.of() : gaps.apply(missing);
    }

    Map<String, Object> rootJson() {
        return Objects.requireNonNull(members.get("")).source().json();
    }

    BiuException lacks(String entry, Object neededBy) {
        return new BiuException(
                error(lockFile.getFileName() + " has no entry for " + entry + ", which " + neededBy + " needs."));
    }

    BiuException unknownVersion(Object version) {
        return new BiuException(
                error(lockFile.getFileName() + " has the format version " + version + ", which biu cannot follow.")
                        .withRemedy(handOver()));
    }

    /** Returns the place that a path means when it is written in a folder of the project. */
    Path resolve(String from, String path) {
        try {
            return top.resolve(from).resolve(path).normalize();
        } catch (InvalidPathException e) {
            throw new BiuException(error(Json.quote(path) + " is not a path."), e);
        }
    }

    /** Returns the one node for links to a folder. */
    public LockedPackage link(Path folder) {
        return links.computeIfAbsent(
                folder,
                key -> new LockedPackage(
                        new Manifest(String.valueOf(folder.getFileName()), Map.of()),
                        new Origin.Linked(folder),
                        List::of));
    }

    /** Returns the link to the member that a declaration means, if it means one. */
    public Optional<LockedPackage> member(String from, String name, String specifier) {
        boolean explicit = specifier.startsWith("workspace:");
        String wanted = specifier.replaceFirst("^workspace:", "");
        if (explicit && wanted.startsWith(".")) {
            return Optional.of(link(resolve(from, wanted)));
        }
        Spec spec = Spec.parse(name, explicit && wanted.indexOf('@', 1) > 0 ? "npm:" + wanted : wanted);
        return Optional.ofNullable(foldersByName.get(spec.name()))
                .filter(folder -> explicit
                        || (!folder.isEmpty()
                                && spec.range() != null
                                && spec.accepts(Objects.requireNonNull(members.get(folder))
                                        .manifest())))
                .map(folder -> link(resolve("", folder)));
    }

    /** Returns the origin that a specifier such as {@code file:../lib} names. */
    public Optional<Origin> local(String from, String specifier) {
        Matcher local = LOCAL.matcher(specifier);
        if (!local.matches()) {
            return Optional.empty();
        }
        Path path = resolve(from, local.group(2));
        return Optional.of("link".equals(local.group(1)) ? new Origin.Linked(path) : new Origin.Local(path));
    }

    /** Tells whether a specifier names something on disk. */
    public static boolean isLocal(String specifier) {
        return LOCAL.matcher(specifier).matches();
    }

    /** Returns the settings of the workspace that its manager keeps beside the lock file. */
    Map<String, Object> settings() {
        if (settings == null) {
            Path file = top.resolve(command.equals("pnpm") ? Workspaces.PNPM_FILE : ".yarnrc.yml");
            Map<String, Object> all = new HashMap<>(command.matches("npm|bun") ? rootJson() : Map.of());
            all.putAll(Json.object(rootJson().get("workspaces")));
            all.putAll(Json.object(rootJson().get(command)));
            if (command.matches("pnpm|yarn") && Files.isRegularFile(file)) {
                all.putAll(YamlFile.read(file));
            }
            settings = all;
        }
        return settings;
    }

    /** Returns the specifier that a reference to a catalog stands for, and any other as it is. */
    public String expand(String name, String specifier) {
        if (!specifier.startsWith("catalog:")) {
            return specifier;
        }
        Object catalog = Json.object(settings().get("catalogs")).get(catalogOf(specifier));
        Object range = Json.object(catalog == null ? settings().get("catalog") : catalog)
                .get(name);
        return range instanceof String text ? text : specifier;
    }

    static String catalogOf(String specifier) {
        String catalog = specifier.substring("catalog:".length()).strip();
        return catalog.isEmpty() ? "default" : catalog;
    }

    /** Returns the versions that the project forces on its packages, by the manager's own selectors. */
    public Map<String, String> overrides() {
        Map<String, Object> all = new LinkedHashMap<>();
        if (!command.equals("npm")) {
            all.putAll(Json.object(rootJson().get("resolutions")));
        }
        if (!command.equals("yarn")) {
            all.putAll(Json.object(settings().get("overrides")));
        }
        Map<String, String> overrides = new LinkedHashMap<>();
        all.forEach((selector, value) -> overrides.put(selector.replaceFirst("^\\*\\*/", ""), Json.string(value)));
        return overrides;
    }
}
