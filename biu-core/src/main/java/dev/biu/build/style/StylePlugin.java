package dev.biu.build.style;

import dev.biu.api.Location;
import dev.biu.build.bundling.PackagePrecedence;
import dev.biu.build.bundling.VirtualFileResolver;
import dev.biu.build.link.ReferenceResolver.Origin;
import dev.biu.build.link.SiteUrls;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Digests;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.source.text.SourceMap;
import dev.biu.syntax.css.CssUrl;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Feeds esbuild the stylesheets of one bundle. Stylesheets are few, so every import and file comes through here.
 *
 * <p>esbuild prefixes the class names of a CSS module with its file's name. A module is therefore loaded under a name
 * that holds a digest of its path: then names never clash, and are the same in each build that loads the module.
 */
final class StylePlugin implements Plugin {

    static final String ROOT = "root";

    private static final Pattern COMPOSES = Pattern.compile("\\bcomposes\\s*:[^;{}]*;?");
    private static final Pattern IMPORT_PREFIX = Pattern.compile("^(~|pkg:)");

    private final Project project;
    private final SiteUrls siteUrls;
    private final Flags flags;
    private final SheetLoader sheets;
    private final List<Path> entries;
    private final boolean forClassNames;
    private final Findings findings;
    private final VirtualFileResolver virtualFiles;
    private final PackagePrecedence precedence;
    private final Map<String, Path> modules = new ConcurrentHashMap<>();
    private final Map<Path, Edited> loaded = new ConcurrentHashMap<>();
    private final Set<Path> generated = ConcurrentHashMap.newKeySet();

    /** @param forClassNames whether to build the script that exports the class names of the only entry */
    StylePlugin(
            Project project,
            SiteUrls siteUrls,
            Flags flags,
            SheetLoader sheets,
            List<Path> entries,
            boolean forClassNames,
            Findings findings) {
        this.project = project;
        this.siteUrls = siteUrls;
        this.flags = flags;
        this.sheets = sheets;
        this.entries = entries;
        this.forClassNames = forClassNames;
        this.findings = findings;
        this.virtualFiles = new VirtualFileResolver(project.tree());
        this.precedence = new PackagePrecedence(project, findings.reads());
    }

    Optional<Edited> edited(Path file) {
        return Optional.ofNullable(loaded.get(file));
    }

    boolean isGenerated(Path file) {
        return generated.contains(file);
    }

    /** Returns the file that a name in esbuild's results stands for, if that is a CSS module. */
    Optional<Path> module(String id) {
        return Optional.ofNullable(modules.get(SitePaths.fileName(id).replaceFirst("^" + VIRTUAL + ":", "")));
    }

    @Override
    public Optional<Resolution> resolve(Import request, Resolver resolver) {
        String path = request.path();
        if (request.kind().equals("entry-point")) {
            return Optional.of(Resolution.virtual(ROOT));
        }
        if (request.importer().equals(ROOT)) {
            Path file = entries.get(Integer.parseInt(path));
            return Optional.of(Styles.isModule(file) ? module(file) : Resolution.file(file));
        }
        String name = IMPORT_PREFIX.matcher(path).replaceFirst("");
        Optional<Url> url = Url.local(name);
        if (request.kind().equals("url-token") || url.isEmpty()) {
            return Optional.of(Resolution.external(path));
        }
        Path directory = Path.of(request.directory());
        Path importer = module(request.importer()).orElseGet(() -> Path.of(request.importer()));
        Origin origin = new Origin(importer, List.of(directory), () -> Location.of(importer));
        if (siteUrls.references().isFiltered(url.get(), origin)) {
            siteUrls.references().leaveAlone(url.get(), origin, findings);
            return Optional.of(Resolution.external(path));
        }
        Import bare = new Import(name, request.importer(), request.directory(), request.kind());
        return siteUrls.references()
                .locator()
                .locate(url.get(), directory, findings.reads())
                .map(Resolution::file)
                .or(() -> virtualFiles.resolve(bare))
                .or(() -> precedence.resolve(bare, resolver))
                .or(() -> resolver.resolve(bare))
                .map(found -> request.kind().equals("composes-from") ? module(Path.of(found.path())) : found);
    }

    private Resolution module(Path file) {
        String stem = SitePaths.fileName(file).replaceFirst("\\..*", "").replaceAll("\\W", "_");
        String name = stem + "_" + Digests.sha256(project.layout().name(file)).substring(0, 6) + ".css";
        modules.put(name, file);
        return Resolution.virtual(name);
    }

    @Override
    public Optional<Source> load(Module module) {
        Path directory = project.layout().project();
        if (module.namespace().equals(VIRTUAL) && module.path().equals(ROOT)) {
            return Optional.of(
                    forClassNames
                            ? new Source("export { default } from \"0\";", "js", directory)
                            : new Source(imports(), "css", directory));
        }
        Optional<Path> cssModule = module.namespace().equals(VIRTUAL) ? module(module.path()) : Optional.empty();
        Path file = cssModule.orElseGet(() -> Path.of(module.path()));
        project.tree().refusal(file).filter(unused -> cssModule.isPresent()).ifPresent(findings.diagnostics()::report);
        Sheet sheet = entries.contains(file) ? sheets.entry(file, findings) : sheets.imported(file, findings);
        String css = sheet.code().text();
        Path entry = entries.contains(file) || entries.size() > 1 ? file : entries.get(0);
        List<Edit> edits = forClassNames
                ? new ArrayList<>()
                : new StyleUrls(project.tree(), siteUrls, file, entry, sheet, findings).edits();
        // Followed here, "composes" would import a file again and so move it behind the rules that override it.
        for (Matcher match = COMPOSES.matcher(cssModule.isPresent() && !forClassNames ? css : ""); match.find(); ) {
            edits.add(new Edit(match.start(), match.end(), ""));
        }
        if (CssUrl.endsInComment(css)) {
            edits.add(Edit.insert(css.length(), "*/"));
        }
        if (!project.layout().isDependency(file) && css.indexOf('[') >= 0) {
            siteUrls.mentions().pinSelectedIn(css, findings.publishing());
        }
        loaded.put(file, Edited.of(css, edits));
        if (sheet.generated()) {
            generated.add(file);
        }
        Code code = sheet.code();
        if (flags.sourceMaps() && code.map() == null) {
            code = new Code(css, SourceMap.identity(file.toUri().toString(), css));
        }
        return Optional.of(new Source(
                code.edit(edits).withInlineMap(),
                cssModule.isPresent() ? "local-css" : "css",
                project.layout().directoryOf(file)));
    }

    private String imports() {
        StringBuilder css = new StringBuilder();
        for (int i = 0; i < entries.size(); i++) {
            css.append("@import \"").append(i).append("\";\n");
        }
        return css.toString();
    }
}
