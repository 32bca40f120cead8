package dev.biu.inplace;

import dev.biu.delivery.PackageContents;
import dev.biu.delivery.WebFiles;
import dev.biu.output.Content;
import dev.biu.output.Originals;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The package with biu's changes, before those are written.
 *
 * @param changes what biu writes, with the bundled site
 */
record FinalPackage(PackageView view, Originals originals, Map<Path, Content> changes) implements PackageContents {
    @Override
    public Collection<Path> below(Path folder) {
        Path root = view.packaged(folder);
        Set<Path> files = new TreeSet<>();
        WebFiles.filesBelow(root).forEach(file -> files.add(folder.resolve(SitePaths.between(root, file))));
        changes.keySet().stream().filter(file -> file.startsWith(folder)).forEach(files::add);
        return files;
    }

    @Override
    public Optional<Content> read(Path file) {
        return Optional.ofNullable(changes.get(file))
                .or(() -> originals.of(view.packaged(file)).map(WebFiles::content));
    }

    @Override
    public Path packaged(Path folder) {
        return view.packaged(folder);
    }

    @Override
    public Path open(Path library) {
        return view.open(library);
    }
}
