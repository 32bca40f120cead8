package dev.biu.bundle.script.chunk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.bundle.script.chunk.Part.Binding;
import dev.biu.io.Json;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Slices;
import dev.biu.syntax.js.Tokens;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** Writes the text of chunks. Thread-safe. */
final class ChunkWriter {
    private static final String LOAD = "__biuLoad";
    private static final String LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    private final BundleParts parts;
    private final Tokens tokens;
    private final Slices slices;
    private final Function<Chunk, String> urls;
    private final Function<String, LazyImport> lazyImports;
    private final Map<Chunk, Map<String, String>> exportNames = new HashMap<>();

    /**
     * How an entry is loaded. The URLs are placeholders.
     *
     * @param scripts the chunks that it imports, which can be fetched beside it
     */
    record LazyImport(String url, boolean isBoxed, List<String> scripts, List<String> styles) {
        boolean needsLoader() {
            return !scripts.isEmpty() || !styles.isEmpty();
        }
    }

    /** @param lazyImports by the id of the holder */
    ChunkWriter(
            BundleParts parts,
            Code bundle,
            Collection<Chunk> chunks,
            Function<Chunk, String> urls,
            Function<String, LazyImport> lazyImports) {
        this.parts = parts;
        this.tokens = parts.tokens;
        this.slices = new Slices(bundle);
        this.urls = urls;
        this.lazyImports = lazyImports;
        chunks.forEach(chunk -> exportNames.put(chunk, exportNames(chunk)));
    }

    /** Returns the exported name of each top-level name that other chunks take. */
    private static Map<String, String> exportNames(Chunk chunk) {
        Map<String, Binding> own = chunk.entry == null ? Map.of() : chunk.entry.exports();
        Map<String, String> names = new HashMap<>();
        own.forEach((exported, binding) -> names.put(binding.name(), exported));
        int count = 0;
        for (String name : chunk.exports) {
            while (!names.containsKey(name)) {
                String alias = LETTERS.charAt(count % LETTERS.length())
                        + (count < LETTERS.length()
                                ? ""
                                : Integer.toString(count / LETTERS.length() - 1, Character.MAX_RADIX));
                count++;
                if (!own.containsKey(alias)) {
                    names.put(name, alias);
                }
            }
        }
        return names;
    }

    Code write(Chunk chunk) {
        Slices.Joiner out = slices.joiner();
        chunk.imports.forEach((other, names) -> out.add(importOf(other, names)));
        List<Part> own = chunk.copies.stream().map(copy -> copy.part).toList();
        List<Statement> early = new ArrayList<>();
        for (Statement statement : copiedStatements(own)) {
            if (chunk.setUp != null && !Identifiers.isImport(tokens, statement)) {
                early.add(statement.from(statement.first(), tokens));
            } else {
                out.add(statement.text(tokens) + "\n");
            }
        }
        if (own.stream()
                .flatMap(part -> part.lazyImports.stream())
                .map(lazyImports)
                .anyMatch(LazyImport::needsLoader)) {
            out.add(LoaderScript.TEXT);
        }
        own.forEach(part -> early.addAll(part.early));
        if (chunk.setUp == null) {
            early.forEach(statement -> copy(statement, out));
        } else {
            writeSetUp(chunk, early, out);
        }
        for (Part part : own) {
            part.statements.forEach(statement -> copy(statement, out));
            out.add(part.text.isEmpty() ? "" : "\n" + part.text);
        }
        out.add(exportsOf(chunk));
        return out.code();
    }

    /** The variables stay at the top level, and get their values in the function. */
    private void writeSetUp(Chunk chunk, List<Statement> early, Slices.Joiner out) {
        early.forEach(
                statement -> Identifiers.declaredBy(tokens, statement).forEach(name -> out.add("var " + name + ";\n")));
        out.add("function %s() {\nif (%1$s.done) return;\n%1$s.done = true;\n".formatted(chunk.setUp));
        for (Statement statement : early) {
            copy(statement.comments(), out);
            copy(statement.from(statement.first() + (tokens.is(statement.first(), "var") ? 1 : 0), tokens), out);
        }
        chunk.imports.keySet().stream()
                .filter(other -> other.setUp != null && chunk.importFrom(other).contains(other.setUp))
                .forEach(other -> out.add("\n" + other.setUp + "();"));
        out.add("\n}\n" + chunk.setUp + "();\n");
    }

    private String importOf(Chunk other, Set<String> names) {
        String path = other.isExternal() ? other.copies.get(0).part.text : '"' + urls.apply(other) + '"';
        List<String> items = names.stream()
                .map(name -> exportName(other, name) + " as " + name)
                .toList();
        return "import " + (items.isEmpty() ? "" : "{ " + String.join(", ", items) + " } from ") + path + ";\n";
    }

    private String exportName(Chunk chunk, String name) {
        return Objects.requireNonNull(
                Objects.requireNonNull(exportNames.get(chunk)).get(name));
    }

    private String exportsOf(Chunk chunk) {
        Set<String> items = new LinkedHashSet<>();
        StringBuilder text = new StringBuilder("\n");
        if (chunk.entry != null) {
            chunk.entry.exports().forEach((exported, binding) -> items.add(binding.name() + " as " + exported));
            chunk.entry.reexports().forEach(path -> text.append("export * from " + path + ";\n"));
        }
        chunk.exports.forEach(name -> items.add(name + " as " + exportName(chunk, name)));
        return text + (items.isEmpty() ? "" : "export { " + String.join(", ", items) + " };\n");
    }

    /** Helpers have no state and an import is the same anywhere, so each chunk that needs one has it. */
    private Set<Statement> copiedStatements(List<Part> own) {
        Set<Statement> needed = new TreeSet<>(Comparator.comparingInt(Statement::first));
        Deque<Binding> pending = new ArrayDeque<>();
        own.forEach(part -> pending.addAll(part.uses));
        while (!pending.isEmpty()) {
            Binding binding = pending.remove();
            if (binding.isCopied() && needed.add(binding.statement()) && binding.owner() == null) {
                parts.references(
                        binding.statement().first(),
                        binding.statement().end(),
                        other -> pending.addAll(other.owner() == null ? List.of(other) : List.of()));
            }
        }
        return needed;
    }

    private void copy(Statement statement, Slices.Joiner out) {
        int copied = statement.start();
        BitSet edited = parts.edited.get(statement.first(), statement.end());
        for (int i = edited.nextSetBit(0); i >= 0; i = edited.nextSetBit(i + 1)) {
            Edit edit = editAt(statement.first() + i);
            if (edit.start() >= copied) {
                out.copy(copied, edit.start());
                out.add(edit.replacement());
                copied = edit.end();
            }
        }
        out.copy(
                copied,
                statement.end() > statement.first()
                        ? tokens.end(statement.end() - 1)
                        : tokens.start(statement.first()));
    }

    private Edit editAt(int i) {
        if (tokens.kind(i) != Tokens.Kind.STRING) {

            return new Edit(
                    tokens.start(i),
                    tokens.end(i),
                    (Identifiers.isShorthand(tokens, i) ? tokens.text(i) + ": " : "") + parts.newName(i));
        }

        return LazyImportMarks.targetAt(tokens, i)
                .map(lazyImports)
                .map(target ->
                        new Edit(tokens.start(i - 2), tokens.end(Identifiers.closer(tokens, i - 1)), call(target)))
                // esbuild leaves an import that does not resolve as it is, if the code catches its failure.
                .orElseGet(
                        () -> new Edit(tokens.start(i) + 1, tokens.start(i) + 1 + LazyImportMarks.CALL.length(), ""));
    }

    private static String call(LazyImport target) {
        String call = "import(\"" + target.url() + "\")";
        if (target.needsLoader()) {
            List<String> scripts = new ArrayList<>(target.styles().isEmpty() ? List.of() : List.of(target.url()));
            scripts.addAll(target.scripts());
            call = LOAD + "(" + Json.write(scripts, "") + ", " + Json.write(target.styles(), "") + ").then(() => "
                    + call + ")";
        }
        return target.isBoxed() ? call + ".then((box) => box.default)" : call;
    }

    private static final class LoaderScript {
        static final String TEXT = read();

        private static String read() {
            try (InputStream in = Objects.requireNonNull(ChunkWriter.class.getResourceAsStream("load.js"))) {
                return new String(in.readAllBytes(), UTF_8).replace("export function", "function");
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
