package dev.biu.packages.webjar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.packages.archive.TarGz;
import dev.biu.packages.archive.Unpacker;
import dev.biu.packages.registry.PackageNames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Finds the packages in one jar. An mvnpm composite holds many. */
final class WebJar {

    private static final String MVNPM = "resources/_static";
    private static final String WEBJARS = "resources/webjars";
    /** Where mvnpm keeps the files that a server need not serve. */
    private static final String MVNPM_REST = "META-INF/.more.tgz";

    private WebJar() {}

    /** Unpacks a jar into an empty folder. */
    static List<WebPackage> unpack(Path jar, Path scratch) {
        try {
            String pom = extract(jar, scratch);
            List<WebPackage> packages = new ArrayList<>();
            findMvnpm(scratch.resolve(MVNPM), packages);
            for (Path artifact : Folders.list(scratch.resolve(WEBJARS))) {
                if (Files.isDirectory(artifact)) {
                    packages.addAll(fromWebJars(artifact, pom));
                }
            }
            return packages;
        } catch (IOException e) {
            throw new BiuException(
                    Diagnostic.error("Cannot unpack this jar: " + Failures.reason(e) + ".")
                            .at(Location.of(jar))
                            .withRemedy("If it is damaged, delete it so that Maven downloads it again."),
                    e);
        }
    }

    /** Returns the text of the jar's POM, or an empty string. */
    private static String extract(Path jar, Path scratch) throws IOException {
        Unpacker unpacker = new Unpacker(String.valueOf(jar.getFileName()), scratch);
        String pom = "";
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            List<? extends ZipEntry> entries = Collections.list(zip.entries());
            entries.removeIf(ZipEntry::isDirectory);
            entries.forEach(entry -> unpacker.announce(entry.getSize()));
            for (ZipEntry entry : entries) {
                String name = entry.getName();
                try (InputStream content = zip.getInputStream(entry)) {
                    if (name.startsWith("META-INF/resources/")) {
                        unpacker.write(name, 1, content);
                    } else if (name.equals(MVNPM_REST)) {
                        TarGz.unpack(content, 0, unpacker);
                    } else if (name.startsWith("META-INF/maven/") && name.endsWith("/pom.xml")) {
                        pom = new String(content.readNBytes(1 << 20), UTF_8);
                    }
                }
            }
        }
        return pom;
    }

    /** The folders above a package have changed between releases of mvnpm; its package.json has not. */
    private static void findMvnpm(Path folder, List<WebPackage> packages) throws IOException {
        Map<String, Object> manifest = manifest(folder);
        String name = Json.string(manifest.get("name"));
        if (PackageNames.isValid(name)) {
            packages.add(new WebPackage(name, version(manifest, folder), folder));
            return;
        }
        for (Path child : Folders.list(folder)) {
            if (Files.isDirectory(child)) {
                findMvnpm(child, packages);
            }
        }
    }

    private static List<WebPackage> fromWebJars(Path artifact, String pom) throws IOException {
        List<Path> children = Folders.list(artifact);
        boolean versioned = children.size() == 1
                && Files.isDirectory(children.get(0))
                && String.valueOf(children.get(0).getFileName()).matches(".*[0-9].*");
        Path folder = versioned ? children.get(0) : artifact;
        Map<String, Object> manifest = manifest(folder);
        String artifactId = String.valueOf(artifact.getFileName());
        String name = Json.string(manifest.get("name"));
        if (!PackageNames.isValid(name)) {
            name = ClassicWebJar.npmName(artifactId);
        }
        if (!PackageNames.isValid(name)) {
            return List.of();
        }
        WebPackage found = new WebPackage(name, version(manifest, folder), folder);
        boolean fromNpm = !manifest.isEmpty() && pom.contains("<groupId>org.webjars.npm</groupId>");
        return fromNpm ? List.of(found) : ClassicWebJar.complete(found, artifactId, manifest, pom);
    }

    private static String version(Map<String, Object> manifest, Path folder) {
        String version = Json.string(manifest.get("version"));
        return version.matches("\\S+") ? version : String.valueOf(folder.getFileName());
    }

    private static Map<String, Object> manifest(Path folder) {
        try {
            String text = new String(Files.readAllBytes(folder.resolve("package.json")), UTF_8);
            return Json.object(Json.parse(text.replace("\uFEFF", "")));
        } catch (IOException e) {
            return Map.of();
        }
    }
}
