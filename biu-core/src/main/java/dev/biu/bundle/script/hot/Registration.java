package dev.biu.bundle.script.hot;

import dev.biu.bundle.toolchain.Toolchain;
import dev.biu.engine.esbuild.Plugin.Source;
import dev.biu.io.Digests;
import dev.biu.io.Json;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import dev.biu.syntax.js.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds the line to the end of a module with which it tells {@code modules.js} of its imports and components. No other
 * character moves, so source maps hold. Where the page has no such runtime, the line does nothing.
 *
 * @param syntaxFlags how esbuild is to read the scripts in the folder of a file
 */
public record Registration(Toolchain tools, BiFunction<Path, Findings, List<String>> syntaxFlags) {
    private static final String RUNTIME = "globalThis.__biuHot?.";
    private static final String CONTEXT = "$biuHot()";
    private static final String INLINE_MAP = "\n/*# sourceMappingURL=data:";
    private static final Pattern NEEDS_COMPILER = Pattern.compile("react|\\buse[A-Z]|\\bimport\\s*\\(");
    private static final Pattern DRAWS = Pattern.compile("p?react(/.*)?|(?!vue/|solid-js/).*/jsx-(dev-)?runtime");

    private record Key(String id, Source source, List<String> flags) {}

    private record FlagsIn(@Nullable Path folder) {}

    /**
     * By their paths in quotes.
     *
     * @param named each with its path and attributes
     */
    private record StaticImports(Map<String, String> named, Set<String> bare) {
        static StaticImports of(Tokens tokens, Outline outline) {
            Map<String, String> named = new LinkedHashMap<>();
            Set<String> bare = new LinkedHashSet<>();
            for (Outline.Import wanted : outline.imports()) {
                int token = wanted.token();
                if (wanted.form() == Outline.Form.BARE || tokens.are(token - 3, "{", "}", "from")) {
                    bare.add(tokens.text(token));
                } else if (wanted.form() == Outline.Form.NAMED) {
                    int last = tokens.are(token + 1, "with", "{") ? tokens.nextSibling(token + 2) : token;
                    named.put(tokens.text(token), tokens.source().substring(tokens.start(token), tokens.end(last)));
                }
            }
            bare.removeAll(named.keySet());
            return new StaticImports(named, bare);
        }
    }

    public List<String> flagsFor(Path file, Findings findings) {
        return tools.memo().get(new FlagsIn(file.getParent()), findings, own -> syntaxFlags.apply(file, own));
    }

    public HotSource of(String id, Path file, Source source, Findings findings) {
        List<String> flags = source.loader().matches("[jt]sx?") ? flagsFor(file, findings) : List.of();
        return tools.memo().get(new Key(id, source, flags), findings, own -> {
            own.reads().add(file);
            return register(id, source, flags);
        });
    }

    private static Optional<Tokens> tokensIfPlain(String code, String loader) {
        if (!loader.startsWith("js") || NEEDS_COMPILER.matcher(code).find()) {
            return Optional.empty();
        }
        Tokens tokens = Lexer.lex(code, loader.equals("jsx"));
        boolean hasJsx = IntStream.range(0, tokens.size()).anyMatch(i -> tokens.kind(i) == Tokens.Kind.JSX);
        return hasJsx || !tokens.isBalanced() ? Optional.empty() : Optional.of(tokens);
    }

    private HotSource register(String id, Source source, List<String> flags) {
        int map = source.text().lastIndexOf(INLINE_MAP);
        String code = map < 0 ? source.text() : source.text().substring(0, map);
        String digest = Digests.sha256(flags + code);
        if (flags.isEmpty() || code.isEmpty()) {
            return new HotSource(source, digest, List.of(), List.of(), List.of(), true);
        }
        Optional<Tokens> asWritten = tokensIfPlain(code, source.loader());
        boolean isPlain = asWritten.isPresent();
        // Only the compiler knows which imports are of types, and what JSX adds.
        Tokens tokens = asWritten.orElseGet(() -> Lexer.lex(plain(code, source.loader(), flags), false));
        Outline outline = Outline.of(tokens);
        if (!tokens.isBalanced() || !outline.isModule()) {
            return new HotSource(source, digest, List.of(), List.of(), List.of(), false);
        }

        StaticImports imports = StaticImports.of(tokens, outline);
        Map<String, String> named = imports.named();
        Set<String> bare = imports.bare();
        List<String> lazy = has(outline, Outline.Form.LAZY) ? reachableLazyImports(tokens.source()) : List.of();
        List<String> paths = values(named.keySet());
        boolean draws = paths.stream().anyMatch(DRAWS.asMatchPredicate());
        List<String> components =
                isPlain ? List.of() : new HookSignatures(tokens).entries(code.contains("@refresh reset") ? digest : "");

        StringBuilder line = new StringBuilder("\n;");
        List<String> namespaces = new ArrayList<>();
        named.forEach((path, clause) -> {
            line.append("import*as $biu" + namespaces.size() + " from " + clause + ";");
            namespaces.add(path + ":$biu" + namespaces.size());
        });
        bare.forEach(path -> namespaces.add(path + ":null"));
        boolean isPreact = paths.stream().anyMatch(path -> path.matches("preact(/.*)?"));
        line.append(isPreact ? "import*as $biuPreact from \"preact\";" : "")
                .append(RUNTIME + "define(" + Json.quote(id) + ",{imports:()=>({" + String.join(",", namespaces) + "})")
                .append(member(
                        "lazy", "{", lazy.stream().map(Registration::loader).toList(), "}"))
                .append(member("components", "[", components, "]"))
                .append(draws && outline.exportsNames() && !components.isEmpty() ? ",draws:true" : "")
                .append(isPreact ? ",preact:$biuPreact" : "")
                .append("});");
        String text = withContext(source);
        if (!text.equals(source.text())) {
            line.append("function " + CONTEXT + "{return " + RUNTIME + "context(" + Json.quote(id) + ")}");
        }
        return new HotSource(
                new Source(text + line + "\n", source.loader(), source.directory()),
                digest,
                paths,
                values(bare),
                values(lazy),
                !outline.awaits() && !has(outline, Outline.Form.OTHER));
    }

    /** Returns nothing after a syntax error, which the bundler then reports. */
    private String plain(String code, String loader, List<String> flags) {
        List<String> all = new ArrayList<>(flags);
        all.addAll(List.of("--loader=" + loader, "--charset=utf8"));
        return tools.esbuild().transform(code, all).code().text();
    }

    /** An import that a constant rules out must stay out of the bundle. */
    private List<String> reachableLazyImports(String code) {
        List<String> flags = new ArrayList<>(tools.flags().defines());
        flags.add("--minify-syntax");
        Tokens tokens = Lexer.lex(plain(code, "js", flags), false);
        return Outline.of(tokens).imports().stream()
                .filter(wanted -> wanted.form() == Outline.Form.LAZY && tokens.is(wanted.token() + 1, ")"))
                .map(wanted -> '"' + wanted.path() + '"')
                .distinct()
                .toList();
    }

    /** The catch keeps esbuild from minding a missing file that the module itself does not mind. */
    private static String loader(String path) {
        return path + ":()=>import(" + path + ").catch(e=>{throw e})";
    }

    /** Puts a call of the same length in the place of each {@code import.meta.hot}. */
    private static String withContext(Source source) {
        String text = source.text();
        if (!text.contains("import.meta")) {
            return text;
        }
        Tokens tokens = Lexer.lex(text, source.loader().endsWith("x"));
        List<Edit> edits = new ArrayList<>();
        for (int i = tokens.nextNotable(0); i >= 0; i = tokens.nextNotable(i + 1)) {
            int dot = tokens.is(i + 3, "?") ? i + 4 : i + 3;
            if (tokens.are(i, "import", ".", "meta") && tokens.are(dot, ".", "hot")) {
                String rest = text.substring(tokens.start(i) + CONTEXT.length(), tokens.end(dot + 1));
                edits.add(new Edit(tokens.start(i), tokens.end(dot + 1), CONTEXT + rest.replaceAll("\\S", " ")));
            }
        }
        return Edited.apply(text, edits);
    }

    private static boolean has(Outline outline, Outline.Form form) {
        return outline.imports().stream().anyMatch(wanted -> wanted.form() == form);
    }

    private static String member(String name, String open, List<String> items, String close) {
        return items.isEmpty() ? "" : "," + name + ":" + open + String.join(",", items) + close;
    }

    private static List<String> values(Collection<String> literals) {
        return literals.stream()
                .map(literal -> literal.substring(1, literal.length() - 1))
                .toList();
    }
}
