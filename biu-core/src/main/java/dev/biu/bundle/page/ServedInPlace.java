package dev.biu.bundle.page;

import dev.biu.api.InPlace;
import dev.biu.api.Option;
import dev.biu.source.Layout;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.findings.FilesRead;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Tells the URLs in templates that are for the files that the application serves itself, and so are not missing. */
final class ServedInPlace {

    private ServedInPlace() {}

    /** Tells whether a template may name something that the source folder lacks. */
    static boolean excuses(Project project, Url url, Path template, FilesRead reads) {
        // Its source is gone, and the build tool has left its copy behind.
        if (!Files.exists(template)) {
            return true;
        }
        // An overlay's template names the overlay's files.
        boolean isForeign = template.startsWith(project.layout().build());
        return (isForeign && !project.types().needsCompiling(url.extension()))
                || leadsThere(project, url, template, reads);
    }

    /** The folders may be served below any prefix, so each tail of the path is tried. */
    private static boolean leadsThere(Project project, Url url, Path template, FilesRead reads) {
        InPlace application = project.options().get(Option.IN_PLACE);
        List<Path> folders = Stream.concat(application.folders().stream(), application.neighbours().folders().stream())
                .flatMap(folder -> project.types().needsCompiling(url.extension())
                        ? Stream.of(folder.source(), folder.output())
                        : Stream.of(folder.source()))
                .map(Layout::real)
                .filter(folder -> !folder.equals(project.layout().source()))
                .toList();
        for (Path folder : folders) {
            if (template.startsWith(folder)
                    && !url.isFromRoot()
                    && project.tree()
                            .probe(project.layout().directoryOf(template), url.path(), reads)
                            .filter(file -> file.startsWith(folder))
                            .isPresent()) {
                return true;
            }
            String path = "/" + SitePaths.resolve("", url.path());
            for (int slash = 0; slash >= 0; slash = path.indexOf('/', slash + 1)) {
                if (project.tree()
                        .probe(folder, path.substring(slash + 1), reads)
                        .isPresent()) {
                    return true;
                }
            }
        }
        return false;
    }
}
