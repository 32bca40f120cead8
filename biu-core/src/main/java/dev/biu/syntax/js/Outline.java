package dev.biu.syntax.js;

import dev.biu.source.text.Span;
import dev.biu.syntax.js.Tokens.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * What a script's tokens tell about it as a whole.
 *
 * @param imports every import of a literal path
 * @param isModule whether it has syntax that a classic script cannot have
 * @param exportsNames whether it exports anything, which {@code export {}} does not
 * @param hasState whether two copies of it could behave differently from one
 * @param awaits whether it has a top-level await
 * @param callsImport whether it has an {@code import()}, of any path
 * @param commonJsChecks where it asks for the type of {@code module} or {@code exports}, as a UMD wrapper does
 */
public record Outline(
        List<Import> imports,
        boolean isModule,
        boolean exportsNames,
        boolean hasState,
        boolean awaits,
        boolean callsImport,
        NameReads nameReads,
        List<Span> commonJsChecks) {

    /** Deeper down, such a check is in code that a library bundled, with a {@code module} of its own. */
    private static final int UMD_DEPTH = 3;

    /** @param token the index of the path */
    public record Import(int token, String path, Form form) {}

    public enum Form {
        /** {@code import a from "a"}, {@code export * from "a"} */
        NAMED,
        /** {@code import "a"} */
        BARE,
        /** {@code import("a")} */
        LAZY,
        /** {@code require("a")}, or a TypeScript {@code declare module "a"} */
        OTHER
    }

    public static Outline of(Tokens tokens) {
        List<Import> imports = new ArrayList<>();

        List<Span> checks = new ArrayList<>();
        boolean isModule = false;
        boolean exportsNames = false;
        boolean hasState = false;
        boolean sawAsync = false;
        boolean callsImport = false;
        for (int i = tokens.nextNotable(0); i >= 0; i = tokens.nextNotable(i + 1)) {
            Kind kind = tokens.kind(i);
            callsImport |= isImportCall(tokens, i);

            if (kind == Kind.STRING || kind == Kind.TEMPLATE) {
                addImport(tokens, i, imports);
            } else if (kind == Kind.JSX
                    || (kind == Kind.WORD && tokens.isKeyword(i, "import") && isModuleImport(tokens, i))) {
                isModule = true;
            } else if (tokens.depth(i) <= UMD_DEPTH && isCommonJsCheck(tokens, i + 1)) {
                checks.add(new Span(tokens.start(i + 1), tokens.end(i + 1)));
            } else if (tokens.depth(i) == 0) {
                boolean exports = tokens.isKeyword(i, "export");
                sawAsync |= tokens.is(i, "async");
                isModule |= exports || (!sawAsync && tokens.isKeyword(i, "await") && tokens.kind(i + 1) == Kind.WORD);
                exportsNames |= exports && !tokens.are(i + 1, "{", "}");
                hasState = hasState || createsState(tokens, i);
            }
        }
        boolean awaits = TopLevelAwait.occursIn(tokens, 0, tokens.size());
        return new Outline(
                List.copyOf(imports),
                isModule,
                exportsNames,
                hasState,
                awaits,
                callsImport,
                new NameReads(tokens.source()),
                List.copyOf(checks));
    }

    private static boolean isImportCall(Tokens tokens, int i) {
        return tokens.kind(i) == Kind.WORD && tokens.isKeyword(i, "import") && tokens.is(i + 1, "(");
    }

    /** {@code import.meta.env} is replaced by constants, and {@code import A = B.C} is an alias in TypeScript. */
    private static boolean isModuleImport(Tokens tokens, int i) {
        if (tokens.is(i + 1, ".")) {
            return tokens.is(i + 2, "meta") && !tokens.are(i + 3, ".", "env");
        }
        boolean onlyTypes = tokens.is(i + 1, "type") && !tokens.is(i + 2, "from") && !tokens.is(i + 2, ",");
        return !onlyTypes
                && tokens.depth(i) == 0
                && !tokens.is(i + 1, "(")
                && (!tokens.is(i + 2, "=") || tokens.is(i + 3, "require"));
    }

    private static void addImport(Tokens tokens, int i, List<Import> imports) {
        boolean soleArgument = tokens.is(i - 1, "(") && (tokens.is(i + 1, ")") || tokens.is(i + 1, ","));
        if (tokens.isKeyword(i - 1, "from") && tokens.kind(i) == Kind.STRING) {
            imports.add(new Import(i, tokens.value(i), Form.NAMED));
        } else if (tokens.isKeyword(i - 1, "import")) {
            imports.add(new Import(i, tokens.value(i), Form.BARE));
        } else if (soleArgument && tokens.isKeyword(i - 2, "import")) {
            imports.add(new Import(i, tokens.value(i), Form.LAZY));
        } else if ((soleArgument && tokens.isKeyword(i - 2, "require")) || tokens.are(i - 2, "declare", "module")) {
            imports.add(new Import(i, tokens.value(i), Form.OTHER));
        }
    }

    private static boolean isCommonJsCheck(Tokens tokens, int i) {
        return tokens.is(i - 1, "typeof")
                && (tokens.is(i, "module") || tokens.is(i, "exports"))
                && !tokens.is(i + 1, ".");
    }

    private static boolean createsState(Tokens tokens, int i) {
        if (tokens.is(i, "let") || tokens.is(i, "var") || tokens.is(i, "new") || tokens.is(i, "class")) {
            return true;
        }
        if (!(tokens.is(i, "=") || tokens.is(i, "default")) || tokens.is(i - 2, "type")) {
            return false;
        }
        boolean isCall = tokens.kind(i + 1) == Kind.WORD
                && !tokens.is(i + 1, "async")
                && !tokens.is(i + 1, "function")
                && (tokens.is(i + 2, "(") || tokens.is(i + 2, ".") || tokens.is(i + 2, "<"));
        return isCall || tokens.is(i + 1, "[") || tokens.is(i + 1, "{");
    }
}
