package dev.biu.bundle.script.classic;

import dev.biu.io.Digests;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import dev.biu.source.text.MapIndex;
import dev.biu.syntax.js.ImportStatement;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import dev.biu.syntax.js.Tokens;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A classic script with imports, in two parts. Its <em>head</em> holds what needs a bundler, and leaves that in one global
 * object. Its <em>body</em> is the rest, which no bundler sees, so it is as global and as sloppy as it was without imports:
 *
 * <pre>
 * import { label } from "./label";        var __biu1; (function () { …; __biu1 = { get $0() { return label } } })();
 * function add(n) { return label(n) }     function add(n) { return (0, __biu1.$0)(n) }
 * </pre>
 *
 * In both parts, what remains keeps its line and column, so messages need no map.
 */
public final class SplitScript {

    /** As long as {@code import.meta}, which would make esbuild take the body for a module. */
    private static final String META = "__biuMeta__";

    private static final String REQUIRE = "__biuRequire";

    private static final Pattern ESCAPE =
            Pattern.compile("\\\\(?:x\\p{XDigit}{2}|u\\p{XDigit}{4}|u\\{\\p{XDigit}{1,5}}|.)");

    private final Tokens tokens;
    private final Outline outline;
    private final List<ImportStatement> statements;
    private final String holder;
    /** By the member of the holder, the imported name. */
    private final Map<String, String> names = new LinkedHashMap<>();
    /** The tokens of the paths that the compiled body gives to {@code import()} or {@code require()}. */
    private final Set<Integer> loads = new TreeSet<>();

    /** The tokens of the source that the head has, and the code around them. */
    private record Part(int first, int last, String before, String after) {}

    /** @param id tells the script from the others of a page */
    public SplitScript(String id, Tokens tokens) {
        this.tokens = tokens;
        this.outline = Outline.of(tokens);
        this.statements = ImportStatement.allIn(tokens);
        this.holder = "__biu" + Digests.sha256(id).substring(0, 12);
        statements.forEach(statement -> statement.names().forEach(name -> names.put("$" + names.size(), name)));
    }

    /** An export has no meaning outside a module, and JSX brings imports of its own. */
    public boolean isPossible() {
        for (int i = tokens.nextNotable(0); i >= 0; i = tokens.nextNotable(i + 1)) {
            if (tokens.kind(i) == Tokens.Kind.JSX || (tokens.depth(i) == 0 && tokens.isKeyword(i, "export"))) {
                return false;
            }
        }
        return tokens.isBalanced();
    }

    /** Returns the edits that leave the body. None changes a length. */
    public List<Edit> bodyEdits() {
        List<Edit> edits = new ArrayList<>();
        int leading = 0;
        for (ImportStatement statement : statements) {
            // It ended the statement before it. At the top, a semicolon would keep "use strict" from being a directive.
            edits.add(blank(statement.first(), statement.last(), statement.first() == leading ? "" : ";"));
            leading = statement.first() == leading ? statement.last() + 1 : leading;
        }
        for (int i = tokens.nextNotable(0); i >= 0; i = tokens.nextNotable(i + 1)) {
            if (tokens.isKeyword(i, "import") && tokens.are(i + 1, ".", "meta")) {
                edits.add(blank(i, i + 2, META));
            }
        }
        if (tokens.source().startsWith("#!")) {
            edits.add(new Edit(0, 2, "//")); // it will no longer be the first line
        }
        return edits;
    }

    private Edit blank(int first, int last, String start) {
        int from = tokens.start(first);
        return new Edit(from, tokens.end(last), start + blanks(from, tokens.end(last), start.length()));
    }

    /** Returns the line breaks of a range, and spaces for the rest, less those that other text has taken. */
    private String blanks(int from, int to, int taken) {
        StringBuilder out = new StringBuilder();
        int owed = taken;
        for (int at = from; at < to; at++) {
            char c = tokens.source().charAt(at);
            if (c == '\n' || c == '\r') {
                out.append(c);
                owed = 0;
            } else if (owed-- <= 0) {
                out.append(' ');
            }
        }
        return out.toString();
    }

    /** Returns the flags that compile the body. esbuild replaces a name only where nothing in the script hides it. */
    public List<String> bodyFlags(List<String> defines) {
        List<String> flags = new ArrayList<>(List.of("--supported:top-level-await=false"));
        String meta = "--define:import.meta.";
        defines.stream()
                .filter(flag -> flag.startsWith(meta))
                .forEach(flag -> flags.add("--define:" + META + "." + flag.substring(meta.length())));
        flags.add("--define:" + META + "=" + holder + ".meta");
        // What a UMD wrapper requires is no import.
        if (outline.commonJsChecks().isEmpty()
                && outline.imports().stream().anyMatch(wanted -> tokens.is(wanted.token() - 2, "require"))) {
            flags.add("--define:require=" + REQUIRE);
        }
        names.forEach((member, name) -> flags.add("--define:" + name + "=" + holder + "." + member));
        return flags;
    }

    /** The expression that gives the script's URL in the body. */
    public String ownUrl() {
        return holder + ".meta.url";
    }

    /** Hands the calls that load a file over to the head. Only the compiled body shows which are no types. */
    public Code withoutLoading(Code compiled) {
        Tokens body = Lexer.lex(compiled.text(), false);
        List<Edit> edits = new ArrayList<>();
        for (int i = 0; i < body.size(); i++) {
            boolean requires = body.is(i, REQUIRE);
            int path = requires || body.isKeyword(i, "import") ? writtenPath(body, i, requires) : -1;
            if (path > 0) {
                loads.add(path);
                edits.add(new Edit(body.start(i), body.end(body.nextSibling(i + 1)), holder + ".load" + path + "()"));
            } else if (requires) {
                edits.add(new Edit(body.start(i), body.end(i), "require"));
            }
        }
        return compiled.edit(edits);
    }

    /** Returns the token of the source that has the path of a compiled call, or -1. */
    private int writtenPath(Tokens body, int callee, boolean requires) {
        if (!body.is(callee + 1, "(")
                || !body.isString(callee + 2)
                || !(body.is(callee + 3, ")") || body.is(callee + 3, ","))) {
            return -1;
        }
        return outline.imports().stream()
                .filter(wanted -> tokens.are(wanted.token() - 2, requires ? "require" : "import", "("))
                .filter(wanted -> unescaped(wanted.path()).equals(unescaped(body.value(callee + 2))))
                .mapToInt(Outline.Import::token)
                .findFirst()
                .orElse(-1);
    }

    /** esbuild writes all but ASCII as escapes, and chooses its own quotes. */
    private static String unescaped(String literal) {
        return ESCAPE.matcher(literal).replaceAll(escape -> {
            String digits = escape.group().substring(2).replaceAll("[{}]", "");
            return Matcher.quoteReplacement(
                    digits.isEmpty() ? escape.group().substring(1) : Character.toString(Integer.parseInt(digits, 16)));
        });
    }

    /** Returns the module that supplies what the finished body uses. Imports of types are then unused, and go. */
    public String head(String body) {
        Set<String> used = membersIn(Lexer.lex(body, false));
        StringJoiner members = new StringJoiner(",", "\n" + holder + "={", "};");
        names.forEach((member, name) -> {
            if (used.contains(member)) {
                members.add("get " + member + "(){return " + name + "}");
            }
        });
        if (used.contains("meta")) {
            members.add("meta:{url:import.meta.url}");
        }
        List<Part> parts = new ArrayList<>();
        statements.forEach(statement -> parts.add(new Part(statement.first(), statement.last(), "", ";")));
        for (int path : loads) {
            members.add("load" + path + ":__biuLoad" + path);
            parts.add(
                    new Part(path - 2, tokens.nextSibling(path - 1), "function __biuLoad" + path + "(){return(", ")}"));
        }
        parts.sort(Comparator.comparingInt(Part::first));
        // The dev server knows a module's version by its text.
        return inTheirPlaces(parts) + members + "export{};// " + Digests.sha256(tokens.source());
    }

    private Set<String> membersIn(Tokens body) {
        Set<String> members = new HashSet<>();
        for (int i = 0; i + 2 < body.size(); i++) {
            if (body.is(i, holder)) {
                members.add(body.text(i + 2));
            }
        }
        return members;
    }

    private String inTheirPlaces(List<Part> parts) {
        StringBuilder out = new StringBuilder();
        int copied = 0;
        String pending = "";
        for (Part part : parts) {
            pending += part.before();
            out.append(pending).append(blanks(copied, tokens.start(part.first()), pending.length()));
            copied = tokens.end(part.last());
            out.append(tokens.source(), tokens.start(part.first()), copied);
            pending = tokens.is(part.last(), part.after()) ? "" : part.after();
        }
        return out + pending;
    }

    /** Puts the bundled head before the body. The function keeps the head's "use strict" from the body. */
    public Code join(Code head, Code body) {
        Tokens compiled = Lexer.lex(body.text(), false);
        boolean isStrict = compiled.isString(0) && compiled.value(0).equals("use strict");
        List<Edit> wrapper = List.of(
                Edit.insert(0, (isStrict ? "\"use strict\";" : "") + "var " + holder + ";(function(){"),
                Edit.insert(head.text().length(), "})();"));
        Code whole = MapIndex.join(List.of(head.edit(wrapper), body));
        return body.map() == null ? Code.of(whole.text()) : whole;
    }
}
