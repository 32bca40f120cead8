package dev.biu.bundle.style;

import dev.biu.bundle.link.SiteUrls;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Digests;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.source.text.SourceMap;
import dev.biu.syntax.css.CssUrl;
import dev.biu.syntax.css.GlobalNames;
import dev.biu.syntax.css.ModuleValues;
import dev.biu.syntax.css.Verbatim;
import io.bit3.jsass.importer.Import;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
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

    private final Project project;
    private final SiteUrls siteUrls;
    private final Flags flags;
    private final SheetLoader sheets;
    private final List<Path> entries;
    private final boolean forClassNames;
    private final Findings findings;
    private final SheetImports imports;
    private final Set<Path> valueSources = Collections.synchronizedSet(new LinkedHashSet<>());
    private volatile Map<String, String> exported = Map.of();
    private int apart = -1;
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
        this.imports = new SheetImports(project, siteUrls, this::sheet, findings);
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
            return Optional.of(entry(Integer.parseInt(path), resolver));
        }
        if (request.kind().equals("url-token")) {
            return Optional.of(Resolution.external(path));
        }
        Path importer = module(request.importer()).orElseGet(() -> Path.of(request.importer()));
        if (request.kind().equals("composes-from")) {
            return imports.find(path, importer, request.kind(), resolver)
                    .map(found -> found.external() ? found : module(Path.of(found.path())));
        }
        return imports.resolve(path, importer, request.kind(), resolver);
    }

    /** The files before one whose import stays become a stylesheet of their own, which is imported ahead of that. */
    private Resolution entry(int index, Resolver resolver) {
        int count = countApart(resolver);
        if (index < count) {
            return imports.link(Styles.listed(project.layout(), entries.get(count - 1), entries.subList(0, count)));
        }
        Path file = entries.get(index);
        if (entries.size() > 1 && imports.hasNamespace(file)) {
            return imports.link(Styles.listed(project.layout(), file, List.of(file)));
        }
        return Styles.isModule(file) ? module(file) : Resolution.file(file);
    }

    private synchronized int countApart(Resolver resolver) {
        if (apart < 0) {
            apart = entries.size() - 1;
            while (apart > 0 && !keepsImport(entries.get(apart), resolver)) {
                apart--;
            }
        }
        return apart;
    }

    /** A file's errors are reported when it is loaded, together with those of the others. */
    private boolean keepsImport(Path file, Resolver resolver) {
        return new Diagnostics()
                .attempt(() -> imports.keepsImport(file, resolver))
                .orElse(false);
    }

    private Sheet sheet(Path file) {
        return entries.contains(file) ? sheets.entry(file, findings) : sheets.imported(file, findings);
    }

    /** Returns what the only entry exports beside its class names. */
    Map<String, String> exported() {
        return exported;
    }

    /** Returns the files from which the only entry takes values. */
    Set<Path> valueSources() {
        return valueSources;
    }

    private Sheet withValues(Path file, Sheet sheet) {
        boolean isAsked = forClassNames && entries.contains(file);
        ModuleValues values = new ModuleSheets(project, siteUrls, sheets, findings)
                .of(file, sheet, isAsked ? valueSources : new HashSet<>());
        if (isAsked) {
            exported = values.exports();
        }
        return new Sheet(sheet.code().edit(values.edits()), sheet.generated(), sheet.origins(), sheet.inputs());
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
        Sheet sheet = Styles.isModule(file) || cssModule.isPresent() ? withValues(file, sheet(file)) : sheet(file);
        String css = sheet.code().text();
        Path entry = entries.contains(file) || entries.size() > 1 ? file : entries.get(0);
        List<Edit> edits = new StyleUrls(project.tree(), siteUrls, file, entry, sheet, findings).edits(!forClassNames);
        // Followed here, "composes" would import a file again and so move it behind the rules that override it.
        for (Matcher match = COMPOSES.matcher(cssModule.isPresent() && !forClassNames ? css : ""); match.find(); ) {
            edits.add(new Edit(match.start(), match.end(), ""));
        }
        if (cssModule.isPresent()) {
            edits.addAll(GlobalNames.hide(css));
        }
        if (CssUrl.endsInComment(css)) {
            edits.add(Edit.insert(css.length(), "*/"));
        }
        if (!project.layout().isDependency(file) && css.indexOf('[') >= 0) {
            siteUrls.mentions().pinSelectedIn(css, findings.publishing());
        }
        List<Edit> all = Verbatim.hide(css, edits);
        loaded.put(file, Edited.of(css, all));
        if (sheet.generated()) {
            generated.add(file);
        }
        Code code = sheet.code();
        if (flags.sourceMaps() && code.map() == null) {
            code = new Code(css, SourceMap.identity(file.toUri().toString(), css));
        }
        return Optional.of(new Source(
                code.edit(all).withInlineMap(),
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
