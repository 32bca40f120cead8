package dev.biu.bundle.script;

import dev.biu.syntax.js.Bindings;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import dev.biu.syntax.js.Tokens;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** A module that is nothing but re-exports. */
final class BarrelFile {

    /** Below this, leaving files out saves less than checking the result costs. */
    private static final int WORTHWHILE = 20;

    private static final List<String> ENDINGS = List.of("", ".js", ".mjs", "/index.js", "/index.mjs");

    private final Path file;
    private final Tokens tokens;
    private final Function<Path, Optional<String>> reader;
    private final List<Statement> statements = new ArrayList<>();

    /**
     * @param path empty in an export of imported names
     * @param names what a re-export passes on; empty in an import, and for {@code export *}
     */
    private record Statement(int first, int last, String path, Set<String> names, boolean isStar) {}

    private BarrelFile(Path file, String text, Function<Path, Optional<String>> reader) {
        this.file = file;
        this.tokens = Lexer.lex(text, false);
        this.reader = reader;
    }

    /**
     * Returns a barrel file without the statements that none of some names needs. Returns nothing for any other file, and
     * where little would go.
     *
     * @param reader gives the text of a file, if there is one
     */
    static Optional<String> narrowed(Path file, Set<String> wanted, Function<Path, Optional<String>> reader) {
        return reader.apply(file)
                .map(text -> new BarrelFile(file, text, reader))
                .filter(BarrelFile::read)
                .flatMap(barrel -> barrel.keeping(wanted));
    }

    private boolean read() {
        int first = 0;
        while (first < tokens.size()) {
            if (tokens.is(first, ";") || tokens.isString(first)) {
                first++; // as in "use client"
                continue;
            }
            Optional<Statement> statement = statementAt(first);
            if (statement.isEmpty()) {
                return false;
            }
            statements.add(statement.get());
            first = statement.get().last() + 1;
        }
        return tokens.isBalanced();
    }

    private Optional<Statement> statementAt(int first) {
        boolean exports = tokens.is(first, "export");
        int end;
        Set<String> names = new HashSet<>();
        if (!exports && !tokens.is(first, "import")) {
            return Optional.empty();
        } else if (tokens.is(first + 1, "{")) {
            end = tokens.nextSibling(first + 1) + 1;
            for (int i = first + 2; i < end - 1; i++) {
                if (tokens.is(i + 1, ",") || i + 2 == end) {
                    names.add(tokens.isString(i) ? tokens.value(i) : tokens.text(i));
                }
            }
        } else if (tokens.are(first + 1, "*", "as")) {
            end = first + 4;
            names.add(tokens.text(first + 3));
        } else if (exports ? tokens.is(first + 1, "*") : tokens.kind(first + 1) == Tokens.Kind.WORD) {
            end = first + 2;
        } else {
            return Optional.empty();
        }
        if (tokens.is(end, "from") && tokens.isString(end + 1)) {
            boolean isStar = exports && end == first + 2;
            return Optional.of(
                    new Statement(first, end + 1, tokens.value(end + 1), exports ? names : Set.of(), isStar));
        }
        return Optional.of(new Statement(first, end - 1, "", names, false))
                .filter(unused -> exports && tokens.is(first + 1, "{"));
    }

    private Optional<String> keeping(Set<String> wanted) {
        // A name that is listed hides the same name behind a star.
        Set<String> unlisted = new HashSet<>(wanted);
        statements.forEach(statement -> unlisted.removeAll(statement.names()));
        List<Statement> kept = statements.stream()
                .filter(statement -> isNeeded(statement, wanted, unlisted))
                .toList();
        if (statements.size() - kept.size() < WORTHWHILE) {
            return Optional.empty();
        }
        // The comments at the top hold the licence.
        StringBuilder text = new StringBuilder(tokens.source().substring(0, tokens.start(0)));
        kept.forEach(
                statement -> text.append(tokens.source(), tokens.start(statement.first()), tokens.end(statement.last()))
                        .append(";\n"));
        return Optional.of(text.append("export {};\n").toString());
    }

    /** The package speaks for its own files alone, so what leads out of it stays. */
    private boolean isNeeded(Statement statement, Set<String> wanted, Set<String> unlisted) {
        if (!statement.path().startsWith(".") || tokens.is(statement.first(), "import")) {
            return true;
        }
        return statement.isStar()
                ? !unlisted.isEmpty() && mayExport(file, statement.path(), unlisted, new HashSet<>())
                : !Collections.disjoint(statement.names(), wanted);
    }

    /** Says no only for a module whose text shows that it has none of some names. */
    private boolean mayExport(Path importer, String path, Set<String> names, Set<Path> seen) {
        for (String ending : path.startsWith(".") ? ENDINGS : List.<String>of()) {
            Path target = importer.resolveSibling(path + ending).normalize();
            Optional<String> text = reader.apply(target);
            if (text.isPresent()) {
                return seen.add(target) && mayExport(target, Lexer.lex(text.get(), false), names, seen);
            }
        }
        return true;
    }

    private boolean mayExport(Path module, Tokens code, Set<String> names, Set<Path> seen) {
        if (!code.isBalanced() || !Outline.of(code).isModule()) {
            return true;
        }
        Bindings found = Bindings.of(code);
        return names.stream()
                        .anyMatch(name -> found.declared().contains(name)
                                || found.passedOn().containsKey(name))
                || found.stars().stream().anyMatch(star -> mayExport(module, star, names, seen));
    }
}
