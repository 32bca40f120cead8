package dev.biu.bundle.script.chunk;

import dev.biu.bundle.script.chunk.Part.Binding;
import dev.biu.bundle.script.chunk.Part.Kind;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Sorts the statements of a bundle into parts, and knows who declares each name. */
final class BundleParts {
    final Tokens tokens;
    final List<Part> all = new ArrayList<>();
    final Map<String, Binding> bindings = new HashMap<>();

    /** By a module's id, the glue and external imports that its import statements became. */
    private final Map<String, List<Part>> importStatements = new HashMap<>();

    private final Map<String, Part> modules = new HashMap<>();
    private final Map<String, Part> shared = new HashMap<>();
    private final Map<Part, Binding> wrappers = new HashMap<>();

    /** The paths of lazy imports, and the words that get another name since several imports of one CommonJS file became one. */
    final BitSet edited = new BitSet();

    BundleParts(String text, Set<String> inputs) {
        this.tokens = Lexer.lex(text, false);
        if (!tokens.isBalanced()) {
            throw ChunkedBundle.fault("biu could not read the bundle that it was to cut into chunks.");
        }
        List<Statement> statements = Statement.split(tokens, inputs);
        statements.stream().filter(statement -> statement.module().isEmpty()).forEach(helper -> declare(helper, null));
        for (Statement statement : statements) {
            int callee = statement.first() + 3;
            if (tokens.is(callee - 1, "=") && (isHelper(callee, "__commonJS") || isHelper(callee, "__esm"))) {
                Part wrapped = modules.computeIfAbsent(statement.module(), id -> add(Kind.WRAPPED, id));
                declare(statement, wrapped);
                wrappers.put(wrapped, bindings.get(tokens.text(statement.first() + 1)));
            }
        }
        statements.stream().filter(statement -> !statement.module().isEmpty()).forEach(this::sort);
    }

    Part module(String id) {
        return modules.computeIfAbsent(id, unused -> add(Kind.MODULE, id));
    }

    Optional<Part> existing(String id) {
        return Optional.ofNullable(modules.get(id));
    }

    List<Part> importStatements(String id) {
        return importStatements.getOrDefault(id, List.of());
    }

    Part add(Kind kind, String module) {
        all.add(new Part(all.size(), kind, module));
        return all.get(all.size() - 1);
    }

    /** Tells whether a token names one of esbuild's helpers, and not a package's own copy of it. */
    boolean isHelper(int token, String name) {
        if (tokens.kind(token) != Tokens.Kind.WORD || !tokens.source().startsWith(name, tokens.start(token))) {
            return false;
        }
        Binding binding = bindings.get(tokens.text(token));
        return binding != null && binding.owner() == null;
    }

    /** Returns the text of a token as a chunk has it. */
    String newName(int token) {
        String text = tokens.text(token);
        Binding binding = edited.get(token) ? bindings.get(text) : null;
        return binding == null ? text : binding.name();
    }

    /** Passes on each top-level name that some tokens may refer to, and notes those that get another name. */
    void references(int from, int to, Consumer<Binding> action) {
        for (int i = from; i < to; i++) {
            String word =
                    tokens.kind(i) == Tokens.Kind.WORD && Identifiers.isReference(tokens, i) ? tokens.text(i) : null;
            Binding binding = word == null ? null : bindings.get(word);
            if (binding != null) {
                action.accept(binding);
                // A namespace is never assigned to, so such a word is the field of a class.
                if (!binding.name().equals(word) && !tokens.source().startsWith(" = ", tokens.end(i))) {
                    edited.set(i);
                }
            }
        }
    }

    private void sort(Statement statement) {
        Part part = module(statement.module());
        Optional<Part> imported = Identifiers.isImport(tokens, statement)
                ? Optional.of(external(statement))
                : part.kind == Kind.MODULE ? glue(statement) : Optional.empty();
        if (imported.isPresent()) {
            importStatements
                    .computeIfAbsent(statement.module(), id -> new ArrayList<>())
                    .add(imported.get());
            String comments = tokens.source().substring(statement.start(), tokens.start(statement.first()));
            if (comments.contains("/*") || comments.contains("//!")) {
                part.statements.add(statement.comments());
            }
            return;
        }
        declare(statement, part);
        int first = statement.first();
        if (isHelper(first, "__export") && !part.statements.isEmpty()) {
            part.early.add(part.statements.remove(part.statements.size() - 1));
            part.early.add(statement);
        } else {
            part.statements.add(statement);
        }
    }

    private void declare(Statement statement, @Nullable Part owner) {
        Identifiers.declaredBy(tokens, statement)
                .forEach(name -> bindings.putIfAbsent(name, new Binding(name, statement, owner)));
    }

    private Part external(Statement statement) {
        int path = Identifiers.pathOf(tokens, statement);
        String written = tokens.source().substring(tokens.start(path), tokens.start(statement.end() - 1));
        Part part = sharedPart(Kind.EXTERNAL, written, tokens.value(path), written);
        part.ordered = true;
        declare(statement, part);
        return part;
    }

    /** Reads {@code require_a();} and {@code var b = __toESM(require_a());}. All importers share one of each. */
    private Optional<Part> glue(Statement statement) {
        int first = statement.first();
        boolean converts = tokens.is(first, "var") && isHelper(first + 3, "__toESM");
        int callee = converts ? first + 5 : first;
        Binding wrapper = tokens.are(callee + 1, "(", ")") && statement.end() - callee <= (converts ? 7 : 4)
                ? bindings.get(tokens.text(callee))
                : null;
        if (wrapper == null || !wrapper.equals(wrappers.get(wrapper.owner()))) {
            return Optional.empty();
        }
        Part run = callOf(wrapper);
        if (!converts) {
            return Optional.of(run);
        }
        String name = tokens.text(first + 1);
        String value = tokens.source().substring(tokens.start(first + 3), tokens.end(statement.end() - 1));
        Part exports = sharedPart(Kind.GLUE, value, run.module, "var " + name + " = " + value);
        exports.imports.add(run);
        references(first + 3, statement.end(), exports.uses::add);
        String firstName = exports.text.split(" ", 3)[1];
        bindings.put(name, new Binding(firstName, statement, exports));
        return Optional.of(exports);
    }

    /** Returns the function that runs a wrapped file. */
    Optional<Binding> wrapperOf(Part part) {
        return Optional.ofNullable(wrappers.get(part));
    }

    /** Returns the glue that calls such a function. */
    Part callOf(Binding wrapper) {
        Part wrapped = Objects.requireNonNull(wrapper.owner());
        Part run = sharedPart(Kind.GLUE, wrapper.name(), wrapped.module, wrapper.name() + "();");
        run.ordered = true;
        run.uses.add(wrapper);
        run.imports.add(wrapped);
        return run;
    }

    private Part sharedPart(Kind kind, String key, String module, String text) {
        return shared.computeIfAbsent(key, unused -> {
            Part part = add(kind, module);
            part.text = text;
            return part;
        });
    }
}
