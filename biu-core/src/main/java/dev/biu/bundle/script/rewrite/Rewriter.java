package dev.biu.bundle.script.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Location;
import dev.biu.api.MinifyOptions.Step;
import dev.biu.api.Option;
import dev.biu.bundle.link.MentionedFiles;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.bundle.transform.Origins;
import dev.biu.bundle.transform.TransformResult;
import dev.biu.bundle.transform.Transforms;
import dev.biu.engine.esbuild.Flags;
import dev.biu.io.TextFile;
import dev.biu.source.Memo;
import dev.biu.source.PrivateFiles;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.LiteralMinifier;
import dev.biu.syntax.js.Outline;
import dev.biu.syntax.js.SwitchFunctions;
import dev.biu.syntax.js.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Puts placeholders into a script for the files that it names, and minifies its template literals. */
public final class Rewriter {

    private final Project project;
    private final SiteUrls siteUrls;
    private final Memo memo;
    private final Transforms transforms;
    private final Externals listed;
    private final boolean minifiesLiterals;
    private final WrittenPaths writtenPaths;

    private record Key(Path file, boolean bundled) {}

    /** @param bundled whether its imports were left for esbuild, because a browser could not follow them */
    public record Inline(Rewritten script, boolean bundled) {}

    public Rewriter(Project project, SiteUrls siteUrls, Memo memo, Transforms transforms) {
        this.transforms = transforms;
        this.project = project;
        this.siteUrls = siteUrls;
        this.memo = memo;
        this.listed = new Externals(project.options().get(Option.EXTERNAL), List.of());
        this.writtenPaths = new WrittenPaths(project);
        this.minifiesLiterals = Flags.minifies(project.options(), Step.TEMPLATE_LITERALS);
    }

    public Transforms transforms() {
        return transforms;
    }

    /** Returns what the transforms make of a file in a bundle, which is then the text that is rewritten. */
    public Optional<TransformResult> compiled(Path file, Findings findings) {
        return transforms.mayCompileScript(file)
                ? transforms.script(file, SitePaths.extension(file), findings)
                : Optional.empty();
    }

    /** Rewrites a file that is, or goes into, a bundle. */
    public Rewritten bundled(Path file, Findings findings) {
        return memo.get(new Key(file, true), findings, own -> file(file, true, own));
    }

    /** Rewrites a file that a classic tag or a worker loads: it stands alone unless its syntax needs a bundle. */
    public Rewritten classic(Path file, Findings findings) {
        return memo.get(new Key(file, false), findings, own -> file(file, false, own));
    }

    /**
     * Rewrites a script in a page.
     *
     * @param mapped the names in the page's import map
     * @param onlyUrls whether it must not be bundled, nor its literals minified
     */
    public Inline inline(Snippet snippet, Set<String> mapped, boolean onlyUrls, Findings findings) {
        Tokens tokens = Lexer.lex(snippet.text(), false);
        Outline outline = Outline.of(tokens);
        Externals externals =
                mapped.isEmpty() ? listed : new Externals(project.options().get(Option.EXTERNAL), mapped);
        Specifiers specifiers = new Specifiers(project, siteUrls, snippet, tokens, externals, findings);
        boolean bundled = !onlyUrls
                && (GlobImports.areIn(tokens)
                        || outline.imports().stream()
                                .filter(wanted -> wanted.form() != Outline.Form.OTHER)
                                .anyMatch(wanted -> !specifiers.isLinkable(wanted)));
        List<Edit> edits = references(snippet, tokens, outline, specifiers, bundled, findings);
        return new Inline(finish(tokens, outline, edits, minifiesLiterals && !onlyUrls, bundled, false), bundled);
    }

    private Rewritten file(Path file, boolean alwaysBundled, Findings findings) {
        TextFile source = project.tree().read(file, findings);
        Optional<TransformResult> compiled = alwaysBundled ? compiled(file, findings) : Optional.empty();
        String text = compiled.map(TransformResult::code).orElse(source.text());
        String loader =
                compiled.map(TransformResult::language).orElse(project.types().loader(SitePaths.extension(file)));
        Tokens tokens = Lexer.lex(text, loader.endsWith("sx"));
        Outline outline = Outline.of(tokens);
        Snippet snippet = new Snippet(
                file,
                text,
                project.layout().directoryOf(file),
                siteUrls.site().bases(),
                offset -> compiled.isEmpty()
                        ? Location.at(file, text, offset)
                        : Origins.trace(
                                Location.at(file, text, offset), compiled.get().parsedMap(), project.tree()));
        Specifiers specifiers = new Specifiers(project, siteUrls, snippet, tokens, listed, findings);
        boolean bundled = alwaysBundled || outline.isModule();
        List<Edit> edits = references(snippet, tokens, outline, specifiers, bundled, findings);
        if (!bundled) {
            ModuleLoaders.note(project.layout(), siteUrls.mentions(), file, tokens, findings.publishing());
        }

        boolean reencoded =
                !source.charset().equals(UTF_8) || project.tree().virtualFiles().containsKey(file);
        return finish(
                tokens, outline, edits, minifiesLiterals && !project.layout().isDependency(file), bundled, reencoded);
    }

    private List<Edit> references(
            Snippet snippet,
            Tokens tokens,
            Outline outline,
            Specifiers specifiers,
            boolean bundled,
            Findings findings) {
        // A package's strings and imports are its own business; only what it resolves against itself must follow it.
        boolean isOwn = !bundled || !project.layout().isDependency(snippet.file());
        List<Edit> edits = new ArrayList<>();
        BitSet imports = new BitSet();
        for (Outline.Import wanted : outline.imports()) {
            imports.set(wanted.token());
            if (!bundled) {
                specifiers.asLink(wanted).ifPresent(edits::add);
            } else if (isOwn) {
                edits.addAll(specifiers.forBundling(wanted));
            }
        }
        ModuleUrls moduleUrls = new ModuleUrls(project, siteUrls, snippet, tokens, specifiers, findings);
        List<Integer> computed = new ArrayList<>();
        BitSet texts = new BitSet();
        for (int i = tokens.nextNotable(0); i >= 0; i = tokens.nextNotable(i + 1)) {
            switch (tokens.kind(i)) {
                case WORD -> {
                    if (isOwn && bundled && outline.isModule() && asksForRequire(tokens, i)) {
                        edits.add(new Edit(tokens.start(i + 1), tokens.end(i + 1), "void 0"));
                    }

                    if (!tokens.is(i, "import")) {
                        continue;
                    }
                    edits.addAll(moduleUrls.edits(i));
                    markAcceptedPaths(tokens, i, imports);
                    if (isOwn && GlobImports.startsAt(tokens, i)) {
                        edits.addAll(new GlobImports(project, snippet, tokens, findings).edits(i, bundled, imports));
                    } else if (isOwn && ComputedImports.startsAt(tokens, i)) {
                        computed.add(i);
                    }
                }
                case STRING, JSX_STRING, TEMPLATE, TEMPLATE_HEAD, TEMPLATE_MIDDLE, TEMPLATE_TAIL -> {
                    texts.set(i, isOwn && mayLeadAnywhere(tokens, i));
                    if (moduleUrls.isPath(i) && !tokens.value(i).endsWith("/")) {
                        imports.set(i);
                    }
                }
                case REGEX -> {
                    if (isOwn) {
                        siteUrls.mentions().pinMatchedBy(tokens.text(i), findings.publishing());
                    }
                }
                default -> {}
            }
        }
        // In a server template, nothing but URLs may change.
        if (!computed.isEmpty() && !PrivateFiles.isTemplate(project.layout(), snippet.file())) {
            edits.addAll(new ComputedImports(project, siteUrls, snippet, tokens, bundled, imports, findings)
                    .edits(computed, specifiers.externals(), writtenPaths));
        }
        if (isOwn) {
            MentionedFiles.noteCaching(tokens.source(), findings.publishing());
            siteUrls.mentions().pinSwappedBy(tokens.source(), findings.publishing());
        }
        if (isOwn && bundled && outline.isModule()) {
            DirectEvals.faultsIn(tokens, snippet).forEach(findings.diagnostics()::report);
        }
        texts.andNot(imports);
        if (!texts.isEmpty()) {
            PathStrings strings = new PathStrings(project, siteUrls, snippet, tokens, bundled, findings);
            for (int i = texts.nextSetBit(0); i >= 0; i = texts.nextSetBit(i + 1)) {
                strings.visit(i);
            }
            edits.addAll(strings.edits());
        }
        return edits;
    }

    /** A browser has no {@code require}, while esbuild would give a module one that throws. */
    private static boolean asksForRequire(Tokens tokens, int i) {
        return tokens.are(i, "typeof", "require") && (tokens.is(i + 2, "=") || tokens.is(i + 2, "!"));
    }

    /** Most strings have neither a file's dot nor a folder's slash. */
    private static boolean mayLeadAnywhere(Tokens tokens, int string) {
        String source = tokens.source();
        for (int at = tokens.start(string), end = tokens.end(string); at < end; at++) {
            char c = source.charAt(at);
            if (c == '.' || c == '/') {
                return true;
            }
        }
        return false;
    }

    /** The paths in {@code import.meta.hot.accept()} name imports, and are no URLs. */
    private static void markAcceptedPaths(Tokens tokens, int keyword, BitSet imports) {
        int dot = keyword + (tokens.is(keyword + 5, ".") ? 5 : 6);
        if (tokens.are(keyword, "import", ".", "meta", ".", "hot") && tokens.are(dot, ".", "accept", "(")) {
            imports.set(dot + 3, tokens.is(dot + 3, "[") ? tokens.nextSibling(dot + 3) : dot + 4);
        }
    }

    private Rewritten finish(
            Tokens tokens, Outline outline, List<Edit> edits, boolean minifies, boolean bundled, boolean reencoded) {
        List<Ref> links = edits.isEmpty()
                ? List.of()
                : edits.stream()
                        .flatMap(edit -> siteUrls.placeholders().targets(edit.replacement()).stream())
                        .distinct()
                        .toList();
        if (minifies) {
            edits.addAll(LiteralMinifier.edits(tokens));
        }
        List<Edit> all = bundled ? SwitchFunctions.lift(tokens, edits) : edits;
        return new Rewritten(Edited.of(tokens.source(), all), outline, links, reencoded);
    }
}
