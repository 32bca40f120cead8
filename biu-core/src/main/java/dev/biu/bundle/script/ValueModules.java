package dev.biu.bundle.script;

import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.script.rewrite.ImportQuery;
import dev.biu.bundle.style.Styles;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import dev.biu.io.TextFile;
import dev.biu.source.FileTypes;
import dev.biu.source.MediaTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import java.net.URL;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;

/** The modules that stand for files which are imported as a value: a URL, a text, the class names of a CSS module. */
record ValueModules(Project project, SiteUrls siteUrls, Styles styles) {

    /** Exporting {@code then} makes {@code import()} wait until the stylesheet has loaded. */
    private static final String LAZY_STYLESHEET =
            "const link = document.createElement('link'); link.rel = 'stylesheet'; link.href = URL;"
                    + " const loaded = new Promise((done, fail) => { link.onload = () => done({}); link.onerror = fail });"
                    + " document.head.append(link); export const then = loaded.then.bind(loaded)";

    /** Tells whether an input is imported as a value, whatever kind of file it is. */
    static boolean isValue(String id, String type) {
        return type.equals("css")
                || type.equals("text")
                || ImportQuery.of(Metafile.suffix(id)).isPresent();
    }

    /** Returns nothing for a file that is code or JSON. */
    Optional<Plugin.Source> of(Path file, Plugin.Module module, Findings findings) {
        Path directory = project.layout().directoryOf(file);
        if (Styles.isModule(file)
                && FileTypes.isStyle(SitePaths.extension(file))
                && !isValue("." + module.suffix(), module.type())) {
            return Optional.of(new Plugin.Source(styles.classNames(file, findings), "json", directory));
        }
        return script(file, module, findings).map(text -> new Plugin.Source(text, "js", directory));
    }

    private Optional<String> script(Path file, Plugin.Module module, Findings findings) {
        String extension = SitePaths.extension(file);
        boolean isStyle = FileTypes.isStyle(extension);
        Optional<ImportQuery> query =
                module.type().equals("text") ? Optional.of(ImportQuery.RAW) : ImportQuery.of(module.suffix());
        if (query.equals(Optional.of(ImportQuery.LINK))) {
            return Optional.of(LAZY_STYLESHEET.replace("URL", url(file, Role.STYLESHEET)));
        }
        if (query.isPresent()) {
            return Optional.of("export default "
                    + switch (query.get()) {
                        case RAW -> Json.quote(text(file, findings));
                        case URL ->
                            url(
                                    file,
                                    isStyle
                                            ? Role.STYLESHEET
                                            : project.types().isScript(extension) ? Role.WORKER : Role.ASSET);
                        case INLINE -> isStyle ? styleText(file, findings) : Json.quote(dataUrl(file));
                        case INIT ->
                            "async (imports = {}) => (await WebAssembly.instantiate(await (await fetch("
                                    + url(file, Role.ASSET) + ")).arrayBuffer(), imports)).instance";
                        default ->
                            "function (options) { return new " + (query.get() == ImportQuery.WORKER ? "" : "Shared")
                                    + "Worker(" + url(file, Role.WORKER) + ", { type: \"module\", ...options }) }";
                    });
        }
        if (isStyle && module.type().equals("css")) {
            return Optional.of("const sheet = new CSSStyleSheet(); sheet.replaceSync(" + styleText(file, findings)
                    + "); export default sheet");
        }
        if (isStyle) {
            // The rules reach the page through a stylesheet of their own.
            return Optional.of("");
        }
        boolean isAsset = project.types().isAsset(extension)
                && !extension.equals("json")
                && !project.types().isScript(extension)
                && !project.types().customLoaders().containsKey(extension);
        return isAsset ? Optional.of("export default " + url(file, Role.ASSET)) : Optional.empty();
    }

    /** Reads data that goes into a bundle as it is, with any URLs in it. */
    String text(Path file, Findings findings) {
        String text = project.tree().read(file, findings).text();
        if (!project.layout().isDependency(file)) {
            siteUrls.mentions().keepNamedIn(file, text, siteUrls.site().bases(), findings.publishing());
        }
        return text;
    }

    private String url(Path file, Role role) {
        Ref target = new Ref(project.layout().isStatic(file) ? Role.COPY : role, file);
        return absolute(siteUrls.placeholders().placeholder(target, Link.Form.DOTTED));
    }

    /** Absolute, so that it is right in whichever page uses it. Pure, so that an unused one is dropped. */
    private static String absolute(String placeholder) {
        return "/* @__PURE__ */ String(/* @__PURE__ */ new URL(\"" + placeholder + "\", import.meta.url))";
    }

    /** The text will be applied in a page, so its URLs are made absolute too. */
    private String styleText(Path file, Findings findings) {
        String css = styles.compile(new Ref(Role.STYLESHEET, file), findings)
                .map(piece -> piece.code().text())
                .orElse("");
        StringBuilder expression = new StringBuilder();
        int copied = 0;
        for (Placeholders.Hole hole : siteUrls.placeholders().holes(css)) {
            expression.append(Json.quote(css.substring(copied, hole.start())));
            expression
                    .append(" + ")
                    .append(absolute(css.substring(hole.start(), hole.end())))
                    .append(" + ");
            copied = hole.end();
        }
        return expression.append(Json.quote(css.substring(copied))).toString();
    }

    private static String dataUrl(Path file) {
        return "data:" + MediaTypes.of(SitePaths.fileName(file)).replace(" ", "") + ";base64,"
                + Base64.getEncoder().encodeToString(TextFile.bytes(file));
    }
}
