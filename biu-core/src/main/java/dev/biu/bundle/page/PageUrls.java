package dev.biu.bundle.page;

import dev.biu.api.Location;
import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.ReferenceResolver.Origin;
import dev.biu.bundle.link.ReferenceResolver.Use;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.page.UrlAttributes.Place;
import dev.biu.bundle.style.Styles;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.Project;
import dev.biu.source.PublicPath;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Url;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Span;
import dev.biu.syntax.css.CssUrl;
import dev.biu.syntax.html.Attribute;
import dev.biu.syntax.html.Decoded;
import dev.biu.syntax.html.Srcset;
import dev.biu.syntax.html.TemplateUrl;
import dev.biu.syntax.html.TemplateUrls;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** Resolves the URLs of one page, in whichever syntax they stand. */
record PageUrls(Project project, SiteUrls siteUrls, PageSource page, Findings findings) {

    /** @param path where the path of the URL is in the page */
    record Resolved(Span path, Link link) {

        Edit edit(Project project, SiteUrls siteUrls) {
            return new Edit(path.start(), path.end(), siteUrls.placeholders().placeholder(link));
        }
    }

    List<Resolved> inAttribute(Attribute attribute, Place place) {
        Decoded decoded = attribute.decoded();
        String value = decoded.text();
        IntUnaryOperator inPage = offset -> attribute.valueStart() + decoded.rawOffset(offset);
        List<Resolved> resolved = new ArrayList<>();
        switch (place.syntax()) {
            case URL -> plain(value, 0, place.use(), inPage).ifPresent(resolved::add);
            case SRCSET ->
                Srcset.urls(value)
                        .forEach(url -> plain(url.of(value), url.start(), place.use(), inPage)
                                .ifPresent(resolved::add));
            case CSS -> resolved.addAll(inCss(value, inPage));
        }
        if (page.isTemplate() && TemplateUrls.hasExpression(attribute.raw())) {
            resolved.addAll(inExpressions(new Span(attribute.valueStart(), attribute.valueEnd()), place.use(), false));
        }
        return resolved;
    }

    List<Resolved> inCss(String css, IntUnaryOperator inPage) {
        List<Resolved> resolved = new ArrayList<>();
        siteUrls.mentions().pinSelectedIn(css, findings.publishing());
        for (CssUrl written : CssUrl.findAll(css)) {
            if (written.isInCustomProperty(css) && !written.value().startsWith("/") && !exists(written.value())) {
                keepNamedIn(written.value());
                continue;
            }
            Span path = new Span(inPage.applyAsInt(written.start()), inPage.applyAsInt(written.pathEnd(css)));
            Url.local(written.value())
                    .flatMap(url -> resolve(url, Use.RESOURCE, path, Link.Form.of(url)))
                    .ifPresent(resolved::add);
        }
        return resolved;
    }

    /** @param onlyCertain whether the place itself gives no hint that a URL stands there */
    List<Resolved> inExpressions(Span range, Use use, boolean onlyCertain) {
        boolean toOtherHost = PublicPath.of(project.options()).isOnOtherHost();
        List<Resolved> resolved = new ArrayList<>();
        for (TemplateUrl found : TemplateUrls.in(page.text(), range, TemplateUrls.Dialect.HTML)) {
            boolean takesAnyUrl = found.form() == TemplateUrl.Form.BUILT;
            boolean isPossible = found.form() == TemplateUrl.Form.PREFIXED || found.form() == TemplateUrl.Form.LITERAL;
            Url.local(found.path().of(page.text()))
                    .filter(url -> found.isCertain()
                            || (!onlyCertain
                                    && isPossible
                                    && url.isFromRoot()
                                    && (exists(url)
                                            || belowPublicPath(url.written(), found.path())
                                                    .isPresent()
                                            || project.types().needsCompiling(url.extension()))))
                    .flatMap(url -> {
                        boolean inContext = url.isFromRoot() && !(toOtherHost && takesAnyUrl);
                        Link.Form other =
                                found.form() == TemplateUrl.Form.PREFIXED ? Link.Form.AFTER_SLASH : Link.Form.of(url);
                        return resolve(url, use, found.path(), inContext ? Link.Form.IN_CONTEXT : other);
                    })
                    .ifPresent(resolved::add);
        }
        return resolved;
    }

    Optional<Resolved> plain(String written, int start, Use use, IntUnaryOperator inPage) {
        PublicPath publicPath = PublicPath.of(project.options());
        if (publicPath.isOnOtherHost() && written.startsWith(publicPath.prefix())) {
            int host = publicPath.prefix().length() - 1;
            return Url.local(written.substring(host)).filter(this::exists).flatMap(url -> {
                Span path = new Span(inPage.applyAsInt(start + host), inPage.applyAsInt(start + host + url.pathEnd()));
                return resolve(url, use, path, Link.Form.IN_CONTEXT);
            });
        }
        return Url.local(written).flatMap(url -> {
            Span path = new Span(inPage.applyAsInt(start + url.start()), inPage.applyAsInt(start + url.pathEnd()));
            if (use == Use.RESOURCE && url.path().equals(Styles.TAILWIND)) {
                Ref tailwind = new Ref(Role.STYLESHEET, Styles.tailwindEntry(project.layout()));
                return Optional.of(new Resolved(
                        path, new Link(tailwind, page.isTemplate() ? Link.Form.ROOT : Link.Form.RELATIVE)));
            }
            return resolve(url, use, path, Link.Form.of(url));
        });
    }

    /** Publishes under their own names the files that text which stays as it is may lead to. */
    void keepNamedIn(String text) {
        List<String> bases = List.of(base());
        siteUrls.mentions().keepNamedIn(text, bases, findings.publishing());
        siteUrls.mentions().keepComputedIn(text, bases, findings.publishing());
        siteUrls.mentions().pinSwappedBy(text, findings.publishing());
    }

    void leaveAlone(String written, int offset) {
        Url.local(written).ifPresent(url -> siteUrls.references().leaveAlone(url, origin(offset), findings));
    }

    /** The site folder from which the page's URLs lead. */
    String base() {
        return page.folder(project.layout());
    }

    Location locate(int offset) {
        return Location.at(page.file(), page.text(), offset);
    }

    private Optional<Resolved> resolve(Url url, Use use, Span path, Link.Form form) {
        boolean computed = (TemplateUrls.hasExpression(url.path()) && !exists(url))
                || url.path().endsWith("$");
        if (computed || page.base().equals(PageSource.ELSEWHERE)) {
            return Optional.empty();
        }
        Optional<Url> below = belowPublicPath(url.written(), path);
        if (below.isPresent() && !exists(url)) {
            Span rest = new Span(
                    path.start()
                            + url.written().length()
                            - below.get().written().length(),
                    path.end());
            return siteUrls.references()
                    .resolve(below.get(), use, origin(path.start()), findings)
                    .map(ref -> new Resolved(rest, new Link(ref, Link.Form.IN_CONTEXT)));
        }
        if (page.isTemplate() ? leadsToNeighbour(url) : staysForOtherPages(url, path)) {
            return Optional.empty();
        }
        if (page.isTemplate() && !exists(url) && ServedInPlace.excuses(project, url, page.file(), findings.reads())) {
            return Optional.empty();
        }
        return siteUrls.references()
                .resolve(url, use, origin(path.start()), findings)
                .map(ref -> new Resolved(
                        path,
                        page.isTemplate() ? Link.inTemplate(ref, form, url, project.layout()) : new Link(ref, form)));
    }

    /**
     * A fragment that a script puts into a page takes on that page's folder. Where a URL would then lead to another
     * file, it stays, and each such file keeps its name. Code that lies beside the fragment is built all the same.
     */
    private boolean staysForOtherPages(Url url, Span path) {
        String own = SitePaths.resolve(base(), url.path());
        if (project.tree().named(SitePaths.fileName(own)).stream()
                        .allMatch(file -> file.path().equals(own))
                || !page.isFragment()) {
            return false;
        }
        boolean mayStay = project.types().isAsset(url.extension())
                || (project.types().isLoadable(url.extension()) && !exists(url));
        List<SourceFile> others = siteUrls.site().bases().stream()
                .map(base -> SitePaths.resolve(base, url.path()))
                .filter(other -> mayStay && !other.equals(own) && !FileTypes.isPrivate(other))
                .flatMap(other -> project.tree().find(other).stream())
                .toList();
        if (!others.isEmpty()) {
            others.forEach(file -> findings.publishing().keep(file.file()));
            leaveAlone(url.written(), path.start());
        }
        return !others.isEmpty();
    }

    /** Publishes a source that is compiled in the browser, as JSX is by Babel. */
    void keepSource(String written) {
        Url.local(written)
                .flatMap(url -> project.tree().find(SitePaths.resolve(base(), url.path())))
                .ifPresent(file -> findings.publishing().keep(file.file()));
    }

    /** Returns what follows publicPath in a URL that has it already, if that leads to a file. */
    private Optional<Url> belowPublicPath(String written, Span path) {
        PublicPath publicPath = PublicPath.of(project.options());
        String prefix = publicPath.prefix();
        return publicPath.isFromRoot()
                        && written.startsWith(prefix)
                        && page.text().startsWith(prefix, path.start())
                ? Url.local(written.substring(prefix.length() - 1)).filter(this::exists)
                : Optional.empty();
    }

    /** A JSP that is asked for at its own path gets the file beside it, and not a source file of the same name. */
    private boolean leadsToNeighbour(Url url) {
        Layout layout = project.layout();
        return !url.isFromRoot()
                && !project.types().needsCompiling(url.extension())
                && project.tree()
                        .probe(layout.directoryOf(page.file()), url.path(), findings.reads())
                        .filter(file -> !file.equals(layout.source().resolve(SitePaths.resolve("", url.path()))))
                        .isPresent();
    }

    /** Tells whether a relative URL leads to a file without climbing above the root, as one that is meant from here would. */
    private boolean exists(String written) {
        return Url.local(written)
                .filter(url -> !siteUrls.references().locator().climbsOut(url, page.directory()) && exists(url))
                .isPresent();
    }

    private boolean exists(Url url) {
        return siteUrls.references()
                .locator()
                .locate(url, page.directory(), findings.reads())
                .isPresent();
    }

    private Origin origin(int offset) {
        return new Origin(page.file(), List.of(page.directory()), () -> locate(offset));
    }
}
