package dev.biu.bundle.script.rewrite;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.ReferenceResolver.Use;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.script.rewrite.ImportTargets.Target;
import dev.biu.io.Json;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.Tokens.Kind;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Turns {@code import()} of a path that is only known at run time into a table of literal imports, so that its targets
 * share their modules with the rest of the page. A path that the table lacks goes to the browser, which rejects if the
 * server has no such file either.
 */
final class ComputedImports {

    /** Paths are compared as URLs, since one file has many spellings. */
    private static final String LOOKUP = ").then((biuPath) => { const biuTable = {%s},"
            + " biuUrl = (path) => /^\\.{0,2}\\//.test(path) ? new globalThis.URL(path, %s).href : String(path),"
            + " biuKey = Object.keys(biuTable).find((key) => biuUrl(key) === biuUrl(biuPath).replace(/(?!^)[?#].*/, \"\"));"
            + " return biuKey ? biuTable[biuKey]() : import(%s) }";

    private final Project project;
    private final SiteUrls siteUrls;
    private final Snippet snippet;
    private final Tokens tokens;
    private final boolean bundled;
    private final Findings findings;
    private final ImportTargets targets;
    private final BitSet handled;

    /** @param handled the strings that need no further look; this adds to them */
    ComputedImports(
            Project project,
            SiteUrls siteUrls,
            Snippet snippet,
            Tokens tokens,
            boolean bundled,
            BitSet handled,
            Findings findings) {
        this.project = project;
        this.siteUrls = siteUrls;
        this.snippet = snippet;
        this.tokens = tokens;
        this.bundled = bundled;
        this.handled = handled;
        this.findings = findings;
        this.targets = new ImportTargets(project, snippet, findings);
    }

    /** Tells whether a token starts such an import, and not a method that is named {@code import}. */
    static boolean startsAt(Tokens tokens, int index) {
        if (!tokens.isKeyword(index, "import") || !tokens.is(index + 1, "(") || tokens.is(index + 2, ")")) {
            return false;
        }
        int close = tokens.nextSibling(index + 1);
        boolean isLiteral = tokens.isString(index + 2) && (index + 3 == close || tokens.is(index + 3, ","));
        boolean isOperand =
                tokens.is(index - 1, "?") || tokens.is(index - 1, "await") || tokens.are(index - 2, "=", ">");
        boolean isMethod = tokens.is(close + 1, "{")
                || (tokens.is(close + 1, ":") && !isOperand)
                || tokens.is(index + 3, ":")
                || tokens.are(index + 3, "?", ":");
        return !isLiteral && !isMethod && tokens.is(close, ")");
    }

    /** @param starts the tokens at which the script's computed imports start */
    List<Edit> edits(List<Integer> starts, Externals externals, WrittenPaths elsewhere) {
        List<Edit> edits = new ArrayList<>();
        List<Integer> opaque = new ArrayList<>();
        for (int start : starts) {
            int end = end(start);
            Optional<PathPattern> pattern = PathPattern.at(tokens, start + 2).filter(found -> found.end() == end);
            if (pattern.isPresent() && !pattern.get().texts().get(0).isEmpty()) {
                edits.addAll(
                        externals.matches(pattern.get().texts().get(0)) ? List.of() : ofPattern(start, pattern.get()));
            } else if (bundled && choosesAmongLiterals(start + 2, end)) {
                handled.set(start, end);
            } else {
                opaque.add(start);
            }
        }
        if (!opaque.isEmpty()) {
            List<Target> found = writtenAsData(opaque, elsewhere);
            opaque.forEach(start -> edits.addAll(table(start, found)));
        }
        return edits;
    }

    /** Returns the index of the comma or parenthesis that ends the path. */
    private int end(int start) {
        int end = start + 2;
        while (tokens.depth(end) > tokens.depth(start)
                && !(tokens.depth(end) == tokens.depth(start) + 1 && tokens.is(end, ","))) {
            end++;
        }
        return end;
    }

    /** esbuild itself makes two imports of {@code import(dark ? "./a.js" : "./b.js")}. */
    private boolean choosesAmongLiterals(int start, int end) {
        return end - start > 4
                && tokens.is(end - 4, "?")
                && tokens.isString(end - 3)
                && tokens.is(end - 2, ":")
                && tokens.isString(end - 1)
                && IntStream.range(start, end - 4).noneMatch(i -> tokens.is(i, ":"));
    }

    private List<Edit> ofPattern(int start, PathPattern pattern) {
        if (!targets.leadsToFolder(pattern)) {
            if (pattern.folder().matches("[@~]/.*|#.*")) {
                findings.diagnostics()
                        .report(Diagnostic.warning("Cannot find the folder \"" + pattern.folder()
                                        + "\", so this import() stays as written.")
                                .at(place(start))
                                .withRemedy(
                                        "Write a relative path. If an import map resolves it, list it in external."));
            }
            return List.of();
        }
        if (pattern.isLiteral()
                && !pattern.query().isEmpty()
                && ImportQuery.of(pattern.query()).isEmpty()) {
            Optional<Edit> link = afresh(start + 2, pattern.texts().get(0));
            if (link.isPresent()) {
                return List.of(link.get());
            }
        }
        return table(start, take(start + 2, pattern, true));
    }

    /** A new query asks for a new instance, which only a module with an output of its own can give. */
    private Optional<Edit> afresh(int token, String path) {
        int start = tokens.content(token).start();
        Optional<Edit> edit = Url.local(path)
                .filter(url -> project.types().isScript(url.extension())
                        && tokens.value(token).startsWith(path))
                .flatMap(url -> siteUrls.references()
                        .resolve(url, Use.MODULE_SCRIPT, snippet.origin(start, List.of(snippet.directory())), findings))
                .map(ref -> new Edit(
                        start, start + path.length(), siteUrls.placeholders().placeholder(ref, Link.Form.DOTTED)));
        handled.set(token, edit.isPresent());
        return edit;
    }

    /** A variable may hold any path that is written in this script, or as data in another file. */
    private List<Target> writtenAsData(List<Integer> imports, WrittenPaths elsewhere) {
        List<Target> found = new ArrayList<>();
        for (int i = tokens.nextNotable(0); i >= 0; i = tokens.nextNotable(i + 1)) {
            int token = i;
            boolean isImported = imports.stream().anyMatch(start -> token > start && token < end(start));
            boolean isArgument = tokens.is(i - 1, "(") && !isImported;
            if (!handled.get(i) && !tokens.is(i - 1, "+") && mayBePath(i) && !UrlUses.isPlain(tokens, i)) {
                PathPattern.at(tokens, i)
                        .filter(pattern -> isImported
                                || project.types().isScript(pattern.extension())
                                || project.types().isComponent(pattern.extension()))
                        .ifPresent(pattern -> found.addAll(
                                isArgument
                                        ? buildable(targets.of(pattern, false, place(token)))
                                        : take(token, pattern, isImported || !pattern.isLiteral())));
            }
        }
        elsewhere.all().forEach((path, file) -> {
            if (!file.equals(snippet.file())) {
                List<Target> named = buildable(targets.of(PathPattern.of(path), false, place(imports.get(0))));
                found.addAll(named);
                findings.reads().add(named.isEmpty() || file.toString().endsWith(".json") ? List.of() : List.of(file));
            }
        });
        return found;
    }

    private boolean mayBePath(int token) {
        return (tokens.isString(token) || tokens.kind(token) == Kind.TEMPLATE_HEAD)
                && ImportPaths.isPath(tokens.value(token));
    }

    /** Returns the targets of a pattern. If those are all that it can mean, its text publishes nothing further. */
    private List<Target> take(int token, PathPattern pattern, boolean imported) {
        List<Target> all = targets.of(pattern, imported, place(token));
        List<Target> built = buildable(all);
        if (built.size() == all.size() && (imported || !built.isEmpty())) {
            handled.set(token, pattern.end());
        }
        return built;
    }

    private List<Target> buildable(List<Target> all) {
        return all.stream()
                .filter(target -> bundled
                        || (target.query().isEmpty() && project.types().isScript(SitePaths.extension(target.file()))))
                .toList();
    }

    private List<Edit> table(int start, List<Target> found) {
        if (!bundled && found.isEmpty()) {
            return List.of();
        }
        int end = end(start);
        int close = tokens.nextSibling(start + 1);
        String options = tokens.source().substring(tokens.start(end), tokens.start(close));
        Map<String, String> members = new TreeMap<>();
        for (Target target : found) {
            String loader = "() => import(" + literal(target, close - end > 1 ? options : "") + ")";
            // Where a.js and a.ts both exist, "a.js" means the first.
            members.put(target.paths().get(0), loader);
            target.paths().forEach(path -> members.putIfAbsent(path, loader));
        }
        StringJoiner table = new StringJoiner(", ");
        members.forEach((path, loader) -> table.add(Json.quote(path) + ": " + loader));
        // A script that is not bundled stays in its folder, and there any base serves to compare paths.
        String base = bundled
                ? "new globalThis.URL(\""
                        + snippet.folderUrl(project.layout(), siteUrls.placeholders())
                                .orElse("./") + "\", import.meta.url)"
                : "location.href";
        return List.of(
                new Edit(tokens.start(start), tokens.end(start), "Promise.resolve"),
                new Edit(
                        tokens.start(end),
                        tokens.start(close),
                        LOOKUP.formatted(table, base, (bundled ? "biuUrl(biuPath)" : "biuPath") + options)));
    }

    private String literal(Target target, String options) {
        if (!bundled) {
            Ref module = new Ref(Role.MODULE, project.tree().real(target.file()));
            return Json.quote(siteUrls.placeholders().placeholder(module, Link.Form.DOTTED));
        }
        String path = SitePaths.dotted(SitePaths.between(project.layout().directoryOf(snippet.file()), target.file()));
        if (project.types().isScript(SitePaths.extension(path))
                || project.types().isComponent(SitePaths.extension(path))
                || !target.query().isEmpty()) {
            return Json.quote(path + target.query());
        }
        return options.isEmpty() ? Json.quote(path + ImportQuery.forLazy(path)) : Json.quote(path) + options;
    }

    private Location place(int token) {
        return snippet.places().apply(tokens.start(token));
    }
}
