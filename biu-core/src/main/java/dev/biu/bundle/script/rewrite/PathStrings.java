package dev.biu.bundle.script.rewrite;

import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.MentionedFiles;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.ReferenceResolver.Use;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.Url;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the files that a script's strings name. A path that is plainly used as a URL is rewritten. Where the meaning is
 * less sure, the string stays and the file keeps its name.
 */
final class PathStrings {

    private static final List<String> SEARCHES = List.of("endsWith", "includes", "indexOf", "replace");

    private final Project project;
    private final SiteUrls siteUrls;
    private final Snippet snippet;
    private final Tokens tokens;
    private final Findings findings;
    private final MentionedFiles mentions;
    private final boolean bundled;
    private final boolean fillsCache;
    /** The pages' folders, then the script's own. */
    private final List<String> bases;

    private final ComputedUrls computed;
    private final List<Integer> paths = new ArrayList<>();
    private final List<Edit> inPackage = new ArrayList<>();
    private final Set<String> unsure = new HashSet<>();

    PathStrings(
            Project project, SiteUrls siteUrls, Snippet snippet, Tokens tokens, boolean bundled, Findings findings) {
        this.project = project;
        this.siteUrls = siteUrls;
        this.snippet = snippet;
        this.tokens = tokens;
        this.bundled = bundled;
        this.fillsCache = MentionedFiles.fillsCache(tokens.source());
        this.findings = findings;
        this.mentions = siteUrls.mentions();
        this.bases = new ArrayList<>(snippet.bases());
        project.layout().sitePath(snippet.directory()).map(SitePaths::asFolder).ifPresent(bases::add);
        this.computed = new ComputedUrls(project.tree(), mentions, tokens, bases, findings.publishing());
    }

    /** Looks at a string, or at a part of a template literal. */
    void visit(int index) {
        String value = tokens.value(index);
        computed.visit(index, value);
        if (value.indexOf('.') < 0) {
            return;
        }
        if (tokens.isString(index) && project.layout().isDependency(snippet.file()) && isFetched(index)) {
            besideWorker(index).ifPresent(inPackage::add);
        }
        if (tokens.isString(index) && isCompared(index)) {
            mentions.pin(value, findings.publishing());
        }
        if (tokens.isString(index)
                && !computed.continues(index)
                && (!computed.isContinued(index) || value.contains("?"))
                && isPath(index)) {
            paths.add(index);
            if (isCompared(index) || !isUrl(index)) {
                unsure.add(value);
            }
        } else {
            unsure.add(value);
            mentions.keepNamedIn(value, bases, findings.publishing());
            if (value.indexOf('[') >= 0) {
                mentions.pinSelectedIn(value, findings.publishing());
            }
        }
    }

    /** Call after every string was visited: a path is rewritten everywhere in the file, or nowhere. */
    List<Edit> edits() {
        List<Edit> edits = new ArrayList<>(inPackage);
        for (int index : paths) {
            String value = tokens.value(index);
            boolean isSure = !unsure.contains(value) && !computed.mayFollowPrefix(value);
            (isSure ? rewrite(index) : Optional.<Edit>empty()).ifPresentOrElse(edits::add, () -> keep(index));
        }
        return edits;
    }

    /** A package's worker loads from its own folder, of which nothing is published by itself. */
    private Optional<Edit> besideWorker(int index) {
        int start = tokens.content(index).start();
        return Url.local(tokens.value(index))
                .filter(url -> !url.isFromRoot()
                        && !computed.isContinued(index)
                        && tokens.source().contains("postMessage"))
                .filter(url -> project.tree()
                        .probe(snippet.directory(), url.path(), findings.reads())
                        .isPresent())
                .flatMap(url -> siteUrls.references()
                        .resolve(url, Use.MEDIA, snippet.origin(start, List.of(snippet.directory())), findings)
                        .map(ref -> new Edit(
                                start + url.start(),
                                start + url.pathEnd(),
                                siteUrls.placeholders().placeholder(ref, Link.Form.DOTTED))));
    }

    private void keep(int index) {
        String value = tokens.value(index);
        mentions.keepNamedIn(value, bases, findings.publishing());
        for (SourceFile file : matches(index).keySet()) {
            if (!project.types().needsCompiling(file.extension()) && !FileTypes.isPrivate(file.path())) {
                findings.publishing().keep(file.file());
            } else if (FileTypes.isStyle(file.extension()) && !file.extension().equals("less")) {
                findings.diagnostics()
                        .report(Diagnostic.warning(
                                        "This string stays as written, so a browser cannot load " + value + " by it.")
                                .at(snippet.places().apply(tokens.start(index)))
                                .withRemedy(
                                        "If it is a URL, write it as \"./" + value + "\", or import it with ?url."));
            }
        }
    }

    /** A path that no page could load as it stands is one too: that of a source, or one from the script's folder. */
    private boolean isUrl(int index) {
        Url url = Url.local(tokens.value(index)).orElseThrow();
        if (UrlUses.isPlain(tokens, index) || (fillsCache && UrlUses.isListed(tokens, index))) {
            return true;
        }
        if (!url.path().contains("/")
                || tokens.is(index - 1, "[")
                || tokens.source().contains("import.meta.glob")) {
            return false;
        }
        return project.types().needsCompiling(url.extension())
                || (url.path().startsWith(".")
                        && matches(index).values().stream().allMatch(base -> form(url, base) == Link.Form.FROM_MODULE));
    }

    private boolean isPath(int index) {
        return Url.local(tokens.value(index))
                .filter(url -> url.written().indexOf('\\') < 0)
                .filter(url -> UrlUses.worker(tokens, index).isPresent()
                        || !matches(index).isEmpty())
                .isPresent();
    }

    /** A key, a case, a search or one side of a comparison must still match the URL that it meets. */
    private boolean isCompared(int index) {
        return (tokens.is(index + 1, ":") && (tokens.is(index - 1, "{") || tokens.is(index - 1, ",")))
                || tokens.is(index - 1, "case")
                || (tokens.is(index - 1, "(")
                        && SEARCHES.stream().anyMatch(method -> tokens.is(index - 2, method))
                        && !tokens.is(index - 4, "location"))
                || tokens.are(index - 2, "=", "=")
                || tokens.are(index - 2, "!", "=")
                || tokens.are(index + 1, "=", "=")
                || tokens.are(index + 1, "!", "=");
    }

    /** Returns the files to which a URL may lead, each with the first base from which it does. */
    private Map<SourceFile, String> matches(int index) {
        Url url = Url.local(tokens.value(index)).orElseThrow();
        Map<SourceFile, String> found = new LinkedHashMap<>();
        List<SourceFile> namesakes = project.tree().named(SitePaths.fileName(url.path()));
        if (!namesakes.isEmpty()) {
            for (String base : bases) {
                project.tree()
                        .find(SitePaths.resolve(base, url.path()))
                        .ifPresent(file -> found.putIfAbsent(file, base));
            }
        }
        if (found.size() < namesakes.size() && !url.isFromRoot() && isFetched(index)) {
            // A worker fetches from its own folder, and any script may be the worker that runs this one.
            project.tree().sources().stream()
                    .filter(file -> project.types().isScript(file.extension()))
                    .map(file -> SitePaths.directory(file.path()))
                    .distinct()
                    .forEach(base -> project.tree()
                            .find(SitePaths.resolve(base, url.path()))
                            .ifPresent(file -> found.putIfAbsent(file, base)));
        }
        return found;
    }

    private boolean isFetched(int index) {
        return UrlUses.isPlain(tokens, index)
                && !tokens.is(index - 1, "=")
                && tokens.kind(index) != Tokens.Kind.JSX_STRING
                && UrlUses.worker(tokens, index).isEmpty();
    }

    private Optional<Edit> rewrite(int index) {
        Url url = Url.local(tokens.value(index)).orElseThrow();
        Optional<Use> worker = UrlUses.worker(tokens, index);
        Map<SourceFile, String> found = matches(index);
        // With hashQuery the string is right as it is, and code that goes on with it would not expect a query.
        boolean staysRight =
                project.options().get(Option.HASH_QUERY) && !project.types().needsCompiling(url.extension());
        if (found.size() > 1
                || !bases.containsAll(found.values())
                || (worker.isEmpty()
                        && (staysRight || !isBuiltFromString(url))
                        && !isInjectedModule(index, found.keySet()))) {
            return Optional.empty();
        }
        String base = found.values().stream().findFirst().orElse("");
        Link.Form form = form(url, base);
        int start = tokens.content(index).start();
        return siteUrls.references()
                .resolve(
                        url,
                        worker.orElse(Use.RESOURCE),
                        snippet.origin(start, List.of(project.layout().source().resolve(base))),
                        findings)
                .map(ref -> {
                    // With only the hash put in, the string means what it did from any page, and to any code that takes
                    // it apart.
                    if (form != Link.Form.FROM_MODULE
                            && staysInPlace(ref, found)
                            && !url.extension().isEmpty()) {
                        int dot = url.written().lastIndexOf('.', url.pathEnd() - 1);
                        return new Edit(
                                start + dot,
                                start + url.pathEnd(),
                                siteUrls.placeholders().placeholder(ref, Link.Form.ENDING));
                    }
                    Link link = new Link(ref, form, form == Link.Form.FROM_MODULE || url.isFromRoot() ? null : base);
                    return new Edit(
                            start + url.start(),
                            start + url.pathEnd(),
                            siteUrls.placeholders().placeholder(link));
                });
    }

    /** A mere copy of a module that a script tag loads would be a second instance of it. */
    private boolean isInjectedModule(int index, Set<SourceFile> files) {
        boolean isSource = tokens.is(index - 2, "src")
                || (tokens.isString(index - 2) && tokens.value(index - 2).equals("src"));
        return isSource
                && files.stream()
                        .filter(file -> project.types().isScript(file.extension())
                                && !project.layout().isStatic(file.file()))
                        .map(file -> Lexer.lex(
                                project.tree().read(file.file(), findings).text(),
                                file.extension().endsWith("sx")))
                        .anyMatch(script -> Outline.of(script).isModule());
    }

    private boolean staysInPlace(Ref target, Map<SourceFile, String> found) {
        Options options = project.options();
        return !options.isSet(Option.NAMING)
                && options.get(Option.PUBLIC_PATH).isEmpty()
                && found.keySet().stream().anyMatch(file -> file.file().equals(target.file()));
    }

    /** A path that only leads somewhere from the script's own folder is meant from there, whichever page runs it. */
    private Link.Form form(Url url, String base) {
        return bundled && !url.isFromRoot() && !snippet.bases().contains(base)
                ? Link.Form.FROM_MODULE
                : Link.Form.of(url);
    }

    private boolean isBuiltFromString(Url url) {
        String extension = url.extension();
        if (project.types().isScript(extension)) {
            return siteUrls.site().scriptNames().contains(SitePaths.fileName(url.path()));
        }
        return (project.types().isAsset(extension) || FileTypes.isStyle(extension))
                && !extension.equals("less") // less.js compiles those in the browser
                && !FileTypes.isPrivate(url.path());
    }
}
