package dev.biu.packages.webjar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.source.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The packages of a project's mvnpm and WebJar dependencies.
 *
 * @param root a folder named node_modules
 * @param versions the version of each package in it, by npm name
 */
public record WebJars(Path root, Map<String, String> versions, List<Diagnostic> warnings) {

    private static final String PACKAGE = "package\t";
    private static final String WARNING = "warning\t";

    /**
     * Unpacks the jars below a folder, unless that was done for these very jars. Earlier jars win.
     *
     * @param transitive those of the jars that give way to a package.json
     * @param declared the packages that a package.json declares
     */
    public static WebJars unpack(List<Path> jars, List<Path> transitive, Set<String> declared, Path directory) {
        Path root = directory.resolve("node_modules");
        if (jars.isEmpty()) {
            return new WebJars(root, Map.of(), List.of());
        }
        String key = transitive + " " + new TreeSet<>(declared) + "\n" + key(jars);
        Path index = directory.resolve("index");
        try {
            if (Files.isRegularFile(index)) {
                String text = new String(Files.readAllBytes(index), UTF_8);
                WebJars known = read(root, text);
                if (text.startsWith(key) && known.isPresent()) {
                    return known;
                }
            }
            // The index goes first and comes back last, so a build that is killed between leaves none.
            Files.deleteIfExists(index);
            Folders.delete(directory);
            String text = key + unpackAll(jars, transitive, declared, root);
            AtomicFiles.write(index, text.getBytes(UTF_8));
            return read(root, text);
        } catch (IOException e) {
            throw Failures.cannot("write", directory, e);
        }
    }

    private boolean isPresent() {
        for (String name : versions.keySet()) {
            if (!Files.isDirectory(root.resolve(name))) {
                return false;
            }
        }
        return true;
    }

    private static String unpackAll(List<Path> jars, List<Path> transitive, Set<String> declared, Path root)
            throws IOException {
        StringBuilder index = new StringBuilder();
        Map<String, String> versions = new TreeMap<>();
        Path scratch = root.resolveSibling("unpacking");
        for (Path jar : jars) {
            for (WebPackage found : WebJar.unpack(jar, scratch)) {
                if (transitive.contains(jar) && declared.contains(found.name())) {
                    continue;
                }
                String first = versions.putIfAbsent(found.name(), found.version());
                if (first == null) {
                    Path target = root.resolve(found.name());
                    Files.createDirectories(AtomicFiles.parent(target));
                    AtomicFiles.move(found.folder(), target);
                    index.append(PACKAGE + found.name() + "\t" + found.version() + "\n");
                } else if (!first.equals(found.version())) {
                    index.append(WARNING + jar + "\tThis jar holds " + found.name() + " " + found.version()
                            + ", but version " + first + " from an earlier dependency is used.\n");
                }
            }
            Folders.delete(scratch);
        }
        return index.toString();
    }

    private static WebJars read(Path root, String index) {
        Map<String, String> versions = new TreeMap<>();
        List<Diagnostic> warnings = new ArrayList<>();
        for (String line : index.split("\n", -1)) {
            String[] parts = line.split("\t", 3);
            if (parts.length == 3 && line.startsWith(PACKAGE)) {
                versions.put(parts[1], parts[2]);
            } else if (parts.length == 3 && line.startsWith(WARNING)) {
                warnings.add(Diagnostic.warning(parts[2])
                        .at(Location.of(Path.of(parts[1])))
                        .withRemedy("Exclude one of the two dependencies."));
            }
        }
        return new WebJars(root, versions, warnings);
    }

    private static String key(List<Path> jars) {
        StringBuilder key = new StringBuilder();
        for (Path jar : jars) {
            key.append(Stamp.ofContent(jar)).append(' ').append(jar).append('\n');
        }
        return key.append('\n').toString();
    }
}
