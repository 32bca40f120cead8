package dev.biu.inplace;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Packaging;
import dev.biu.api.TemplateDirectory;
import dev.biu.inplace.read.AppFile;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.output.Site;
import dev.biu.output.SiteWriter;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Hands the packaged templates to the bundler, and takes back those in which it has linked its outputs. A linked copy is
 * filed under the bytes that it was made from, so it is never taken for another state of the template.
 */
public final class LinkedTemplates {
    private final Layout layout;
    private final List<AppFile> files;

    public LinkedTemplates(Layout layout, List<AppFile> files) {
        this.layout = layout;
        this.files = files.stream()
                .filter(file -> file.isMarkup()
                        && layout.templates().stream()
                                .anyMatch(folder -> file.output().startsWith(folder.output())))
                .toList();
    }

    /** Returns them as the bundler lists them. One that equals its source is that source, for messages and the cache. */
    public List<NavigableMap<String, SourceFile>> listing(Workers workers) {
        Set<String> hadSource = rememberSources();
        List<SourceFile> all = workers.mapShort(files, file -> forBundler(file, hadSource));
        List<NavigableMap<String, SourceFile>> listing = new ArrayList<>();
        Set<Path> taken = new HashSet<>();
        for (TemplateDirectory folder : layout.templates()) {
            NavigableMap<String, SourceFile> below = new TreeMap<>();
            for (int i = 0; i < files.size(); i++) {
                Path output = files.get(i).output();
                if (output.startsWith(folder.output()) && taken.add(output)) {
                    String path = SitePaths.between(folder.output(), output);
                    below.put(
                            path,
                            new SourceFile(
                                    path,
                                    all.get(i).file(),
                                    all.get(i).real(),
                                    all.get(i).stamp()));
                }
            }
            listing.add(below);
        }
        return listing;
    }

    private SourceFile forBundler(AppFile file, Set<String> hadSource) {
        if (file.equalsSource()) {
            return file.source.orElseThrow();
        }
        Path copy = layout.work().resolve("packaged").resolve(key(file)).resolve(file.path);
        if (!Files.exists(copy)) {
            write(copy, file.bytes());
        }
        boolean isOwn = file.source.isPresent()
                || hadSource.contains(layout.name(file.output()))
                || file.output().toFile().lastModified() == Packaging.LONG_AGO.toEpochMilli();
        return new SourceFile(file.path, isOwn ? file.folder.source().resolve(file.path) : copy, copy, Stamp.of(copy));
    }

    /** The build tool leaves the copy of a deleted template behind. This tells it from one that never had a source. */
    private Set<String> rememberSources() {
        Path list = layout.work().resolve("templates.txt");
        Set<String> names = new TreeSet<>(read(list).lines().toList());
        int known = names.size();
        files.stream().filter(file -> file.source.isPresent()).forEach(file -> names.add(layout.name(file.output())));
        if (names.size() > known) {
            write(list, String.join("\n", names).getBytes(UTF_8));
        }
        return names;
    }

    /** Returns the site with its changed templates sent to where {@link #linked} finds them. */
    public Site filed(Site site) {
        Map<Path, Content> linked = new TreeMap<>();
        for (AppFile file : files) {
            Content content = site.templates().get(file.output());
            if (content != null && !content.digest().equals(Digests.sha256(file.bytes()))) {
                linked.put(folder(layout).resolve(layout.id()).resolve(key(file)), content);
            }
        }
        return new Site(site.files(), linked, site.hashed());
    }

    /** Notes that the site is now that of these templates. What another site has made of them no longer holds. */
    public void markBundled() {
        if (!areBundled()) {
            write(marker(), state().getBytes(UTF_8));
        }
        List<Path> others = new ArrayList<>(filedCopies(layout));
        others.removeIf(copy -> copy.startsWith(folder(layout).resolve(layout.id())));
        Set<String> keys =
                others.isEmpty() ? Set.of() : files.stream().map(this::key).collect(Collectors.toSet());
        for (Path copy : others) {
            try {
                if (keys.contains(SitePaths.fileName(copy))) {
                    Files.delete(copy);
                }
            } catch (IOException e) {
                throw Failures.cannot("remove", copy, e);
            }
        }
    }

    public boolean areBundled() {
        return read(marker()).equals(state());
    }

    /** Returns the linked bytes of the templates that any site of the project has changed. */
    static Map<AppFile, byte[]> linked(Layout layout, List<AppFile> files) {
        Map<String, Path> filed = new HashMap<>();
        filedCopies(layout).forEach(copy -> filed.put(SitePaths.fileName(copy), copy));
        Map<AppFile, byte[]> linked = new HashMap<>();
        for (AppFile file : filed.isEmpty() ? List.<AppFile>of() : files) {
            Path copy = file.isMarkup() ? filed.get(key(layout, file)) : null;
            if (copy != null) {
                linked.put(file, TextFile.bytes(copy));
            }
        }
        return linked;
    }

    private static List<Path> filedCopies(Layout layout) {
        List<Path> copies = new ArrayList<>();
        try {
            for (Path site : Files.isDirectory(folder(layout)) ? Folders.list(folder(layout)) : List.<Path>of()) {
                copies.addAll(Folders.list(site));
            }
            return copies;
        } catch (IOException e) {
            throw Failures.cannot("list", folder(layout), e);
        }
    }

    private String state() {
        return files.isEmpty()
                ? ""
                : Digests.sha256(files.stream().map(this::key).sorted().collect(Collectors.joining()));
    }

    private String key(AppFile file) {
        return key(layout, file);
    }

    private static String key(Layout layout, AppFile file) {
        return Digests.sha256(layout.name(file.output()) + Digests.sha256(file.bytes()))
                .substring(0, 24);
    }

    private Path marker() {
        return layout.work().resolve("templates-" + layout.id() + ".sha256");
    }

    private static Path folder(Layout layout) {
        return layout.work().resolve(SiteWriter.LINKED);
    }

    private static String read(Path file) {
        return Files.exists(file) ? TextFile.read(file, UTF_8).text() : "";
    }

    private static void write(Path file, byte[] bytes) {
        try {
            AtomicFiles.write(file, bytes);
        } catch (IOException e) {
            throw Failures.cannot("write", file, e);
        }
    }
}
