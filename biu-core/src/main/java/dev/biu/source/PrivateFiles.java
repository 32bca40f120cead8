package dev.biu.source;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells which of a project's files are not for browsers, although they lie among those that are. */
public final class PrivateFiles {
    /** Only a server reads these. Mustache and Handlebars are absent, since scripts fetch those too. */
    private static final Set<String> SERVER_EXTENSIONS = Set.of(
            "jsp", "jspf", "jspx", "jsf", "xhtml", "tag", "tagx", "tagf", "tld", "ftl", "ftlh", "ftlx", "jte", "kte",
            "peb", "vm");

    private static final Set<String> DATA_EXTENSIONS = Set.of("csv", "json", "pdf", "tsv", "txt", "xml");
    private static final List<String> PROJECT_FILES = List.of(
            "pom.xml",
            "vite.config.js",
            "vite.config.ts",
            "vite.config.mjs",
            "vite.config.mts",
            "vite.config.cjs",
            "vite.config.cts");
    private static final Pattern PROTECTED = Pattern.compile("(?i)(?:^|/)WEB-INF/|^META-INF/");
    private static final Pattern MAVENS_OWN = Pattern.compile("(?:^|/)(?:src/(?:main|test|it|site)|target)/");

    private PrivateFiles() {}

    /**
     * Tells whether a file is one that a server runs or guards. A copy under another name would escape the security
     * rules that name the original.
     */
    public static boolean isServerPage(Layout layout, Path file) {
        if (layout.isStatic(file) || layout.isDependency(file)) {
            return false;
        }
        String path = layout.sitePath(file).orElseGet(() -> SitePaths.between(layout.source(), file));
        String extension = SitePaths.extension(path);
        return SERVER_EXTENSIONS.contains(extension)
                || (path.contains("-") && PROTECTED.matcher(path).find())
                || ((extension.equals("mustache") || extension.equals("hbs")) && isTemplate(layout, file));
    }

    public static boolean isTemplate(Layout layout, Path file) {
        return layout.templates().stream().anyMatch(folder -> file.startsWith(folder.source()));
    }

    /** Tells whether the source folder is that of a whole project, where lying in it says nothing about a file. */
    public static boolean isProjectRoot(SourceTree tree) {
        Layout layout = tree.layout();
        return PROJECT_FILES.stream().anyMatch(tree.listing().sources()::containsKey)
                || (layout.project().startsWith(layout.source())
                        && tree.isScanned(layout.project().resolve("pom.xml")));
    }

    /** Beside a package.json lie the settings and fixtures of tools, such as cypress.env.json. */
    public static boolean mayBeForTools(SourceTree tree, SourceFile file) {
        return DATA_EXTENSIONS.contains(file.extension())
                && tree.listing().sources().containsKey("package.json");
    }

    /** Tells whether a path below a project's root leads into the folders of the Java build. */
    public static boolean belongsToMaven(String path) {
        return MAVENS_OWN.matcher(path).find();
    }

    /** Tells whether a file may be published because a URL that biu cannot work out might lead to it. */
    public static boolean mayGuess(SourceTree tree, FileTypes types, SourceFile file) {
        if (FileTypes.isPrivate(file.path())) {
            return false;
        }
        return !isProjectRoot(tree)
                || (types.isAsset(file.extension())
                        && !DATA_EXTENSIONS.contains(file.extension())
                        && !belongsToMaven(file.path()));
    }
}
