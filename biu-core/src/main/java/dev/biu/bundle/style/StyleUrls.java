package dev.biu.bundle.style;

import dev.biu.api.Location;
import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Locator;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.ReferenceResolver.Origin;
import dev.biu.bundle.link.ReferenceResolver.Use;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.transform.EmbeddedStyle;
import dev.biu.bundle.transform.Origins;
import dev.biu.source.FileTypes;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.SourceTree;
import dev.biu.source.Url;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.source.text.MapIndex;
import dev.biu.syntax.css.CssUrl;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts placeholders into one stylesheet for its URLs. Each resolves from the file that wrote it, else from the entry. */
final class StyleUrls {

    private final SourceTree tree;
    private final SiteUrls siteUrls;
    private final Locator locator;
    private final Path file;
    private final Path entry;
    private final Sheet sheet;
    private final String css;
    private final Findings findings;
    private final Map<Path, List<String>> linesByFile = new HashMap<>();
    private @Nullable NavigableMap<Integer, MapIndex.Place> origins;

    StyleUrls(SourceTree tree, SiteUrls siteUrls, Path file, Path entry, Sheet sheet, Findings findings) {
        this.tree = tree;
        this.siteUrls = siteUrls;
        this.locator = siteUrls.references().locator();
        this.file = file;
        this.entry = entry;
        this.sheet = sheet;
        this.css = sheet.code().text();
        this.findings = findings;
    }

    /** @param links whether to edit more than imports */
    List<Edit> edits(boolean links) {
        List<Edit> edits = new ArrayList<>();
        for (CssUrl written : CssUrl.findAll(css)) {
            if (written.isImport()) {
                movedImport(written).ifPresent(path -> edits.add(new Edit(written.start(), written.end(), path)));
            } else if (links) {
                Url.local(written.value())
                        .flatMap(url -> link(written, url))
                        .ifPresent(link -> edits.add(new Edit(
                                written.start(),
                                written.pathEnd(css),
                                siteUrls.placeholders().placeholder(link))));
            }
        }
        return edits;
    }

    /** Sass leaves the import of plain CSS as a partial wrote it. Returns the path that leads there from this file. */
    Optional<String> movedImport(CssUrl written) {
        Path own = tree.layout().directoryOf(file);
        return Url.local(written.value())
                .filter(url -> sheet.generated() && !url.isFromRoot())
                .flatMap(url -> find(url, directories(writers(written)))
                        .filter(found -> !find(url, List.of(own)).equals(Optional.of(found))))
                .map(found -> SitePaths.dotted(Url.encode(SitePaths.between(own, found))));
    }

    private List<Path> directories(List<Path> files) {
        return files.stream().map(tree.layout()::directoryOf).distinct().toList();
    }

    private Optional<Path> find(Url url, List<Path> directories) {
        return directories.stream()
                .flatMap(directory -> locator.locate(url, directory, findings.reads()).stream())
                .findFirst();
    }

    /**
     * A browser resolves the URL in a custom property from the stylesheet or page that uses it. Where that leads to
     * another file than it does from here, the URL stays, and that file keeps its name.
     */
    private boolean staysForItsUsers(CssUrl written, Url url, List<Path> directories) {
        if (url.isFromRoot()
                || !written.isInCustomProperty(css)
                || tree.layout().isDependency(file)) {
            return false;
        }
        Optional<Path> here = find(url, directories);
        String use = "var\\(\\s*" + Pattern.quote(written.property(css)) + "\\s*[,)]";
        boolean stays = false;
        for (SourceFile user : tree.sources()) {
            Optional<Path> there = List.of("css", "html", "htm").contains(user.extension())
                            || (here.isEmpty() && FileTypes.isStyle(user.extension()))
                    ? find(url, List.of(tree.layout().directoryOf(user.file())))
                    : Optional.empty();
            if (there.isPresent()
                    && !there.equals(here)
                    && Pattern.compile(use).matcher(text(user.file())).find()) {
                findings.publishing().keep(there.get());
                stays = true;
            }
        }
        if (stays) {
            here.ifPresent(findings.publishing()::keep);
        }
        return stays;
    }

    private String text(Path source) {
        return Origins.text(source, tree);
    }

    private Optional<Link> link(CssUrl written, Url url) {
        List<Path> writers = writers(written);
        List<Path> directories = directories(writers);
        if (staysForItsUsers(written, url, directories)) {
            return Optional.empty();
        }
        Origin origin = new Origin(writers.get(0), directories, () -> locate(written, writers));
        Optional<Ref> target = siteUrls.references().resolve(url, Use.MEDIA, origin, findings);
        if (target.isPresent() || url.isFromRoot()) {
            return target.map(ref -> new Link(ref, Link.Form.of(url)));
        }
        // The URL must still lead to the same place from wherever the bundle ends up. Sass itself moves no URL.
        Path directory = tree.layout().directoryOf(sheet.generated() ? entry : file);
        return locator.sitePath(url, directory)
                .filter(path -> !locator.climbsOut(url, directory))
                .map(path -> new Link(new Ref(Role.PLACE, directory, path), Link.Form.of(url)));
    }

    /** Sass maps a value to where a variable was set, and the declaration to where it was used. */
    private List<Path> writers(CssUrl written) {
        List<Path> writers = new ArrayList<>();
        if (origins == null) {
            origins = sheet.origins().get().map(map -> map.origins(css)).orElseGet(TreeMap::new);
        }
        for (int offset : List.of(written.start(), written.lineStart(css))) {
            Map.Entry<Integer, MapIndex.Place> origin = origins.floorEntry(offset);
            if (origin != null && origin.getValue().source().startsWith("file:")) {
                Path writer = Path.of(URI.create(origin.getValue().source()));
                if (offset == written.start() && origin.getKey() <= written.lineStart(css)) {
                    unmappedWriter(written, writer, origin.getValue().line()).ifPresent(writers::add);
                }
                writers.add(writer);
            }
        }
        writers.add(file);
        writers.add(entry);
        return writers;
    }

    /** Sass leaves a value out of the map if it has the line number of its declaration, although in another file. */
    private Optional<Path> unmappedWriter(CssUrl written, Path user, int line) {
        return written.isImport() || hasUrl(user, line, written)
                ? Optional.empty()
                : sheet.inputs().get().stream()
                        .filter(input -> FileTypes.isStyle(SitePaths.extension(input)) && hasUrl(input, line, written))
                        .min(Comparator.naturalOrder());
    }

    private boolean hasUrl(Path source, int line, CssUrl written) {
        List<String> lines = linesByFile.computeIfAbsent(
                source, unused -> text(source).lines().toList());
        return line < lines.size()
                && Pattern.compile("url\\(\\s*[\"']?" + Pattern.quote(written.value()))
                        .matcher(lines.get(line))
                        .find();
    }

    /** Generated CSS has lines of its own, so the URL is looked for in the files that may have written it. */
    private Location locate(CssUrl written, List<Path> writers) {
        if (!sheet.generated()) {
            return Location.at(file, css, written.start());
        }
        String name = SitePaths.fileName(css.substring(written.start(), written.pathEnd(css)));
        List<Path> onDisk = writers.stream().map(EmbeddedStyle::holder).toList();
        for (Path writer : onDisk) {
            String source = text(writer);
            int offset = source.contains(written.value()) ? source.indexOf(written.value()) : source.indexOf(name);
            if (offset >= 0) {
                return Location.at(writer, source, offset);
            }
        }
        return Location.of(onDisk.get(0));
    }
}
