package dev.biu.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.io.Failures;
import dev.biu.io.TextFile;
import dev.biu.packages.install.InstallLock;
import dev.biu.packages.install.InstallRoot;
import dev.biu.packages.install.NewVersions;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.project.UserFiles;
import dev.biu.packages.registry.Registry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Writes the packages that a project imports into package.json, a file like it, or a list. What is there stays.
 *
 * @param declared what the project's package.json files declare
 * @param mavenVersions the packages that Maven provides
 */
record Recorder(InstallRoot home, Map<String, String> declared, Map<String, String> mavenVersions) {

    /** Adds what the file lacks, and returns whether there was any. */
    boolean record(Path file, Map<String, Optional<Location>> imported) {
        return !unrecorded(file, imported).isEmpty()
                && InstallLock.take(home, () -> add(file, unrecorded(file, imported)));
    }

    private Map<String, Optional<Location>> unrecorded(Path file, Map<String, Optional<Location>> imported) {
        Map<String, Optional<Location>> rest = new TreeMap<>(imported);
        rest.keySet()
                .removeAll(isList(file) ? listed(file) : json(file).declared().keySet());
        if (file.endsWith(PackageJson.NAME)) {
            // npm would install a second copy of these.
            rest.keySet().removeAll(mavenVersions.keySet());
        }
        if (file.equals(home.packageFile())) {
            rest.keySet().removeAll(declared.keySet());
        }
        return rest;
    }

    private boolean add(Path file, Map<String, Optional<Location>> imported) {
        if (imported.isEmpty()) {
            return false;
        }
        Map<String, String> versions = versions(imported, isList(file));
        try {
            UserFiles.write(
                    file,
                    isList(file)
                            ? extendList(file, versions)
                            : json(file).with(versions).source().bytes());
        } catch (IOException e) {
            throw Failures.cannot("write", file, e);
        }
        String names = versions.entrySet().stream()
                .map(entry -> entry.getKey() + "@" + entry.getValue())
                .collect(Collectors.joining(", "));
        home.host().log(Level.INFO, "Recorded " + names + " in " + file.getFileName());
        return true;
    }

    /** A list gets the version that is in use; JSON gets the declared range, or one from that version up. */
    private Map<String, String> versions(Map<String, Optional<Location>> imported, boolean exact) {
        Map<String, String> versions = new TreeMap<>();
        Map<String, String> ranges = new TreeMap<>();
        Map<String, Optional<Location>> unknown = new TreeMap<>();
        imported.forEach((name, place) -> {
            String inUse = mavenVersions.getOrDefault(name, installedVersion(name, place));
            if (declared.containsKey(name) && (!exact || inUse.isEmpty())) {
                ranges.put(name, declared.get(name));
            } else if (inUse.isEmpty()) {
                unknown.put(name, place);
            } else {
                versions.put(name, inUse);
            }
        });
        if (!unknown.isEmpty()) {
            try (Registry registry = home.registry()) {
                versions.putAll(NewVersions.choose(home, registry, unknown, Map.of(), true));
            }
        }
        versions.forEach((name, version) -> ranges.put(
                name,
                exact || version.equals(NewVersions.UNKNOWN)
                        ? version
                        : home.config().rangeFor(version)));
        return ranges;
    }

    private String installedVersion(String name, Optional<Location> place) {
        return place.flatMap(location -> NodeModules.find(location.file(), name))
                .or(() -> NodeModules.find(home.directory(), name))
                .map(folder -> NodeModules.manifest(folder, name).version())
                .map(version -> version.isEmpty() ? NewVersions.UNKNOWN : version)
                .orElse("");
    }

    private PackageJson json(Path file) {
        return PackageJson.read(file, home.options().get(Option.ENCODING));
    }

    private Set<String> listed(Path file) {
        return list(file)
                .text()
                .lines()
                .map(line -> line.split(",", 2)[0].strip())
                .collect(Collectors.toSet());
    }

    private byte[] extendList(Path file, Map<String, String> versions) {
        TextFile list = list(file);
        String lineBreak = list.text().contains("\r\n") ? "\r\n" : "\n";
        StringBuilder text = new StringBuilder(list.text());
        if (!list.text().isEmpty() && !list.text().endsWith("\n")) {
            text.append(lineBreak);
        }
        versions.forEach(
                (name, version) -> text.append(name).append(',').append(version).append(lineBreak));
        return list.encode(text.toString());
    }

    private TextFile list(Path file) {
        return Files.exists(file)
                ? TextFile.read(file, home.options().get(Option.ENCODING))
                : new TextFile("", UTF_8, false);
    }

    private static boolean isList(Path file) {
        return file.toString().endsWith(".txt");
    }
}
