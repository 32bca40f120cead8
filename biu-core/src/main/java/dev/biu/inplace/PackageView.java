package dev.biu.inplace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BuildResult.Output;
import dev.biu.api.Packaging;
import dev.biu.api.Packaging.Mount;
import dev.biu.delivery.Delivery;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.output.Content;
import dev.biu.output.Originals;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Reads the files of output folders from where the build tool has packaged them, and takes biu's changes there. */
public final class PackageView implements AutoCloseable {
    private final Optional<Packaging> packaging;
    private final List<Mount> mounts;
    private final Map<Path, FileSystem> archives = new LinkedHashMap<>();

    public PackageView(Optional<Packaging> packaging) {
        this.packaging = packaging;
        this.mounts = packaging.map(Packaging::mounts).orElse(List.of()).stream()
                .map(mount -> new Mount(Layout.real(mount.folder()), Layout.real(mount.container())))
                .toList();
    }

    /** Present once the build tool packages. */
    public Optional<Packaging> packaging() {
        return packaging;
    }

    /** Returns what has become of a file or folder, perhaps inside an archive. */
    Path packaged(Path output) {
        return packaged(output, 0);
    }

    private Path packaged(Path output, int firstMount) {
        for (int i = firstMount; i < mounts.size(); i++) {
            Mount mount = mounts.get(i);
            if (output.startsWith(mount.folder())) {
                Path container = packaged(mount.container(), i + 1);
                return open(container).resolve(SitePaths.between(mount.folder(), output));
            }
        }
        return output;
    }

    /** Returns the root of an archive, or a folder itself. */
    synchronized Path open(Path container) {
        if (!Files.isRegularFile(container)) {
            return container;
        }
        return archives.computeIfAbsent(container, archive -> {
                    try {
                        return FileSystems.newFileSystem(archive);
                    } catch (IOException e) {
                        throw Failures.cannot("read", archive, e);
                    }
                })
                .getPath("/");
    }

    /**
     * Writes the changes into the output folders, and into all that the build tool has made of those.
     *
     * @param site files that are in their folders already, but were not when the build tool ran
     */
    List<Output> write(
            Layout layout,
            List<Originals.Change> changes,
            Map<Path, Content> site,
            Predicate<Path> scope,
            ResultCache results,
            Workers workers) {
        List<Originals.Change> onDisk = new ArrayList<>(changes);
        Map<Path, Content> all = new HashMap<>(site);
        changes.forEach(change -> all.put(change.target(), change.content()));
        all.keySet().removeIf(this::isExcluded);
        close();
        ArchiveEditor editor = new ArchiveEditor(Delivery::isCopy, results, workers);
        for (Mount mount : mounts) {
            Map<String, Content> entries = new TreeMap<>();
            all.forEach((file, content) -> {
                if (file.startsWith(mount.folder())) {
                    entries.put(SitePaths.between(mount.folder(), file), content);
                }
            });
            into(mount.container(), entries, layout, editor).forEach((file, content) -> {
                all.put(file, content);
                onDisk.add(Originals.Change.of(file, content));
            });
        }
        return Originals.write(layout, onDisk, scope, workers).subList(0, changes.size());
    }

    /** Returns the files that are yet to be written for it. */
    private Map<Path, Content> into(Path container, Map<String, Content> entries, Layout layout, ArchiveEditor editor) {
        Map<Path, Content> files = new HashMap<>();
        if (!Files.isRegularFile(container)) {
            entries.forEach((path, content) -> files.put(container.resolve(path), content));
            return files;
        }

        boolean isNested = mounts.stream().anyMatch(outer -> container.startsWith(outer.folder()));
        if (!isNested
                && packaging.orElseThrow().isOverlay()
                && SitePaths.extension(container).equals("war")) {
            entries.putAll(wayBack(container, entries.keySet()));
        }
        if (!entries.isEmpty()) {
            Path result = isNested ? layout.work().resolve("nested-archive") : container;
            editor.edit(container, entries, result);
            if (isNested) {
                files.put(container, onDisk(result));
            }
        }
        return files;
    }

    /** Returns the entries with which a module that has unpacked an overlay can take biu's changes back. */
    private Map<String, Content> wayBack(Path overlay, Set<String> changed) {
        Map<String, Content> entries = new HashMap<>();
        Map<String, Path> originals = new TreeMap<>(packaging.orElseThrow().inherited());
        try (FileSystem archive = FileSystems.newFileSystem(overlay)) {
            originals.keySet().removeIf(name -> !Files.exists(archive.getPath(name)));
            changed.forEach(name -> originals.putIfAbsent(name, archive.getPath(name)));
            for (Map.Entry<String, Path> original : originals.entrySet()) {
                if (Files.exists(original.getValue())) {
                    entries.put(
                            Packaging.original(original.getKey()), Content.of(Files.readAllBytes(original.getValue())));
                }
            }
        } catch (IOException e) {
            throw Failures.cannot("read", overlay, e);
        }
        if (!originals.isEmpty()) {
            entries.put(
                    Packaging.CHANGES,
                    Content.of(String.join("\n", originals.keySet()).getBytes(UTF_8)));
        }
        return entries;
    }

    /** Only a file that biu adds can be, since any other was read from the package. */
    private boolean isExcluded(Path file) {
        Path packaged = packaged(file);
        return !packaged.getFileSystem().equals(file.getFileSystem())
                && packaging.orElseThrow().excludes().test(packaged.toString().substring(1))
                && !Files.exists(packaged);
    }

    static Content onDisk(Path file) {
        try {
            return new Content.OnDisk(file, Files.size(file), Digests.sha256(file));
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
    }

    /** Windows cannot replace an archive that is open. */
    @Override
    public synchronized void close() {
        List<Path> open = new ArrayList<>(archives.keySet());
        Collections.reverse(open);
        for (Path archive : open) {
            try {
                Objects.requireNonNull(archives.remove(archive)).close();
            } catch (IOException e) {
                throw Failures.cannot("read", archive, e);
            }
        }
    }
}
