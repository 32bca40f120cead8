package dev.biu.bundle.transform;

import dev.biu.packages.lookup.InstalledPackages;
import dev.biu.packages.lookup.PackageManifest;
import dev.biu.source.Project;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells apart the major versions of a project's compilers. */
final class PackageVersions {

    private PackageVersions() {}

    /** False if the importer finds no such package. */
    static boolean isBelow(Project project, String name, int major, Path importer) {
        return new InstalledPackages(project)
                .find(name, importer)
                .map(folder -> folder.resolve("package.json"))
                .filter(Files::isRegularFile)
                .map(file -> PackageManifest.parse(file, Origins.text(file, project.tree())))
                .map(manifest -> String.join("", manifest.fields("version")))
                .filter(version -> version.matches("\\d{1,9}\\..*"))
                .filter(version -> Integer.parseInt(version.substring(0, version.indexOf('.'))) < major)
                .isPresent();
    }
}
