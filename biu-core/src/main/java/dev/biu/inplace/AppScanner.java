package dev.biu.inplace;

import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Copying;
import dev.biu.api.InPlace.Folder;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.Packaging;
import dev.biu.bundle.page.PageFinder;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.io.AtomicFiles;
import dev.biu.io.TextFile;
import dev.biu.output.Content;
import dev.biu.output.Originals;
import dev.biu.output.WrittenSites;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lists the files of an application as the build tool has left them, without biu's earlier changes. */
public final class AppScanner {

    /** The sites that were in their folders when this was made. */
    final Map<Path, Content> bundled;

    private final InPlace application;
    private final Layout layout;
    private final PackageView view;
    private final Workers workers;
    private final FileTypes types;
    private final WebJarFiles webJars;
    private final Predicate<String> excluded;
    private final Originals originals;

    private final Map<String, Content> siteByName = new HashMap<>();
    private final List<Folder> served = new ArrayList<>();
    private final Map<Path, AppFile> own = new LinkedHashMap<>();

    public AppScanner(Options options, Layout layout, PackageView view, Workers workers) {
        this.application = options.get(Option.IN_PLACE);
        this.layout = layout;
        this.view = view;
        this.workers = workers;
        this.types = new FileTypes(options);
        this.webJars = new WebJarFiles(options.get(Option.WEB_JARS), view);
        this.excluded = PageFinder.excluded(options);
        this.originals = Originals.read(layout, workers);
        this.bundled = new HashMap<>(new WrittenSites(layout).files());
        bundled.forEach((file, content) -> siteByName.put(SitePaths.fileName(file) + " " + content.size(), content));
        application.folders().forEach(folder -> served.add(real(folder)));
    }

    /** Returns the served folders and those of templates, with links resolved. */
    static List<Folder> folders(InPlace application, Layout layout) {
        List<Folder> folders = new ArrayList<>();
        application.folders().forEach(folder -> folders.add(real(folder)));
        layout.templates().forEach(folder -> folders.add(new Folder(folder.source(), folder.output())));
        // An output among the sources, as with war:inplace, would overwrite them.
        folders.removeIf(folder -> folder.source().startsWith(folder.output()));
        return folders;
    }

    static Optional<Copying> copying(InPlace application, Path output) {
        for (Map.Entry<Path, Copying> folder : application.copying().entrySet()) {
            if (Layout.real(folder.getKey()).equals(output)) {
                return Optional.of(folder.getValue());
            }
        }
        return Optional.empty();
    }

    /** Returns the files of this module. */
    public List<AppFile> scan() {
        for (Folder folder : new LinkedHashSet<>(folders(application, layout))) {
            Copying copying = copying(application, folder.output()).orElse(null);
            Map<String, SourceFile> sources = sources(folder);
            Map<String, SourceFile> copies = copying == null ? Map.of() : copies(folder);
            Set<String> paths = new TreeSet<>(sources.keySet());
            paths.addAll(copying == Copying.DONE ? copies.keySet() : Set.of());
            for (String path : paths) {
                SourceFile source = sources.get(path);
                SourceFile copy = copies.get(path);
                boolean isBehind =
                        copying != Copying.DONE && (copy == null || (source != null && millis(source) > millis(copy)));
                add(
                        folder,
                        path,
                        Objects.requireNonNull(isBehind || copy == null ? source : copy),
                        source,
                        isBehind || copy != null);
            }
        }
        return List.copyOf(own.values());
    }

    /** Returns the files of the other modules, and those of the bundled site. */
    List<AppFile> scanOthers(Map<Path, Content> bundled) {
        List<AppFile> files = new ArrayList<>();
        for (Folder given : application.neighbours().folders()) {
            Folder folder = real(given);
            list(folder.source()).values().forEach(file -> files.add(other(folder, file, Role.NEIGHBOUR, true)));
        }
        for (Path templates : application.neighbours().templates()) {
            Folder folder = new Folder(templates, templates);
            list(Layout.real(templates))
                    .values()
                    .forEach(file -> files.add(other(folder, file, Role.NEIGHBOUR, false)));
        }
        for (Path jar : view.packaging().map(Packaging::dependencies).orElse(List.of())) {
            for (String root : InPlace.CLASS_PATH_ROOTS) {
                Folder folder = new Folder(jar, jar);
                list(view.open(jar).resolve(root))
                        .values()
                        .forEach(file -> files.add(other(folder, file, Role.DEPENDENCY, true)));
            }
        }
        List<Path> roots = siteRoots();
        for (Path output : bundled.keySet()) {
            roots.stream().filter(output::startsWith).findFirst().ifPresent(root -> {
                SourceFile input = new SourceFile(SitePaths.between(root, output), output, output, Stamp.of(output));
                files.add(other(new Folder(root, root), input, Role.FIXED, true));
            });
        }
        return files;
    }

    private List<Path> siteRoots() {
        List<Path> roots = new ArrayList<>(List.of(layout.output()));
        served.forEach(folder -> roots.add(folder.output()));
        return roots;
    }

    /** Returns files that biu has built, each below the folder that is served. */
    Map<AppFile, Content> built(Map<Path, Content> contents) {
        List<Path> roots = siteRoots();
        // A front end's own site may stay where its script wrote it. A folder sorts before those in it.
        Set<Path> folders = new TreeSet<>();
        for (Path file : contents.keySet()) {
            folders.add(AtomicFiles.parent(file));
        }
        roots.addAll(folders);
        Map<AppFile, Content> files = new LinkedHashMap<>();
        contents.forEach((file, content) -> {
            int first = 0;
            while (!file.startsWith(roots.get(first))) {
                first++;
            }
            Path root = roots.get(first);
            SourceFile input =
                    new SourceFile(SitePaths.between(root, file), file, file, new Stamp(content.size(), 0, 0));
            files.put(other(new Folder(root, root), input, Role.FIXED, true), content);
        });
        return files;
    }

    /** Returns the file of a WebJar at a URL. */
    Optional<AppFile> inWebJar(WebJarFiles.Address address) {
        return webJars.find(address)
                .map(found ->
                        other(new Folder(found.getKey(), found.getKey()), found.getValue(), Role.DEPENDENCY, true));
    }

    /** Returns where a file is now. That may be in an archive which was rewritten since the scan. */
    Path current(AppFile file) {
        return switch (file.role) {
            case DEPENDENCY ->
                view.open(file.folder.source()).resolve(file.input.file().toString());
            case NEIGHBOUR, UNPACKAGED -> file.input.file();
            default -> view.packaged(file.output());
        };
    }

    private AppFile other(Folder folder, SourceFile file, Role role, boolean isServed) {
        boolean isPublic = isServed && !SitePaths.isProtected(file.path());
        Kind kind = kind(file.path(), file, isPublic);
        return new AppFile(
                folder,
                file.path(),
                kind,
                role,
                isPublic,
                file,
                Optional.of(file).filter(unused -> role == Role.NEIGHBOUR));
    }

    private void add(Folder folder, String path, SourceFile input, @Nullable SourceFile source, boolean isPackaged) {
        boolean isServed = served.contains(folder) && !SitePaths.isProtected(path);
        Kind kind = kind(path, input, isServed);
        boolean mayBeLinked = isMarkup(kind)
                && layout.templates().stream().anyMatch(each -> folder.output().startsWith(each.output()));
        // A write below a linked folder would reach whatever that is.
        boolean isFixed = (!mayBeLinked && isCopyOfSite(path, input))
                || (excluded.test(path) && !isMarkup(kind))
                || (input.isLinked() && !input.equals(source) && !Files.isSymbolicLink(input.file()));
        Role role = !isPackaged ? Role.UNPACKAGED : isFixed ? Role.FIXED : isServed ? Role.SERVED : Role.HIDDEN;
        AppFile file = new AppFile(folder, path, kind, role, isServed, input, Optional.ofNullable(source));
        // A source is often kept out of the package, and can be compiled all the same.
        if (isPackaged || kind == Kind.SOURCE) {
            own.putIfAbsent(file.output(), file);
        }
    }

    /** Another plugin may copy the bundled site, whose names stand for its bytes. */
    private boolean isCopyOfSite(String path, SourceFile file) {
        Content same =
                siteByName.get(SitePaths.fileName(path) + " " + file.stamp().size());
        return same != null
                && same.digest().equals(PackageView.onDisk(file.file()).digest());
    }

    private Map<String, SourceFile> sources(Folder folder) {
        Set<Path> skipped = nested(folder.source());
        skipped.addAll(List.of(layout.source(), layout.statics(), layout.output(), layout.build()));
        served.forEach(other -> skipped.add(other.source()));
        return Scanner.list(folder.source(), skipped, workers);
    }

    private Map<String, SourceFile> copies(Folder folder) {
        Path root = view.packaged(folder.output());
        Set<Path> skipped = nested(root);
        served.stream()
                .filter(other -> other.output().startsWith(folder.output()))
                .forEach(other -> skipped.add(view.packaged(other.output())));
        Map<String, SourceFile> copies = new HashMap<>();
        Scanner.list(root, skipped, workers)
                .forEach((path, file) -> originals
                        .of(file.file())
                        .filter(original -> !bundled.containsKey(original))
                        .ifPresent(original -> copies.put(
                                path,
                                original.equals(file.file())
                                        ? file
                                        : new SourceFile(path, original, original, Stamp.of(original)))));
        return copies;
    }

    /** Plugins compare times in milliseconds. */
    private static long millis(SourceFile file) {
        return TimeUnit.NANOSECONDS.toMillis(file.stamp().modified());
    }

    /** A war's class path has folders of its own. */
    private static Set<Path> nested(Path root) {
        return new HashSet<>(List.of(root.resolve("WEB-INF/classes"), root.resolve("WEB-INF/lib")));
    }

    private Map<String, SourceFile> list(Path folder) {
        return Scanner.list(folder, nested(folder), workers);
    }

    private static Folder real(Folder folder) {
        return new Folder(Layout.real(folder.source()), Layout.real(folder.output()));
    }

    private static boolean isMarkup(Kind kind) {
        return kind == Kind.PAGE || kind == Kind.TEMPLATE;
    }

    private Kind kind(String path, SourceFile file, boolean isServed) {
        String extension = SitePaths.extension(path);
        if (types.isAsset(extension)) {
            return Kind.ASSET;
        }
        if (file.stamp().size() > TextFile.MAX_BYTES) {
            return Kind.OTHER;
        }
        if (FileTypes.isTemplate(extension)) {
            return isServed && extension.startsWith("htm") ? Kind.PAGE : Kind.TEMPLATE;
        }
        return switch (extension) {
            case "js", "mjs", "cjs" -> Kind.SCRIPT;
            case "css" -> Kind.STYLESHEET;
            default -> types.needsCompiling(extension) || extension.equals("less") ? Kind.SOURCE : Kind.OTHER;
        };
    }
}
