package dev.biu.bundle.script.rewrite;

import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.ReferenceResolver.Use;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.io.Digests;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.PrivateFiles;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Url;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Span;
import dev.biu.syntax.js.Outline;
import dev.biu.syntax.js.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Rewrites the paths of imports. */
final class Specifiers {

    private final Project project;
    private final SiteUrls siteUrls;
    private final Snippet snippet;
    private final Tokens tokens;
    private final Findings findings;
    private final Externals externals;

    Specifiers(
            Project project,
            SiteUrls siteUrls,
            Snippet snippet,
            Tokens tokens,
            Externals externals,
            Findings findings) {
        this.project = project;
        this.siteUrls = siteUrls;
        this.snippet = snippet;
        this.tokens = tokens;
        this.externals = externals;
        this.findings = findings;
    }

    /** For a script that esbuild bundles: only what esbuild would resolve differently from a browser. */
    List<Edit> forBundling(Outline.Import wanted) {
        String path = wanted.path();
        Span span = tokens.content(wanted.token());
        List<Edit> edits = new ArrayList<>();
        if (path.endsWith(ImportPaths.PRIVATE_COPY)) {
            // esbuild keeps one instance for each query, so each importer gets a query of its own.
            edits.add(Edit.insert(
                    span.end(),
                    Digests.sha256(project.layout().name(snippet.file())).substring(0, 8)));
        }
        String query = wanted.form() == Outline.Form.LAZY && tokens.is(wanted.token() + 1, ")")
                ? ImportQuery.forLazy(path)
                : "";
        if (!query.isEmpty()) {
            edits.add(Edit.insert(span.end(), query));
        }
        UnknownQueries.in(path, project.types(), siteUrls.site().scriptNames()::contains)
                .filter(unused -> !externals.matches(path) && !tokens.is(wanted.token() - 1, "module"))
                .ifPresent(error ->
                        findings.diagnostics().report(error.at(snippet.places().apply(span.start()))));
        boolean needsLook = path.startsWith("/")
                || path.contains("%")
                || !project.tree().listing().statics().isEmpty()
                || !snippet.directory().equals(project.layout().directoryOf(snippet.file()));
        if (needsLook && ImportPaths.isPath(path) && !externals.matches(path)) {
            Url.local(path)
                    .flatMap(this::redirect)
                    .ifPresent(
                            target -> edits.add(new Edit(span.start(), span.start() + target.length(), target.text())));
        }
        return edits;
    }

    private record Redirect(int length, String text) {}

    private Optional<Redirect> redirect(Url url) {
        Layout layout = project.layout();
        Optional<String> sitePath = siteUrls.references().locator().sitePath(url, snippet.directory());
        Optional<SourceFile> found = sitePath.flatMap(project.tree()::find);
        boolean isStatic = found.filter(file -> layout.isStatic(file.file())).isPresent();
        if (isStatic
                && project.types().isScript(url.extension())
                && ImportQuery.of(url.written()).isEmpty()) {
            Ref copy = new Ref(Role.COPY, found.orElseThrow().file());
            return Optional.of(
                    new Redirect(url.pathEnd(), siteUrls.placeholders().placeholder(copy, Link.Form.DOTTED)));
        }
        Path own = layout.directoryOf(snippet.file());
        boolean resolvesAsWritten = !url.isFromRoot()
                && !isStatic
                && own.equals(snippet.directory())
                && !url.written().contains("%");
        if (sitePath.isEmpty() || resolvesAsWritten) {
            return Optional.empty();
        }
        String fromOwn = found.map(file -> SitePaths.between(own, file.file()))
                .orElseGet(() -> SitePaths.between(own, layout.source()) + "/" + sitePath.get());
        String quoted = SitePaths.dotted(fromOwn.replaceFirst("^/", "")).replaceAll("['\"`]", "\\\\$0");
        return Optional.of(new Redirect(url.pathEnd(), quoted));
    }

    /** Tells whether the browser can follow an import once its URL is rewritten. */
    boolean isLinkable(Outline.Import wanted) {
        String path = wanted.path();
        if (!ImportPaths.isPath(path)) {
            return externals.matches(path) || Url.local(path).isEmpty();
        }
        boolean hasOwnMeaning =
                path.endsWith(ImportPaths.PRIVATE_COPY) || ImportQuery.of(path).isPresent();
        Optional<Url> url = Url.local(path).filter(local -> project.types().isScript(local.extension()));
        return externals.matches(path)
                || (!hasOwnMeaning && url.filter(this::exists).isPresent());
    }

    /** For a script that is not bundled: its imports become links to modules. */
    Optional<Edit> asLink(Outline.Import wanted) {
        Optional<Url> written = Url.local(wanted.path())
                .filter(url -> ImportPaths.isPath(url.written()) && !externals.matches(url.written()));
        boolean onlyTypes =
                wanted.form() == Outline.Form.NAMED && project.types().isScript(SitePaths.extension(snippet.file()));
        if (written.isEmpty() || wanted.form() == Outline.Form.OTHER || onlyTypes) {
            return Optional.empty();
        }
        Url url = withImpliedExtension(written.get());
        Link.Form form = url.isFromRoot() ? Link.Form.ROOT : Link.Form.DOTTED;
        boolean isInTemplate = project.layout().sitePath(snippet.file()).isEmpty()
                && PrivateFiles.isTemplate(project.layout(), snippet.file());
        int start = tokens.content(wanted.token()).start();
        return siteUrls.references()
                .resolve(url, Use.MODULE_SCRIPT, snippet.origin(start, List.of(snippet.directory())), findings)
                .map(ref -> isInTemplate ? Link.inTemplate(ref, form, url, project.layout()) : new Link(ref, form))
                .map(siteUrls.placeholders()::placeholder)
                .map(placeholder -> new Edit(start, start + url.pathEnd(), placeholder));
    }

    /** Completes a path as an import would be completed: TypeScript code leaves extensions out, or writes ".js". */
    Url withImpliedExtension(Url url) {
        List<String> stems = url.extension().equals("js")
                ? List.of(url.path(), SitePaths.withoutExtension(url.path()))
                : List.of(url.path());
        return stems.stream()
                .flatMap(stem -> FileTypes.IMPLIED_ENDINGS.stream()
                        .map(ending -> new Url(url.written(), url.start(), url.pathEnd(), stem + ending)))
                .filter(this::exists)
                .findFirst()
                .orElse(url);
    }

    Externals externals() {
        return externals;
    }

    boolean exists(Url url) {
        return siteUrls.references()
                .locator()
                .locate(url, snippet.directory(), findings.reads())
                .isPresent();
    }
}
