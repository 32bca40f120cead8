package dev.biu.bundle.script.rewrite;

import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.MentionedFiles;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.ReferenceResolver.Origin;
import dev.biu.bundle.link.ReferenceResolver.Use;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.findings.FilesRead;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.Tokens.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Keeps what a script works out from its own URL right, once its code has moved into a bundle. */
record ModuleUrls(
        Project project, SiteUrls siteUrls, Snippet snippet, Tokens tokens, Specifiers specifiers, Findings findings) {

    private static final String[] META_URL = {"import", ".", "meta", ".", "url"};
    private static final String[] META_RESOLVE = {"import", ".", "meta", ".", "resolve", "("};
    private static final int MAX_PATH = 200;

    /** Tells whether a token is the literal path in {@code new URL(path, import.meta.url)} or the like. */
    boolean isPath(int index) {
        return tokens.isString(index)
                && ((isBase(index + 2) && tokens.are(index - 3, "new", "URL", "("))
                        || (tokens.are(index - META_RESOLVE.length, META_RESOLVE) && tokens.is(index + 1, ")")));
    }

    /** Returns the edits for whatever starts with the keyword {@code import} at a token. */
    List<Edit> edits(int index) {
        if (tokens.are(index, META_RESOLVE)) {
            return resolve(index);
        }
        if (!tokens.are(index, META_URL)) {
            return List.of();
        }
        Optional<Edit> path = isBase(index) && isPath(index - 2) ? pathEdit(index - 2, index - 5) : Optional.empty();
        return path.or(() -> rebase(index)).stream().toList();
    }

    private boolean isBase(int index) {
        return tokens.are(index, META_URL) && tokens.is(index - 1, ",") && !tokens.is(index + META_URL.length, ".");
    }

    /** A name that is neither a path nor a package's is left to the import map. */
    private List<Edit> resolve(int index) {
        int argument = index + META_RESOLVE.length;
        int close = tokens.nextSibling(argument - 1);
        boolean isText = tokens.isString(argument) || tokens.kind(argument) == Kind.TEMPLATE_HEAD;
        if (!isText || !tokens.is(close, ")") || specifiers.externals().matches(tokens.value(argument))) {
            return List.of();
        }
        boolean isRelative = ImportPaths.isPath(tokens.value(argument));
        Optional<Edit> path =
                isPath(argument) && (isRelative || elsewhere(argument).isPresent())
                        ? pathEdit(argument, index)
                        : Optional.empty();
        Optional<String> base = path.isPresent()
                ? Optional.of("import.meta.url")
                : folder().filter(unused -> isRelative)
                        .map(folder -> "new globalThis.URL(\"" + folder + "\", import.meta.url)");
        List<Edit> edits = new ArrayList<>(path.stream().toList());
        base.ifPresent(expression -> {
            edits.add(new Edit(tokens.start(index), tokens.start(argument - 1), "new globalThis.URL"));
            edits.add(new Edit(
                    tokens.end(tokens.is(close - 1, ",") ? close - 2 : close - 1),
                    tokens.end(close),
                    ", " + expression + ").href"));
        });
        return edits;
    }

    /** @param expression the token at which the expression for the whole URL starts */
    private Optional<Edit> pathEdit(int index, int expression) {
        int start = tokens.content(index).start();
        return Url.local(tokens.value(index))
                .filter(url -> !url.path().endsWith("/"))
                .flatMap(written -> {
                    Optional<Use> given = tokens.are(expression - 2, "import", "(")
                            ? Optional.of(Use.MODULE_SCRIPT)
                            : UrlUses.worker(tokens, expression);
                    Optional<Path> file = elsewhere(index);
                    Url url = file.map(found -> new Url(
                                    written.written(), written.start(), written.pathEnd(), SitePaths.fileName(found)))
                            .orElseGet(() -> given.isPresent() ? specifiers.withImpliedExtension(written) : written);
                    Origin origin = snippet.origin(
                            start,
                            List.of(file.map(project.layout()::directoryOf).orElse(snippet.directory())));
                    // Libraries name files that only some of their builds have.
                    Findings reported = project.layout().isDependency(snippet.file()) ? new Findings() : findings;
                    return siteUrls.references()
                            .resolve(url, given.orElseGet(() -> guessUse(url)), origin, reported)
                            .map(ref -> siteUrls.placeholders()
                                    .placeholder(ref, url.isFromRoot() ? Link.Form.ROOT : Link.Form.DOTTED))
                            .map(placeholder -> new Edit(start + url.start(), start + url.pathEnd(), placeholder));
                });
    }

    /** Returns the file in a package, or behind an alias, that a path means if there is none beside the script. */
    private Optional<Path> elsewhere(int index) {
        return Url.local(tokens.value(index))
                .filter(url ->
                        !ImportPaths.isPath(url.path()) && !specifiers.exists(specifiers.withImpliedExtension(url)))
                .flatMap(url -> new BareUrls(project, findings)
                        .find(url.path(), snippet, () -> snippet.places().apply(tokens.start(index))));
    }

    /** A script that is only named runs by itself, as a worker or a worklet, unless this one looks set to import it. */
    private Use guessUse(Url url) {
        if (!project.types().isScript(url.extension())
                || siteUrls.site().scriptNames().contains(SitePaths.fileName(url.path()))) {
            return Use.RESOURCE;
        }
        String source = tokens.source();
        boolean isImported = !source.contains("orker")
                && !source.contains("addModule")
                && !project.layout().isDependency(snippet.file())
                && IntStream.range(0, tokens.size()).anyMatch(i -> ComputedImports.startsAt(tokens, i));
        return isImported ? Use.MODULE_SCRIPT : Use.WORKER;
    }

    /** Gives the URL the folder in which this file was written. Its name and query stay those of the output. */
    private Optional<Edit> rebase(int index) {
        int whole = tokens.are(index - 3, "new", "URL", "(") ? index - 3 : index;
        boolean startsItself = UrlUses.worker(tokens, whole).isPresent();
        if (startsItself && project.types().isScript(SitePaths.extension(snippet.file()))) {
            // The bundle that this file is in would run the page's code too.
            String worker = siteUrls.placeholders().placeholder(new Ref(Role.WORKER, snippet.file()), Link.Form.DOTTED);
            return Optional.of(new Edit(
                    tokens.start(index),
                    tokens.end(index + META_URL.length - 1),
                    "new globalThis.URL(\"" + worker + "\", import.meta.url).href"));
        }
        boolean loadsItself = startsItself || tokens.are(whole - 2, "import", "(");
        return (loadsItself || Rewritten.isWorklet(tokens.source()) ? Optional.<String>empty() : folder())
                .map(folder -> new Edit(
                        tokens.start(index),
                        tokens.end(index + META_URL.length - 1),
                        "new globalThis.URL(import.meta.url.replace(/^[^?#]*\\//, \"./\"), new globalThis.URL(\""
                                + folder + "\", import.meta.url)).href"));
    }

    private Optional<String> folder() {
        String extension = SitePaths.extension(snippet.file());
        if (!project.types().isScript(extension) && !project.types().isComponent(extension)) {
            return Optional.empty();
        }
        if (!project.layout().isDependency(snippet.file())) {
            return snippet.folderUrl(project.layout(), siteUrls.placeholders());
        }
        Ref place = new Ref(
                Role.PLACE,
                snippet.directory(),
                SitePaths.directory(project.layout().outputPath(snippet.file())));
        return keepNeighbours()
                ? Optional.of(siteUrls.placeholders().placeholder(place, Link.Form.DOTTED))
                : Optional.empty();
    }

    /** Publishes the assets that a package's script names and that lie beside it, and tells whether there are any. */
    private boolean keepNeighbours() {
        List<Path> found = new ArrayList<>();
        for (int i = tokens.nextNotable(0); i >= 0; i = tokens.nextNotable(i + 1)) {
            if (!isPath(i) && !tokens.is(i - 1, "from") && tokens.end(i) - tokens.start(i) < MAX_PATH) {
                PathPattern.at(tokens, i)
                        .filter(pattern -> project.types().isAsset(pattern.extension())
                                || pattern.extension().equals("data"))
                        .ifPresent(pattern -> found.addAll(neighbours(pattern)));
            }
        }
        found.forEach(findings.publishing()::keep);
        return !found.isEmpty();
    }

    private Collection<Path> neighbours(PathPattern pattern) {
        // What follows a variable may start with a slash, as in `${folder}/codec.wasm`.
        String last = pattern.texts().get(pattern.texts().size() - 1).replaceFirst("^/", "");
        Optional<Path> file = project.tree().probe(snippet.directory(), last, new FilesRead());
        MatchingFiles files = new MatchingFiles(project, findings.reads());
        Predicate<String> matches = pattern.matcher(false);
        return Stream.concat(
                        file.stream(),
                        files.folder(SitePaths.dotted(pattern.folder()), snippet.directory()).stream()
                                .filter(folder -> MentionedFiles.namesFolder(pattern.folder())
                                        && project.layout().isDependency(folder))
                                .flatMap(folder ->
                                        files
                                                .below(folder, path -> matches.test(pattern.folder() + path))
                                                .values()
                                                .stream()))
                .filter(found ->
                        project.layout().isDependency(found) && !FileTypes.isPrivate(SitePaths.fileName(found)))
                .toList();
    }
}
