package dev.biu.bundle.link;

import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.SourceTree;
import dev.biu.source.Url;
import dev.biu.source.findings.FilesRead;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the file to which a URL leads, as a browser would before the build. */
public record Locator(SourceTree tree, List<Path> packageRoots) {

    private static final String PACKAGES = "node_modules/";

    private static final List<String> SERVED = List.of(
            "src/main/resources/static",
            "src/main/resources/public",
            "src/main/resources/META-INF/resources",
            "src/main/webapp");

    /** @param directory the folder against which a relative URL resolves */
    public Optional<Path> locate(Url url, Path directory, FilesRead reads) {
        Layout layout = tree.layout();
        Optional<String> sitePath = sitePath(url, directory);
        Optional<Path> found = sitePath.flatMap(tree::find).map(SourceFile::file);
        if (found.isEmpty() && sitePath.filter(this::isNoSource).isPresent()) {
            found = tree.probe(layout.source(), sitePath.get(), reads);
        }
        if (found.isEmpty() && !url.isFromRoot() && (sitePath.isEmpty() || climbsOut(url, directory))) {
            found = tree.probe(directory, url.path(), reads);
        }

        if (found.isEmpty() && url.path().startsWith("~")) {
            found = inPackage(url.path().substring(1), reads);
        }
        if (found.isEmpty()
                && sitePath.filter(path -> path.startsWith(PACKAGES)).isPresent()) {
            found = inPackage(sitePath.get().substring(PACKAGES.length()), reads);
        }
        return found;
    }

    /** Returns nothing for a relative URL in a file that is no part of the site, such as a package's. */
    public Optional<String> sitePath(Url url, Path directory) {
        Optional<String> base =
                url.isFromRoot() ? Optional.of("") : tree.layout().sitePath(directory);
        return base.map(path -> SitePaths.resolve(SitePaths.asFolder(path), url.path()));
    }

    /** Tells whether a file is where a Java web application serves it from without biu. */
    boolean isServedByApplication(Url url, Path from, FilesRead reads) {
        Layout layout = tree.layout();
        List<Path> folders =
                new ArrayList<>(SERVED.stream().map(layout.project()::resolve).toList());
        layout.templates().forEach(folder -> folders.add(folder.source()));
        String path = sitePath(url, layout.directoryOf(from)).orElseGet(() -> SitePaths.resolve("", url.path()));
        return folders.stream()
                        .anyMatch(folder -> tree.probe(folder, path, reads).isPresent())
                || (layout.sitePath(from).isEmpty()
                        && !url.isFromRoot()
                        && tree.probe(layout.directoryOf(from), url.path(), reads)
                                .isPresent());
    }

    /** Returns a hint at a file that the user may have meant, if there is one. */
    public Optional<String> hint(String sitePath) {
        for (SourceFile file : tree.named(SitePaths.fileName(sitePath))) {
            if (file.path().equalsIgnoreCase(sitePath)) {
                return Optional.of("There is " + file.path() + ", which differs only in letter case.");
            }
        }
        for (String extension : List.of("ts", "tsx", "jsx", "js", "scss", "sass", "css")) {
            String other = SitePaths.withoutExtension(sitePath) + "." + extension;
            if (tree.find(other).isPresent()) {
                return Optional.of("Did you mean " + other + "?");
            }
        }
        return tree.named(SitePaths.fileName(sitePath)).stream()
                .findFirst()
                .map(file -> "A file of that name is at " + file.path() + ".");
    }

    /** Tells whether a relative URL has more {@code ..} than the site has folders above it. */
    public boolean climbsOut(Url url, Path directory) {
        String fence = "\0/"; // no URL can lead back into a folder of this name
        String path = tree.layout().sitePath(directory).orElse("");
        return !SitePaths.resolve(fence + path + "/", url.path()).startsWith(fence);
    }

    private Optional<Path> inPackage(String path, FilesRead reads) {
        Optional<Path> found = Optional.empty();
        for (Path root : packageRoots) {
            found = found.or(() -> tree.probe(root, path, reads));
        }
        return found.or(() -> tree.probe(tree.layout().source(), PACKAGES + path, reads))
                .or(() -> tree.probe(tree.layout().project(), PACKAGES + path, reads));
    }

    /** The scan passes over these, and lists a static folder inside the source folder without its name. */
    private boolean isNoSource(String sitePath) {
        return sitePath.startsWith(".")
                || sitePath.contains("/.")
                || sitePath.contains(PACKAGES)
                || sitePath.startsWith(
                        SitePaths.between(tree.layout().source(), tree.layout().statics()) + "/");
    }
}
