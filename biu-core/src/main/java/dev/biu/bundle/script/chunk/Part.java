package dev.biu.bundle.script.chunk;

import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Code that goes into a chunk as a whole. Most parts are what is left of one file. */
final class Part {
    enum Kind {
        /** The top level of a file. */
        MODULE,
        /** A file that esbuild wrapped in a function, as it does with CommonJS. Defining it has no effect. */
        WRAPPED,
        /** Code that biu writes: the call that runs a wrapped file, its exports as a module's, an entry's exports. */
        GLUE,
        /** An import that the browser resolves. */
        EXTERNAL
    }

    final int index;
    final Kind kind;

    /** The id of the input that it belongs to. */
    final String module;

    /** Namespace objects, which a cycle may use before the file runs. */
    final List<Statement> early = new ArrayList<>();

    final List<Statement> statements = new ArrayList<>();

    /** For glue, its code; for an external import, the path as it is written, with any attributes. */
    String text = "";

    /** What must run first, in the order in which a browser would get to it. */
    final Set<Part> imports = new LinkedHashSet<>();

    final Set<Binding> uses = new LinkedHashSet<>();

    /** The ids of the modules that it imports lazily. */
    final Set<String> lazyImports = new LinkedHashSet<>();

    /** Whether it can matter when this runs, beyond running after its imports. */
    boolean ordered;

    /** Set for a polyfill that must run before the imports of what follows it. */
    boolean endsChunk;

    boolean awaits;

    Part(int index, Kind kind, String module) {
        this.index = index;
        this.kind = kind;
        this.module = module;
    }

    boolean isEmpty() {
        return early.isEmpty() && statements.isEmpty() && text.isEmpty();
    }

    /** Returns the number of characters in its statements. */
    int length(Tokens tokens) {
        int length = 0;
        for (Statement statement : statements) {
            length += statement.end() > statement.first()
                    ? tokens.end(statement.end() - 1) - tokens.start(statement.first())
                    : 0;
        }
        return length;
    }

    /**
     * A top-level name.
     *
     * @param statement declares it; a chunk that needs a helper or an external import gets a copy of that
     * @param owner absent for a helper
     */
    record Binding(
            String name, Statement statement, @Nullable Part owner) {
        boolean isCopied() {
            return owner == null || owner.kind == Kind.EXTERNAL;
        }
    }
}
