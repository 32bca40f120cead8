package dev.biu.build.inplace;

import dev.biu.api.BiuException;
import dev.biu.api.Host;
import dev.biu.api.InPlace;
import dev.biu.api.InPlace.Filtering;
import dev.biu.api.InPlace.Folder;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import dev.biu.build.inplace.read.AppFile;
import dev.biu.build.inplace.read.AppFile.Fate;
import dev.biu.build.inplace.read.AppFile.Kind;
import dev.biu.build.page.PageFinder;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.io.TextFile;
import dev.biu.output.SharedFolderWriter;
import dev.biu.source.Checksum;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Stamp;
import dev.biu.source.Workers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Lists the files of an application, and works out what becomes of each. */
final class AppScanner {

    private static final Set<String> MARKUP = Set.of(
            "html",
            "htm",
            "xhtml",
            "jsp",
            "jspf",
            "jspx",
            "jsf",
            "tag",
            "tagx",
            "tagf",
            "ftl",
            "ftlh",
            "ftlx",
            "mustache",
            "hbs",
            "jte",
            "kte",
            "peb",
            "pebble",
            "vm");

    private final Options options;
    private final Layout layout;
    private final FileTypes types;
    private final Predicate<String> excluded;
    private final SiteSoFar site;
    private final SharedFolderWriter writer;
    private final Host host;
    private final Workers workers;
    private final List<AppFile> files = new ArrayList<>();
    private final Set<Path> seen = new HashSet<>();
    private final Map<Path, Stamp> listed = new HashMap<>();
    private boolean foldersDecide = true;

    /**
     * What holds for all files of a folder.
     *
     * @param packaging present if the build tool may leave out or filter any of them
     */
    private record Place(Folder folder, boolean isOwn, Optional<Packaging> packaging, Packaging rivals) {}

    AppScanner(Options options, Layout layout, SiteSoFar site, SharedFolderWriter writer, Host host, Workers workers) {
        this.workers = workers;
        this.options = options;
        this.layout = layout;
        this.types = new FileTypes(options);
        this.excluded = PageFinder.excluded(options);
        this.site = site;
        this.writer = writer;
        this.host = host;
    }

    Scan scan() {
        Instant start = Instant.now();
        InPlace application = options.get(Option.IN_PLACE);
        List<TemplateDirectory> templates = new ArrayList<>(layout.templates());
        templates.addAll(application.own().templates());
        scan(application.own(), templates, true);
        application.others().forEach(part -> scan(part, part.templates(), false));
        addBundledSite();
        return new Scan(start, files, names(), foldersDecide ? Optional.of(listed) : Optional.empty());
    }

    private String names() {
        StringBuilder names = new StringBuilder();
        Folder folder = null;
        for (AppFile file : files) {
            if (folder == null || !folder.source().equals(file.folder.source())) {
                folder = file.folder;
                names.append('\n').append(layout.name(folder.source()));
            }
            names.append('\0').append(file.path).append('\0').append(file.fate);
            names.append(file.input.startsWith(layout.build()) ? layout.name(file.input) : "");
        }
        return Checksum.asDigest(names.toString());
    }

    /** Its pages and scripts can rely on the application's files too, and its files are served in the place of those. */
    private void addBundledSite() {
        Folder folder = new Folder(layout.output(), layout.output());
        for (Path output : site.files()) {
            if (output.startsWith(layout.output())) {
                SourceFile file =
                        new SourceFile(SitePaths.between(layout.output(), output), output, output, Stamp.of(output));
                files.add(new AppFile(folder, file.path(), kind(file, true), Fate.BUNDLED, output, file.stamp()));
            }
        }
    }

    private void scan(InPlace.Part part, List<TemplateDirectory> templates, boolean isOwn) {
        Packaging packaging = new Packaging(part);
        List<Folder> served = part.folders().stream()
                .map(folder -> new Folder(Layout.real(folder.source()), Layout.real(folder.output())))
                .filter(folder -> !belongsToSite(folder.source()))
                .toList();
        List<Folder> folders = new ArrayList<>(served);
        templates.forEach(
                folder -> folders.add(new Folder(Layout.real(folder.source()), Layout.real(folder.output()))));
        Set<Path> roots = new HashSet<>(List.of(layout.source(), layout.statics(), layout.output(), layout.build()));
        served.forEach(folder -> roots.add(folder.source()));
        folders.forEach(folder -> roots.add(folder.output()));
        for (int i = 0; i < folders.size(); i++) {
            Folder folder = folders.get(i);
            boolean isServed = i < served.size();
            // An output among the sources, as with war:inplace, would overwrite them.
            if (folder.source().startsWith(folder.output())) {
                continue;
            }
            // The output of another module's folder is not where that module packages it.
            boolean isSelective = packaging.isSelective(
                    folder.source(), Optional.of(folder.output()).filter(unused -> isOwn));
            Place place = new Place(
                    folder,
                    isOwn,
                    Optional.of(packaging).filter(unused -> isSelective),
                    packaging.rivalsOf(folder.source(), folder.output()));
            foldersDecide &= place.rivals().isEmpty();
            for (SourceFile file : list(folder.source(), roots)) {
                add(place, file, isServed);
            }
        }
    }

    private void add(Place place, SourceFile file, boolean isServed) {
        Kind kind = kind(file, isServed);
        if (kind == Kind.TEMPLATE || (isServed && !isProtected(file.path()))) {
            Path output = place.folder().output().resolve(file.path());
            if (seen.add(place.isOwn() ? output : file.file())) {
                describe(place, file, output, kind).ifPresent(files::add);
            }
        }
    }

    /** The user has made such a folder the source or the output of the bundled site. */
    private boolean belongsToSite(Path folder) {
        return folder.equals(layout.source()) || folder.equals(layout.statics()) || folder.startsWith(layout.output());
    }

    private Collection<SourceFile> list(Path folder, Set<Path> skipped) {
        try {
            Scanner.Tree tree = Scanner.list(folder, skipped, workers);
            tree.folders().forEach(listed::putIfAbsent);
            foldersDecide &= !tree.hasLinks();
            return tree.files().values();
        } catch (BiuException e) {
            foldersDecide = false;
            host.log(Level.INFO, "Leaving " + layout.name(folder) + " as it is:");
            e.diagnostics().stream()
                    .flatMap(cause -> cause.format(layout.project()).lines())
                    .forEach(line -> host.log(Level.INFO, "  " + line));
            return List.of();
        }
    }

    private static boolean isProtected(String path) {
        return path.regionMatches(true, 0, "WEB-INF/", 0, "WEB-INF/".length())
                || path.regionMatches(true, 0, "META-INF/", 0, "META-INF/".length());
    }

    private Kind kind(SourceFile file, boolean isServed) {
        String extension = file.extension();
        boolean isText = file.stamp().size() <= TextFile.MAX_BYTES;
        if (MARKUP.contains(extension)) {
            foldersDecide &= isText;
            boolean isPage = isServed && extension.startsWith("htm") && !isProtected(file.path());
            return !isText ? Kind.OTHER : isPage ? Kind.PAGE : Kind.TEMPLATE;
        }
        return switch (extension) {
            case "js", "mjs", "cjs" -> isText ? Kind.SCRIPT : Kind.OTHER;
            case "css" -> isText ? Kind.STYLESHEET : Kind.OTHER;
            default ->
                types.needsCompiling(extension) ? Kind.SOURCE : types.isAsset(extension) ? Kind.ASSET : Kind.OTHER;
        };
    }

    private Optional<AppFile> describe(Place place, SourceFile file, Path output, Kind kind) {
        Folder folder = place.folder();
        boolean isOwn = place.isOwn();
        Path rewritten = isOwn ? site.templates().get(output) : null;
        if (rewritten != null) {
            return Optional.of(new AppFile(folder, file.path(), kind, Fate.WRITTEN, rewritten, Stamp.of(rewritten)));
        }
        Optional<Filtering> filtering = place.packaging().isPresent()
                ? place.packaging().get().filtering(file.file(), isOwn ? Optional.of(output) : Optional.empty())
                : Optional.of(Filtering.NONE);
        Fate fate;
        if (filtering.isEmpty()) {
            // A source is often kept out of the package, and can be compiled all the same.
            if (kind != Kind.SOURCE) {
                return Optional.empty();
            }
            fate = Fate.UNKNOWN;
        } else if (kind == Kind.OTHER || isReplaced(file, output, place.rivals())) {
            fate = Fate.UNKNOWN;
        } else if (filtering.get() != Filtering.NONE) {
            foldersDecide = false;
            if (isOwn && filtering.get() == Filtering.EARLIER && Files.isRegularFile(output)) {
                return Optional.of(filtered(folder, file.path(), kind, output));
            }
            fate = Fate.UNKNOWN;
        } else if (file.isLinked()) {
            // The build tool may package the link itself, through which a write would reach the source.
            fate = Fate.VERBATIM;
        } else {
            fate = isOwn ? Fate.WRITTEN : Fate.ELSEWHERE;
        }
        return Optional.of(new AppFile(folder, file.path(), kind, fate, file.file(), file.stamp()));
    }

    /** Tells whether the user keeps biu off a file, or something else is served at its path. */
    private boolean isReplaced(SourceFile file, Path output, Packaging rivals) {
        return excluded.test(file.path())
                || site.files().contains(output)
                || rivals.suppliesOtherThan(file.file(), output);
    }

    /** Versions go into the filtered text of a page, which is kept aside so that the next build starts from it too. */
    private AppFile filtered(Folder folder, String path, Kind kind, Path copy) {
        if (kind != Kind.PAGE && kind != Kind.TEMPLATE) {
            return new AppFile(folder, path, kind, Fate.VERBATIM, copy, Stamp.of(copy));
        }
        Path aside = InPlaceStep.workFolder(layout).resolve("filtered").resolve(Digests.sha256(layout.name(copy)));
        try {
            if (!Files.exists(aside) || (!writer.isUntouched(copy) && Files.mismatch(copy, aside) >= 0)) {
                AtomicFiles.write(aside, Files.readAllBytes(copy));
            }
        } catch (IOException e) {
            throw Failures.cannot("write", aside, e);
        }
        return new AppFile(folder, path, kind, Fate.WRITTEN, aside, Stamp.of(aside));
    }
}
