package dev.biu.bundle;

import dev.biu.api.Option;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.page.PageFinder;
import dev.biu.bundle.page.PageSource;
import dev.biu.source.FileTypes;
import dev.biu.source.Globs;
import dev.biu.source.PrivateFiles;
import dev.biu.source.Project;
import dev.biu.source.SourceFile;
import dev.biu.source.findings.PublishRules;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Decides which source files are published under their own names, and which are left out. */
final class PublishedFiles {
    /** Browsers and crawlers ask for these by name, whatever a page links to. */
    private static final Pattern WELL_KNOWN =
            Pattern.compile("(robots|humans|ads|llms)\\.txt|(sitemap.*|browserconfig)\\.xml");

    private final Project project;
    private final PublishRules rules;
    private final Predicate<String> excluded;
    private final Predicate<String> listed;
    private final boolean isProjectRoot;
    private final Set<Path> pages = new HashSet<>();

    PublishedFiles(Project project, List<PageSource> sources, PublishRules rules) {
        this.project = project;
        this.rules = rules;
        this.excluded = PageFinder.excluded(project.options());
        this.listed = Globs.matcher(project.options().get(Option.KEEP_ORIGINAL_PATHS));
        this.isProjectRoot = PrivateFiles.isProjectRoot(project.tree());
        sources.forEach(page -> pages.add(page.file()));
    }

    /**
     * Returns the static files, and the sources that need no reference.
     *
     * @param used the files that the build has read
     * @param named what the pages refer to
     */
    Set<Path> unreferenced(Set<Path> used, List<Ref> named) {
        Set<Path> files = new LinkedHashSet<>();
        project.tree().listing().statics().values().forEach(file -> files.add(file.file()));
        Set<Path> inTags = new HashSet<>();
        named.stream().filter(ref -> ref.role() != Role.MODULE).forEach(ref -> inTags.add(ref.file()));
        for (SourceFile file : project.tree().sources()) {
            if (isWanted(file, isIn(used, file), isIn(inTags, file))
                    && !FileTypes.isPrivate(file.path())
                    && isPublishable(file.file())) {
                files.add(file.file());
            }
        }
        return files;
    }

    /** Returns the files to which a URL that biu left alone may lead. */
    List<Path> kept() {
        return rules.kept().stream().filter(this::isPublishable).sorted().toList();
    }

    /** Returns the sources that are neither in the site nor meant for a tool or a server. */
    List<Path> leftOut(Set<Path> used) {
        return project.tree().sources().stream()
                .filter(file -> !isIn(used, file) && !isIn(pages, file))
                .filter(file -> !file.path().endsWith(".d.ts")
                        && !FileTypes.isPrivate(file.path())
                        && !excluded.test(file.path())
                        && !(isProjectRoot && PrivateFiles.belongsToMaven(file.path()))
                        && !PrivateFiles.isTemplate(project.layout(), file.file()))
                .map(SourceFile::file)
                .toList();
    }

    private boolean isWanted(SourceFile file, boolean isUsed, boolean isInTag) {
        FileTypes types = project.types();
        if (PrivateFiles.mayBeForTools(project.tree(), file)
                && !WELL_KNOWN.matcher(file.path()).matches()) {
            return !isUsed && listed.test(file.path());
        }
        if (types.isAsset(file.extension()) && !isProjectRoot) {
            return !isUsed || WELL_KNOWN.matcher(file.path()).matches();
        }
        // A loader asks for a file by its own name, whether or not some page also has a tag for it.
        boolean mayBeLoaded = rules.keepsUnusedCode() && !isProjectRoot && types.isLoadable(file.extension());
        return (mayBeLoaded && (!isUsed || isInTag))
                || (!isUsed && !types.needsCompiling(file.extension()) && listed.test(file.path()));
    }

    private boolean isPublishable(Path file) {
        return !pages.contains(file)
                && project.layout()
                        .sitePath(file)
                        .map(path -> !excluded.test(path))
                        .orElseGet(() -> project.layout().isDependency(file))
                && !PrivateFiles.isServerPage(project.layout(), file);
    }

    private static boolean isIn(Set<Path> files, SourceFile file) {
        return files.contains(file.file()) || files.contains(file.real());
    }
}
