package dev.biu.syntax.js;

import dev.biu.syntax.js.Tokens.Kind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The names that a module imports and exports. Where the tokens leave doubt, a name counts as declared.
 *
 * @param imports by their local names; types and namespaces are left out
 * @param passedOn by the names under which they are exported again
 * @param declared what it exports of its own, types too
 * @param stars the paths in {@code export * from}
 * @param used the imported names that occur outside of lists of imports and exports
 */
public record Bindings(
        Map<String, Imported> imports,
        Map<String, Imported> passedOn,
        Set<String> declared,
        List<String> stars,
        Set<String> used) {

    private static final Set<String> MODIFIERS = Set.of(
            "declare",
            "abstract",
            "async",
            "const",
            "let",
            "var",
            "function",
            "class",
            "enum",
            "namespace",
            "module",
            "type",
            "interface",
            "import",
            "*");

    /** @param offset where the name is written */
    public record Imported(String path, String name, int offset) {}

    private record Member(String name, String alias, int offset, boolean isType) {}

    public static Bindings of(Tokens tokens) {
        Bindings found = new Bindings(
                new LinkedHashMap<>(), new HashMap<>(), new HashSet<>(), new ArrayList<>(), new HashSet<>());
        List<Member> listed = new ArrayList<>();
        int i = 0;
        while (i < tokens.size()) {
            boolean isTop = tokens.depth(i) == 0;
            if (isTop && tokens.isKeyword(i, "import") && !tokens.is(i + 1, "(") && !tokens.is(i + 1, ".")) {
                i = found.readImport(tokens, i + 1);
            } else if (isTop && tokens.isKeyword(i, "export")) {
                i = found.readExport(tokens, i + 1, listed);
            } else if (isTop && tokens.is(i, ",")) {
                found.declare(tokens, ++i); // as in "export const a = 1, b = 2"
            } else {
                if (tokens.kind(i) == Kind.WORD
                        && !tokens.is(i - 1, ".")
                        && !found.imports().isEmpty()) {
                    found.used().add(tokens.text(i));
                }
                i++;
            }
        }
        found.used().retainAll(found.imports().keySet());
        for (Member member : listed) {
            Imported source = found.imports().get(member.name());
            if (source == null || member.isType()) {
                found.declared().add(member.alias());
            } else {
                found.passedOn().put(member.alias(), source);
            }
        }
        return found;
    }

    private int readImport(Tokens tokens, int start) {
        int path = start;
        while (path < tokens.size()
                && !tokens.is(path, "=")
                && (tokens.kind(path) != Kind.STRING || tokens.depth(path) > 0)) {
            path++;
        }
        if (tokens.is(path - 1, "from")
                && !(tokens.is(start, "type") && path > start + 2 && !tokens.is(start + 1, ","))) {
            boolean hasDefault = tokens.kind(start) == Kind.WORD;
            if (hasDefault) {
                imports.put(tokens.text(start), new Imported(tokens.value(path), "default", tokens.start(start)));
            }
            for (Member member : members(tokens, hasDefault ? start + 2 : start)) {
                if (!member.isType()) {
                    imports.put(member.alias(), new Imported(tokens.value(path), member.name(), member.offset()));
                }
            }
        }
        return path;
    }

    private int readExport(Tokens tokens, int start, List<Member> listed) {
        boolean onlyTypes = tokens.are(start, "type", "{") || tokens.are(start, "type", "*");
        int open = onlyTypes ? start + 1 : start;
        if (tokens.is(open, "{")) {
            int close = tokens.nextSibling(open);
            boolean hasSource = tokens.is(close + 1, "from") && tokens.kind(close + 2) == Kind.STRING;
            for (Member member : members(tokens, open)) {
                if (onlyTypes || member.isType()) {
                    declared.add(member.alias());
                } else if (hasSource) {
                    passedOn.put(member.alias(), new Imported(tokens.value(close + 2), member.name(), member.offset()));
                } else {
                    listed.add(member);
                }
            }
            return close;
        }
        if (tokens.are(open, "*", "from") && tokens.kind(open + 2) == Kind.STRING) {
            stars.add(tokens.value(open + 2));
        } else if (tokens.are(open, "*", "as")) {
            declare(tokens, open + 2);
        } else {
            int name = open;
            for (; name < tokens.size() && MODIFIERS.contains(tokens.text(name)); name++) {
                declare(tokens, name); // most of these words can be names too
            }
            declare(tokens, name);
        }
        return tokens.is(open, "import") ? open + 1 : open;
    }

    /** Declares a name, or every word of a destructuring pattern. */
    private void declare(Tokens tokens, int start) {
        boolean isPattern = tokens.is(start, "{") || tokens.is(start, "[");
        for (int i = start; i < Math.min(tokens.size(), isPattern ? tokens.nextSibling(start) : start + 1); i++) {
            declared.add(name(tokens, i));
        }
    }

    private static List<Member> members(Tokens tokens, int open) {
        List<Member> members = new ArrayList<>();
        int close = tokens.is(open, "{") ? tokens.nextSibling(open) : open;
        int start = open + 1;
        for (int end = start; end <= close; end++) {
            if (end == close || tokens.is(end, ",")) {
                // "a" and "a as b" are odd in length, so an even length has "type" in front.
                if (end > start) {
                    members.add(new Member(
                            name(tokens, start), name(tokens, end - 1), tokens.start(start), (end - start) % 2 == 0));
                }
                start = end + 1;
            }
        }
        return members;
    }

    private static String name(Tokens tokens, int index) {
        return tokens.kind(index) == Kind.STRING ? tokens.value(index) : tokens.text(index);
    }
}
