package dev.biu.bundle.link;

import dev.biu.api.Diagnostic;
import dev.biu.api.Hooks;
import dev.biu.api.Location;
import dev.biu.api.Naming;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.packages.PackageImport;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.PrivateFiles;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.findings.Findings;
import dev.biu.source.findings.PackageUse;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Decides what a URL in a page, script or stylesheet is built as, or that it stays as written. */
public final class ReferenceResolver {

    /** What the place of a URL says about its target. */
    public enum Use {
        CLASSIC_SCRIPT,
        MODULE_SCRIPT,
        WORKER,
        SERVICE_WORKER,
        WEB_MANIFEST,
        /** Something that the browser loads; its extension tells what. */
        RESOURCE,
        /** Something that a stylesheet or a manifest loads, and so never a script that runs. */
        MEDIA,
        /** Perhaps a file, perhaps a route or plain data, so its absence is no fault. */
        POSSIBLE
    }

    /**
     * Where a URL stands.
     *
     * @param directories the folders from which it may lead, the likeliest first
     */
    public record Origin(Path file, List<Path> directories, Supplier<Location> location) {}

    private static final String PACKAGES = "node_modules/";

    private final Locator locator;
    private final Layout layout;
    private final FileTypes types;
    private final Set<Path> pages;
    private final Hooks hooks;
    private final List<Pattern> filters;
    private final List<String> leftAlone;
    private final boolean pagesMove;

    public ReferenceResolver(Locator locator, FileTypes types, Set<Path> pages, Options options, Hooks hooks) {
        this.locator = locator;
        this.layout = locator.tree().layout();
        this.types = types;
        this.pages = pages;
        this.hooks = hooks;
        this.filters =
                options.get(Option.URL_FILTER).stream().map(Pattern::compile).toList();
        this.leftAlone = options.get(Option.EXCLUDE_EXTENSIONS);
        this.pagesMove = !options.get(Option.NAMING).page().equals(Naming.DEFAULT.page());
    }

    public Locator locator() {
        return locator;
    }

    public Optional<Ref> resolve(Url url, Use use, Origin origin, Findings findings) {
        Optional<Path> found = locate(url, origin, findings);
        if (isFiltered(url, origin)) {
            leaveAlone(url, origin, findings);
            return Optional.empty();
        }
        if (use != Use.POSSIBLE) {
            notePackage(url, found.isPresent(), origin, findings);
        }
        if (found.isEmpty()) {
            if (use != Use.POSSIBLE) {
                reportMissing(url, origin, findings);
            }
            return Optional.empty();
        }
        Path file = found.get();
        Optional<Diagnostic> refusal = locator.tree().refusal(file);
        if (refusal.isPresent()) {
            findings.diagnostics().report(refusal.get().at(origin.location().get()));
            return Optional.empty();
        }
        if (pages.contains(file)) {
            return pagesMove ? Optional.of(new Ref(Role.PAGE, file)) : Optional.empty();
        }
        if (PrivateFiles.isServerPage(layout, file)) {
            return Optional.empty();
        }
        Role role = role(file, use);
        if (role == Role.COPY && use == Use.POSSIBLE) {
            leaveAlone(url, origin, findings);
            return Optional.empty();
        }
        // esbuild knows a script by its real path.
        return Optional.of(new Ref(role, role.isScript() ? locator.tree().real(file) : file));
    }

    /** Publishes the target of a URL that is not rewritten under its own name, so that the URL still leads to it. */
    public void leaveAlone(Url url, Origin origin, Findings findings) {
        locate(url, origin, findings)
                .filter(file -> !pages.contains(file) && !types.needsCompiling(SitePaths.extension(file)))
                .ifPresent(findings.publishing()::keep);
    }

    public boolean isFiltered(Url url, Origin origin) {
        String written = url.written().strip();
        return leftAlone.contains(url.extension())
                || url.path().startsWith("/webjars/")
                || filters.stream().anyMatch(filter -> filter.matcher(written).find())
                || !hooks.filterUrl(
                        written, layout.sitePath(origin.file()).orElseGet(() -> layout.name(origin.file())));
    }

    private Optional<Path> locate(Url url, Origin origin, Findings findings) {
        Optional<Path> found = Optional.empty();
        for (Path directory : origin.directories()) {
            found = found.or(() -> locator.locate(url, directory, findings.reads()));
        }
        return found;
    }

    /** A URL through node_modules uses a package as an import does. */
    private void notePackage(Url url, boolean resolved, Origin origin, Findings findings) {
        int start = url.path().indexOf(PACKAGES);
        if (start >= 0 && !layout.isDependency(origin.file())) {
            PackageImport.nameOf(url.path().substring(start + PACKAGES.length()))
                    .ifPresent(name -> findings.packages()
                            .add(new PackageUse(
                                    name, resolved, origin.location().get())));
        }
    }

    private Role role(Path file, Use use) {
        String extension = SitePaths.extension(file);
        if (layout.isStatic(file)) {
            return Role.COPY;
        }
        if (use == Use.POSSIBLE) {
            return types.isAsset(extension) ? Role.ASSET : Role.COPY;
        }
        if (types.isScript(extension) && use != Use.MEDIA) {
            return switch (use) {
                case CLASSIC_SCRIPT -> Role.CLASSIC;
                case MODULE_SCRIPT -> Role.MODULE;
                case WORKER -> Role.WORKER;
                case SERVICE_WORKER -> Role.SERVICE_WORKER;
                default -> Role.SCRIPT;
            };
        }
        if (FileTypes.isStyle(extension)) {
            return Role.STYLESHEET;
        }
        if (use == Use.WEB_MANIFEST) {
            return Role.WEB_MANIFEST;
        }
        // The relative links inside a document would break if it moved.
        return extension.isEmpty() || extension.equals("html") || extension.equals("htm") ? Role.COPY : Role.ASSET;
    }

    private void reportMissing(Url url, Origin origin, Findings findings) {
        String extension = url.extension();
        boolean fatal = types.needsCompiling(extension);
        if (!fatal
                && (!types.isLoadable(extension)
                        || locator.isServedByApplication(url, origin.file(), findings.reads()))) {
            return;
        }
        String message = "Cannot find \"" + url.path() + "\"" + (fatal ? "." : "; the URL stays as written.");
        String remedy = locator.sitePath(url, origin.directories().get(0))
                .flatMap(locator::hint)
                .orElse(
                        fatal
                                ? "Create the file, or correct the URL."
                                : "If the back end serves it, list it in urlFilter.");
        findings.diagnostics()
                .report((fatal ? Diagnostic.error(message) : Diagnostic.warning(message))
                        .at(origin.location().get())
                        .withRemedy(remedy));
    }
}
