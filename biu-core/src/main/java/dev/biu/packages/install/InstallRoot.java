package dev.biu.packages.install;

import dev.biu.api.Host;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Digests;
import dev.biu.io.UserCache;
import dev.biu.packages.project.Depends;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.registry.NpmConfig;
import dev.biu.packages.registry.Registry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * A folder that has, or is to get, a package.json.
 *
 * @param mavenNames the packages that Maven provides, which are never installed
 * @param wasLocked whether it had a lock file before this build
 */
public record InstallRoot(Path directory, Set<String> mavenNames, Options options, Host host, boolean wasLocked) {

    public Path packageFile() {
        return directory.resolve(PackageJson.NAME);
    }

    public PackageJson packageJson() {
        return PackageJson.read(packageFile(), options.get(Option.ENCODING));
    }

    /** Returns the folders whose .npmrc applies, the weakest first. The root of a workspace may be any that is above. */
    public List<Path> configFolders() {
        Path root = options.get(Option.ROOT_DIRECTORY);
        List<Path> folders = new ArrayList<>(List.of(root, options.projectDirectory()));
        for (Path folder = directory;
                folder != null && (folder.startsWith(root) || folder.equals(directory));
                folder = folder.getParent()) {
            folders.add(2, folder);
        }
        return folders.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Path::getNameCount))
                .toList();
    }

    /** Returns the parameter {@code depends} as it applies here: a build machine does not change a lock file. */
    public Depends mode() {
        Depends mode = Depends.of(options.get(Option.DEPENDS));
        boolean buildMachine = !host.environment().getOrDefault("CI", "").matches("(?i)(false|0)?");
        return mode == Depends.AUTO && buildMachine && wasLocked ? Depends.FROZEN : mode;
    }

    public NpmConfig config() {
        return new NpmConfig(configFolders(), host.environment());
    }

    public Registry registry() {
        return registry(config());
    }

    public Registry registry(NpmConfig config) {
        return new Registry(config, host, cache());
    }

    /** Returns the file that tells that all was in order. It is in the cache, so that it outlasts "mvn clean". */
    public Path markerFile() {
        return cache().resolve("stamps")
                .resolve(Integer.toHexString(directory.toString().hashCode()));
    }

    /** Returns the file by which builds take turns. It is kept out of the project, which may be under watch. */
    Path turnFile() {
        return cache().resolve("turns").resolve(Digests.sha256(directory.toString()));
    }

    private Path cache() {
        return UserCache.directory(options, host).resolve("npm");
    }
}
