package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.RepositoryUtils;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.model.Dependency;
import org.apache.maven.project.MavenProject;

/**
 * The mvnpm and WebJar archives in a project's dependency graph. Only these are resolved to files, so a goal also runs
 * where a sibling module has not been built.
 */
record WebJars(List<Path> direct, List<Path> transitive) {

    private static final Set<String> SHIPPED_SCOPES = Set.of(Artifact.SCOPE_COMPILE, Artifact.SCOPE_RUNTIME);

    private static final String MVNPM_SCOPE = "org.mvnpm.at.";
    private static final Pattern NAMES_URLS =
            Pattern.compile("\\.(?:x?html?|jsp[fx]?|tagx?|ftl[hx]?|mustache|hbs|[jk]te|peb|vm|java|kt|s?css|[jt]sx?)$");

    static WebJars of(MavenProject project, Artifacts artifacts) {
        List<Path> direct = new ArrayList<>();
        List<Path> transitive = new ArrayList<>();
        for (Artifact artifact : project.getArtifacts()) {
            if (isWebPackage(artifact.getGroupId(), artifact.getArtifactId(), artifact.getType())) {
                boolean declared = project.getDependencies().stream()
                        .anyMatch(each -> each.getManagementKey().equals(artifact.getDependencyConflictId()));
                (declared ? direct : transitive).add(file(artifact, artifacts));
            }
        }
        return new WebJars(direct, transitive);
    }

    /** Returns the direct ones first, since the first jar with a package provides it. */
    List<Path> all() {
        return Stream.concat(direct.stream(), transitive.stream()).toList();
    }

    /**
     * Speaks of direct dependencies alone: a library that brings a WebJar along serves it itself.
     *
     * @param bundled the npm names of the packages that went into the site
     */
    static List<String> scopeAdvice(MavenProject project, Set<String> bundled) {
        if (bundled.isEmpty() || project.getPackaging().equals("pom")) {
            return List.of();
        }
        return project.getDependencies().stream()
                .filter(direct -> isWebPackage(direct.getGroupId(), direct.getArtifactId(), direct.getType()))
                .filter(direct ->
                        SHIPPED_SCOPES.contains(Objects.requireNonNullElse(direct.getScope(), Artifact.SCOPE_COMPILE)))
                .filter(direct -> bundled.contains(npmName(direct)) && !isServed(project, direct.getArtifactId()))
                .map(direct -> direct.getGroupId() + ":" + direct.getArtifactId()
                        + " is bundled, and also ships as a jar with the application. Give it <scope>provided</scope>,"
                        + " unless another module has the server serve its files.")
                .toList();
    }

    private static String npmName(Dependency jar) {
        if (jar.getGroupId().startsWith(MVNPM_SCOPE)) {
            return "@" + jar.getGroupId().substring(MVNPM_SCOPE.length()) + "/" + jar.getArtifactId();
        }
        return jar.getArtifactId().replaceFirst("^(.+?)__", "@$1/");
    }

    /** Tells whether a page, template or class of the module names the jar's own URLs, in a path or as JSF does. */
    private static boolean isServed(MavenProject project, String name) {
        Pattern url = Pattern.compile("(?:webjars|_static)\\b[^<>\\n]{0,80}?[/\"']" + Pattern.quote(name) + "/");
        Path sources = project.getBasedir().toPath().resolve("src/main");
        try (Stream<Path> files = Files.walk(sources)) {
            return files.filter(file -> NAMES_URLS.matcher(file.toString()).find()
                            && !sources.relativize(file).toString().contains("node_modules"))
                    .anyMatch(file -> mentions(file, url));
        } catch (IOException | UncheckedIOException e) {
            return false;
        }
    }

    private static boolean mentions(Path file, Pattern url) {
        try {
            return url.matcher(Files.readString(file, StandardCharsets.ISO_8859_1))
                    .find();
        } catch (IOException e) {
            // Advice must not fail a build.
            return false;
        }
    }

    private static boolean isWebPackage(String group, String name, String type) {
        boolean webGroup = group.matches("org\\.mvnpm(\\..+)?|org\\.webjars(\\.npm)?");
        // The locators and their kin are Java libraries in the WebJars group.
        boolean library = group.equals("org.webjars") && name.startsWith("webjars-");
        return webGroup && !library && type.equals("jar");
    }

    private static Path file(Artifact artifact, Artifacts artifacts) {
        if (artifact.getFile() != null) {
            return artifact.getFile().toPath();
        }
        try {
            return artifacts.dependency(RepositoryUtils.toArtifact(artifact));
        } catch (IOException e) {
            throw new BiuException(Diagnostic.error("Cannot get " + artifact.getId() + ": " + e.getMessage()), e);
        }
    }
}
