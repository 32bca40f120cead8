package dev.biu.bundle.style;

import dev.biu.api.Location;
import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.ReferenceResolver.Origin;
import dev.biu.bundle.link.ReferenceResolver.Use;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.toolchain.PackagePrecedence;
import dev.biu.bundle.toolchain.VirtualFileResolver;
import dev.biu.bundle.transform.Origins;
import dev.biu.engine.esbuild.Plugin.Import;
import dev.biu.engine.esbuild.Plugin.Resolution;
import dev.biu.engine.esbuild.Plugin.Resolver;
import dev.biu.source.Project;
import dev.biu.source.Url;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import dev.biu.syntax.css.CssUrl;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Decides which {@code @import}s are bundled. One that stays must stand before all rules, so whatever was imported
 * ahead of it stays an import too, of a stylesheet that is built apart. That keeps the order of the cascade.
 * A {@code @namespace} holds for one file alone, so such a file is bundled with no other.
 */
final class SheetImports {

    private static final Pattern PREFIX = Pattern.compile("^(~|pkg:)");
    /** These serve only font faces, whose place hardly matters, and are not worth a further request. */
    private static final Pattern FONT_SERVICE =
            Pattern.compile("(?:https?:)?//(?:fonts\\.[^/]+|api\\.fontshare\\.com|use\\.typekit\\.net|rsms\\.me)/.*");

    private final Project project;
    private final SiteUrls siteUrls;
    private final Function<Path, Sheet> sheets;
    private final Findings findings;
    private final VirtualFileResolver virtualFiles;
    private final PackagePrecedence precedence;
    private final Map<Path, List<String>> importsByFile = new ConcurrentHashMap<>();

    SheetImports(Project project, SiteUrls siteUrls, Function<Path, Sheet> sheets, Findings findings) {
        this.project = project;
        this.siteUrls = siteUrls;
        this.sheets = sheets;
        this.findings = findings;
        this.virtualFiles = new VirtualFileResolver(project.tree());
        this.precedence = new PackagePrecedence(project, findings.reads());
    }

    Optional<Resolution> resolve(String path, Path importer, String kind, Resolver resolver) {
        Optional<Resolution> found = find(path, importer, kind, resolver);
        if (found.isPresent() && found.get().external()) {
            // This warns of a missing file, and publishes one that is filtered.
            Url.local(path)
                    .ifPresent(url -> siteUrls.references().resolve(url, Use.MEDIA, origin(path, importer), findings));
            return found;
        }
        List<String> all = importsOf(importer);
        int index = all.lastIndexOf(path);
        if (found.isPresent()
                && index >= 0
                && (hasNamespace(Path.of(found.get().path()))
                        || anyStays(all.subList(index + 1, all.size()), importer, resolver, new HashSet<>()))) {
            return Optional.of(link(new Ref(Role.STYLESHEET, Path.of(found.get().path()))));
        }
        return found;
    }

    /** Tells whether a stylesheet has a namespace or an import that stays, at any depth. */
    boolean keepsImport(Path file, Resolver resolver) {
        return anyStays(importsOf(file), file, resolver, new HashSet<>());
    }

    /** A file's errors are reported when it is loaded. */
    boolean hasNamespace(Path file) {
        return new Diagnostics()
                .attempt(() -> sheets.apply(file).code().text().contains("@namespace"))
                .orElse(false);
    }

    Resolution link(Ref sheet) {
        return Resolution.external(siteUrls.placeholders().placeholder(sheet, Link.Form.RELATIVE));
    }

    private boolean anyStays(List<String> paths, Path importer, Resolver resolver, Set<Path> seen) {
        return hasNamespace(importer)
                || (seen.add(importer)
                        && paths.stream()
                                .anyMatch(path -> find(path, importer, "import-rule", resolver)
                                        .filter(found -> found.external()
                                                ? !FONT_SERVICE.matcher(path).matches()
                                                : anyStays(
                                                        importsOf(Path.of(found.path())),
                                                        Path.of(found.path()),
                                                        resolver,
                                                        seen))
                                        .isPresent()));
    }

    /** Returns the paths as esbuild gets them. */
    private List<String> importsOf(Path file) {
        List<String> known = importsByFile.get(file);
        if (known == null) {
            Sheet sheet = sheets.apply(file);
            StyleUrls urls = new StyleUrls(project.tree(), siteUrls, file, file, sheet, findings);
            known = !sheet.code().text().contains("@import")
                    ? List.of()
                    : CssUrl.findAll(sheet.code().text()).stream()
                            .filter(CssUrl::isImport)
                            .map(written -> urls.movedImport(written).orElse(written.value()))
                            .toList();
            importsByFile.put(file, known);
        }
        return known;
    }

    /** Finds a stylesheet as a browser would, and else as a package. One from the root may be the server's to make. */
    Optional<Resolution> find(String path, Path importer, String kind, Resolver resolver) {
        Path directory = project.layout().directoryOf(importer);
        Import bare =
                new Import(PREFIX.matcher(path).replaceFirst(""), importer.toString(), directory.toString(), kind);
        Optional<Url> url = Url.local(bare.path());
        if (bare.path().startsWith("#")) {
            return resolver.resolve(bare);
        }
        if (url.isEmpty() || siteUrls.references().isFiltered(url.get(), origin(path, importer))) {
            return Optional.of(Resolution.external(path));
        }
        return siteUrls.references()
                .locator()
                .locate(url.get(), directory, findings.reads())
                .map(Resolution::file)
                .or(() -> virtualFiles.resolve(bare))
                .or(() -> precedence.resolve(bare, resolver))
                .or(() -> resolver.resolve(bare))
                .or(() -> Optional.of(Resolution.external(path))
                        .filter(unused -> url.get().isFromRoot() && kind.equals("import-rule")));
    }

    private Origin origin(String path, Path importer) {
        return new Origin(importer, List.of(project.layout().directoryOf(importer)), () -> {
            String text = Origins.text(importer, project.tree());
            return text.contains(path) ? Location.at(importer, text, text.indexOf(path)) : Location.of(importer);
        });
    }
}
