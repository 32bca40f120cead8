package dev.biu.maven.it;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Draws the POM of a module: the ways in which real projects decide what is packaged. */
final class DrawnPom {

    /** Stands for the group, in which the two copies of a project differ so that each can install its own jars. */
    static final String GROUP = "GROUP";

    private static final String EXPLODED = "${project.build.directory}/${project.build.finalName}";

    private final Dice dice;
    private final DrawnSources module;
    private final String copies;
    private final List<String> plugins = new ArrayList<>();

    private DrawnPom(Dice dice, DrawnSources module) {
        this.dice = dice;
        this.module = module;
        this.copies = module.isWar() ? EXPLODED : "${project.build.outputDirectory}";
    }

    static String of(Dice dice, DrawnSources module) {
        return new DrawnPom(dice, module).draw();
    }

    static String parent(List<DrawnSources> modules) {
        return tag(
                "project",
                tag("modelVersion", "4.0.0"),
                coordinates("parent"),
                tag("packaging", "pom"),
                tag("modules", modules.stream().map(each -> tag("module", each.name()))),
                tag(
                        "properties",
                        tag("project.build.sourceEncoding", "UTF-8"),
                        tag("maven.compiler.source", "17"),
                        tag("maven.compiler.target", "17")),
                tag("profiles", tag("profile", tag("id", "prod"))));
    }

    private String draw() {
        String resourcesVersion = dice.oneOf("", "", "3.1.0", "3.2.0", "3.3.1", "3.4.0");
        plugins.add(plugin("maven-resources-plugin", resourcesVersion));
        String finalName = dice.percent(25) ? lateFinalName() : "";
        boolean edited = dice.percent(35);
        plugins.add(module.isWar() ? warPlugin(edited) : jarPlugin());
        String biu = biu();
        if (edited) {
            plugins.add(editor(biu.contains("<extensions>")));
        }
        // Within a phase, plugins run in the order of the POM.
        plugins.add(dice.percent(50) ? 0 : plugins.size(), biu);
        return tag(
                "project",
                tag("modelVersion", "4.0.0"),
                tag("parent", coordinates("parent")),
                tag("artifactId", module.name()),
                tag("packaging", module.isWar() ? "war" : "jar"),
                tag("properties", tag("project.build.outputTimestamp", timestamp())),
                tag("dependencies", module.dependencies().stream().map(DrawnPom::dependency)),
                tag(
                        "build",
                        finalName,
                        module.isEclipseLayout() ? tag("sourceDirectory", "src") : "",
                        tag("filters", tag("filter", "filter.properties")),
                        tag("resources", resource()),
                        tag("plugins", plugins.stream())),
                dice.maybe(60, profile(resourcesVersion)));
    }

    /**
     * Maven alone never copies a changed file again from an overlay whose times are fixed. Maven 4 fixes them unless the
     * value is a single letter.
     */
    private String timestamp() {
        String drawn = dice.maybe(30, "2024-02-03T04:05:06Z");
        return isOverlay() ? "x" : drawn;
    }

    private boolean isOverlay() {
        return module.name().equals(DrawnSources.THEME);
    }

    private String biu() {
        String extension = tag("extensions", "true");
        String execution = execution("own", dice.oneOf("", "", "generate-resources", "compile"), "bundle");
        return plugin(
                "dev.biu:biu-maven-plugin",
                System.getProperty("it.version"),
                dice.oneOf(extension, extension, extension, execution, execution, extension + execution));
    }

    private String resource() {
        if (module.isEclipseLayout()) {
            return tag("resource", tag("directory", "src"), list("exclude", "**/*.java"));
        }
        return tag(
                "resource",
                tag("directory", "src/main/resources"),
                dice.maybe(40, tag("filtering", "true")),
                dice.oneOf(
                        "",
                        list("exclude", "**/dev/**"),
                        list("exclude", "%regex[.*dev.(login|debug).*]"),
                        list("exclude", "**/dev/**", "**/*.ts", "**/*.scss"),
                        list("include", "**/js/**", "**/css/**", "**/img/**", "**/boot.*", "templates/*/*.html")));
    }

    private String jarPlugin() {
        return plugin(
                "maven-jar-plugin",
                dice.oneOf("", "", "3.2.2", "3.4.2", "3.5.0"),
                dice.maybe(20, tag("configuration", list("exclude", "**/dev/**"))));
    }

    private String warPlugin(boolean exploded) {
        String version = dice.oneOf("", "3.3.0", "3.3.2", "3.4.0", "3.5.1");
        String excludes = dice.oneOf("**/dev/**", "%regex[.*dev.(login|debug).*]");
        // An overlay is known only by its archive, so it keeps the sources that the oracle reads.
        String sources = isOverlay() ? "" : dice.maybe(30, ",**/*.ts,**/*.scss");
        return plugin(
                "maven-war-plugin",
                version.isEmpty() && isMaven38() ? "3.4.0" : version,
                tag(
                        "configuration",
                        tag("failOnMissingWebXml", "false"),
                        module.isEclipseLayout() ? tag("warSourceDirectory", module.root()) : "",
                        dice.oneOf(
                                "",
                                tag("warSourceExcludes", excludes + sources),
                                tag("packagingExcludes", excludes + sources),
                                tag("warSourceIncludes", "*/js/**,*/css/**,*/img/**,shared/**,WEB-INF/views/*/*.jsp")),
                        // Version 3.3.0 takes that jar for an outdated file, and deletes it.
                        dice.maybe(version.equals("3.3.0") ? 0 : 25, tag("archiveClasses", "true")),
                        webResources(),
                        overlays()),
                exploded ? execution("exploded", "prepare-package", "exploded") : "");
    }

    /** That Maven's own war plugin cannot start on Java 17. */
    private static boolean isMaven38() {
        String[] libraries = new File(System.getProperty("it.mavenHome"), "lib").list();
        return Stream.of(Objects.requireNonNull(libraries)).noneMatch(name -> name.matches("maven-core-(3\\.9|4).*"));
    }

    private String webResources() {
        String filtering = tag("filtering", "true");
        String replacing = dice.maybe(40, tag("resource", tag("directory", "env/web"), dice.maybe(50, filtering)));
        String filtered = dice.maybe(
                30,
                tag(
                        "resource",
                        tag("directory", module.root()),
                        filtering,
                        list("include", "**/home.jsp", "**/settings.js")));
        return tag("webResources", replacing, filtered);
    }

    private String overlays() {
        if (!module.dependencies().contains(DrawnSources.THEME)) {
            return "";
        }
        String theme = tag("overlay", tag("groupId", GROUP), tag("artifactId", DrawnSources.THEME));
        return dice.maybe(75, tag("overlays", dice.shuffled(List.of(theme, "<overlay/>")).stream()));
    }

    private String profile(String version) {
        String copy = execution(
                "prod",
                dice.oneOf("generate-resources", "process-resources", "process-classes", "prepare-package"),
                "copy-resources",
                tag("outputDirectory", copies),
                dice.maybe(65, tag("overwrite", "true")),
                tag(
                        "resources",
                        tag("resource", tag("directory", "env/prod"), dice.maybe(40, tag("filtering", "true")))));
        return tag(
                "profiles",
                tag(
                        "profile",
                        tag("id", "prod"),
                        tag("build", tag("plugins", plugin("maven-resources-plugin", version, copy)))));
    }

    /**
     * An edit that leaves the token piles up in a file that Maven does not copy again. Only an extension runs early enough
     * to put the original back before that.
     */
    private String editor(boolean mayRepeat) {
        String value = mayRepeat && dice.percent(50) ? DrawnSources.TOKEN + " again" : "${stage}";
        String replace = "<replace dir=\"%s\" includes=\"**/%s/js/main.js,**/%2$s/home.*\" token=\"%s\" value=\"%s\"/>"
                .formatted(copies, module.name(), DrawnSources.TOKEN, value);
        String phase = module.isWar()
                ? "prepare-package"
                : dice.oneOf("process-resources", "process-classes", "prepare-package");
        return plugin("maven-antrun-plugin", "3.1.0", execution("edit", phase, "run", tag("target", replace)));
    }

    private String lateFinalName() {
        plugins.add(plugin(
                "org.codehaus.mojo:build-helper-maven-plugin",
                "3.6.0",
                execution("stamp", "validate", "timestamp-property", tag("name", "stamp"), tag("pattern", "'late'"))));
        return tag("finalName", module.name() + "-${stamp}");
    }

    private static String dependency(String name) {
        return tag("dependency", coordinates(name), name.equals(DrawnSources.THEME) ? tag("type", "war") : "");
    }

    private static String coordinates(String artifact) {
        return tag("groupId", GROUP) + tag("artifactId", artifact) + tag("version", "1");
    }

    /** Without a version, Maven takes its default. */
    private static String plugin(String id, String version, String... settings) {
        int colon = id.indexOf(':');
        return "\n"
                + tag(
                        "plugin",
                        tag("groupId", id.substring(0, Math.max(colon, 0))),
                        tag("artifactId", id.substring(colon + 1)),
                        tag("version", version),
                        String.join("", settings));
    }

    private static String execution(String id, String phase, String goal, String... configuration) {
        return tag(
                "executions",
                tag(
                        "execution",
                        tag("id", id),
                        tag("phase", phase),
                        list("goal", goal),
                        tag("configuration", configuration)));
    }

    private static String list(String item, String... values) {
        return tag(item + "s", Stream.of(values).map(value -> tag(item, value)));
    }

    private static String tag(String name, Stream<String> content) {
        return tag(name, content.toArray(String[]::new));
    }

    /** An element without content is left out. */
    private static String tag(String name, String... content) {
        String text = String.join("", content);
        return text.isEmpty() ? "" : "<" + name + ">" + text + "</" + name + ">";
    }
}
