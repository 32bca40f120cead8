package dev.biu.packages.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.io.Digests;
import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a node_modules was made from, when biu followed another manager's lock file. While those files stay the same,
 * the lock file is not parsed again.
 *
 * @param base the folder that holds the node_modules
 */
public record FollowedTree(Path base, Map<String, Object> json) {
    /** Lies in a package whose patch is missing. Its manager replaces the folder, and so takes it away. */
    static final String UNPATCHED = ".biu-unpatched";

    private static final String NAME = ".biu-followed.json";

    /** Returns the trees that a folder may get its packages from. In a project without one, this costs a few stats. */
    public static List<FollowedTree> around(InstallRoot home) {
        Path root = home.options().get(Option.ROOT_DIRECTORY);
        Stream<Path> above = Stream.iterate(
                home.directory().getParent(), folder -> folder != null && folder.startsWith(root), Path::getParent);
        return Stream.concat(Stream.of(home.workDirectory(), home.directory()), above)
                .filter(base -> Files.exists(file(base)))
                .map(FollowedTree::read)
                .toList();
    }

    static Path file(Path base) {
        return base.resolve(NodeModules.NAME).resolve(NAME);
    }

    static FollowedTree read(Path base) {
        return new FollowedTree(base, NodeModules.readIfValid(file(base)));
    }

    /**
     * Describes a tree.
     *
     * @param patched the error for each folder whose patch is missing
     */
    static FollowedTree of(Path base, String state, List<Path> sources, Map<String, Diagnostic> patched) {
        Map<String, Object> errors = new TreeMap<>();
        patched.forEach(
                (location, error) -> errors.put(location, List.of(error.message(), String.valueOf(error.remedy()))));
        List<String> paths =
                sources.stream().map(file -> SitePaths.between(base, file)).toList();
        return new FollowedTree(base, Map.of("state", state, "sources", paths, "patched", errors));
    }

    /** Returns the files and folders of the project that it was made from. */
    public List<Path> sources() {
        return Json.array(json.get("sources")).stream()
                .map(path -> base.resolve(Json.string(path)).normalize())
                .toList();
    }

    /**
     * Returns an error for each package that a build read without its patch. A patch of a tool that the build does not
     * use makes no difference to the site.
     */
    public List<Diagnostic> unpatched(Collection<Path> read) {
        List<Diagnostic> errors = new ArrayList<>();
        Json.object(json.get("patched")).forEach((location, error) -> {
            Path folder = base.resolve(location);
            boolean used = read.stream()
                    .anyMatch(file -> file.startsWith(folder)
                            && !file.startsWith(folder.resolve(NodeModules.NAME))
                            && !file.endsWith(PackageJson.NAME)
                            && Files.isRegularFile(file));
            if (used && Files.exists(folder.resolve(UNPATCHED))) {
                List<Object> texts = Json.array(error);
                errors.add(Diagnostic.error(Json.string(texts.get(0)))
                        .at(Location.of(sources().get(0)))
                        .withRemedy(Json.string(texts.get(1))));
            }
        });
        return errors;
    }

    String state() {
        return Json.string(json.get("state"));
    }

    byte[] bytes() {
        return Json.write(new TreeMap<>(json), "").getBytes(UTF_8);
    }

    /** Returns a digest of files, and of the names in folders, that holds in any checkout. */
    static String digest(Path top, List<Path> files) throws IOException {
        StringBuilder text = new StringBuilder();
        for (Path file : files) {
            text.append(SitePaths.between(top, file))
                    .append(' ')
                    .append(Files.isRegularFile(file) ? Digests.sha256(file) : "");
            Folders.list(file).forEach(entry -> text.append('/').append(entry.getFileName()));
            text.append('\n');
        }
        return Digests.sha256(text.toString());
    }
}
