package dev.biu.bundle;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Hooks;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** The source folder as the hook {@code preprocess} sees it. What it writes stays in memory. */
final class HookedSources implements Hooks.Sources {

    private final SourceTree tree;
    private final Map<Path, String> written = new HashMap<>();

    HookedSources(SourceTree tree) {
        this.tree = tree;
    }

    synchronized Map<Path, String> written() {
        return Map.copyOf(written);
    }

    @Override
    public synchronized List<String> list() {
        TreeSet<String> paths =
                new TreeSet<>(tree.sources().stream().map(SourceFile::path).toList());
        written.keySet()
                .forEach(file -> paths.add(SitePaths.between(tree.layout().source(), file)));
        return List.copyOf(paths);
    }

    @Override
    public synchronized String read(String path) {
        Path file = resolve(path);
        String text = written.get(file);
        return text == null ? tree.read(file, new Findings()).text() : text;
    }

    @Override
    public synchronized void write(String path, String text) {
        written.put(resolve(path), text);
    }

    private Path resolve(String path) {
        Path source = tree.layout().source();
        Path file = source.resolve(path).normalize();
        if (!file.startsWith(source) || file.equals(source)) {
            throw new BiuException(Diagnostic.error(
                    "The hook preprocess used the path \"" + path + "\", which is not below the source folder."));
        }
        return file;
    }
}
