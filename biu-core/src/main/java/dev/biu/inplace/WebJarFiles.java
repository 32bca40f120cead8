package dev.biu.inplace;

import dev.biu.api.InPlace.Folder;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.source.Once;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Finds the files of the project's WebJars by their URLs. Thread-safe. */
final class WebJarFiles {
    private static final String PREFIX = "/webjars/";

    private final List<Path> jars;
    private final PackageView view;
    private final Once<String, NavigableMap<String, Folder>> versions = new Once<>();

    /** @param rest the path below the name, which a locator lets do without the version */
    record Address(String name, String rest) {
        String firstFolder() {
            return rest.substring(0, Math.max(0, rest.indexOf('/')));
        }

        boolean hasVersion() {
            return firstFolder().matches("\\d+\\.\\d.*");
        }
    }

    WebJarFiles(List<Path> jars, PackageView view) {
        this.jars = jars;
        this.view = view;
    }

    static Optional<Address> address(String url) {
        String path = "/" + SitePaths.resolve("", url);
        int name = path.indexOf(PREFIX) + PREFIX.length();
        int end = path.indexOf('/', name);
        return name < PREFIX.length() || end < 0 || path.indexOf(0) >= 0
                ? Optional.empty()
                : Optional.of(new Address(path.substring(name, end), path.substring(end + 1)));
    }

    /** Returns each version of a WebJar, with its jar as the source and its folder in that as the output. */
    NavigableMap<String, Folder> versions(String name) {
        return versions.get(name, () -> {
            NavigableMap<String, Folder> found = new TreeMap<>();
            for (Path jar : jars) {
                Path folder =
                        view.open(jar).resolve("META-INF/resources/webjars").resolve(name);
                try {
                    for (Path version : Files.isDirectory(folder) ? Folders.list(folder) : List.<Path>of()) {
                        found.put(SitePaths.fileName(version), new Folder(jar, version));
                    }
                } catch (IOException e) {
                    throw Failures.cannot("read", jar, e);
                }
            }
            return found;
        });
    }

    /** Returns the jar, and the file with its path on the server, which has the version. */
    Optional<Map.Entry<Path, SourceFile>> find(Address address) {
        for (Map.Entry<String, Folder> version : versions(address.name()).entrySet()) {
            String rest = address.firstFolder().equals(version.getKey())
                    ? address.rest().substring(version.getKey().length() + 1)
                    : address.rest();
            Path file = version.getValue().output().resolve(rest);
            Stamp stamp = Stamp.ofContent(file);
            if (stamp.isFile()) {
                String path = "webjars/" + address.name() + "/" + version.getKey() + "/" + rest;
                return Optional.of(Map.entry(version.getValue().source(), new SourceFile(path, file, file, stamp)));
            }
        }
        return Optional.empty();
    }
}
