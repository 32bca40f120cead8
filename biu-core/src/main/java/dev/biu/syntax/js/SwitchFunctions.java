package dev.biu.syntax.js;

import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Lifts the functions that a {@code switch} declares out of its cases. All cases share one scope, but esbuild turns such a
 * function into a {@code let} at the start of its own case, so that it throws in any other.
 *
 * <p>The functions move into a block around the switch. Where they use a variable that the switch declares, they must be made
 * in its scope, so each becomes the test of a first case, which a new function can never match.
 */
public final class SwitchFunctions {
    private static final String KEYWORD = "switch";
    private static final String VALUE = "biuSwitched";
    private static final Set<String> LEXICAL = Set.of("let", "const", "class", "enum", "using");
    /** An annotation can stand before the function. */
    private static final Pattern MOVED = Pattern.compile("\\w+ [^ =;]+ ?= ?(?:function|/\\*)");

    /** After these, a brace starts a type and no body. */
    private static final Set<String> BEFORE_TYPE = Set.of(":", "|", "&", "<", ",", "?", "extends", "is", "keyof");

    /** @param end the token after its body, or after the semicolon of an overload's signature */
    private record Declaration(int first, int name, int end, int clause, boolean hasBody) {}

    private final Tokens tokens;
    private final int keyword;
    private final int open;
    private final int close;
    private final List<Declaration> functions = new ArrayList<>();
    /** The first token of each case. */
    private final NavigableSet<Integer> clauses = new TreeSet<>();

    private boolean declaresVariables;

    private SwitchFunctions(Tokens tokens, int keyword, int open) {
        this.tokens = tokens;
        this.keyword = keyword;
        this.open = open;
        this.close = tokens.nextSibling(open);
    }

    /** Tells whether a script has such a function. */
    public static boolean occurIn(String script) {
        return !lift(new Edited(script, List.of())).edits().isEmpty();
    }

    /** Tells whether esbuild's output has a case that starts as one does whose function it has moved: {@code let f = function}. */
    public static boolean showIn(String output) {
        Matcher moved = MOVED.matcher(output);
        for (String keyword : List.of("let ", "var ")) {
            for (int at = output.indexOf(keyword); at >= 0; at = output.indexOf(keyword, at + 1)) {
                int before = at - 1;
                while (before > 0 && output.charAt(before) <= ' ') {
                    before--;
                }
                if (output.startsWith(":", before)
                        && moved.region(at, output.length()).lookingAt()) {
                    return true;
                }
            }
        }
        return false;
    }

    /** For a script whose tokens are not at hand. Most need none. */
    public static Edited lift(Edited script) {
        String text = script.original();
        int first = text.indexOf(KEYWORD);
        if (first < 0 || text.indexOf("function", first) < 0) {
            return script;
        }
        Tokens plain = Lexer.lex(text, false);
        return Edited.of(text, lift(plain.isBalanced() ? plain : Lexer.lex(text, true), script.edits()));
    }

    /** Returns a script's edits together with those that lift. An edit inside a function moves with it. */
    public static List<Edit> lift(Tokens tokens, List<Edit> edits) {
        List<Edit> all = edits;
        String source = tokens.source();
        List<Integer> places = new ArrayList<>();
        for (int at = source.indexOf(KEYWORD); at >= 0 && tokens.isBalanced(); at = source.indexOf(KEYWORD, at + 1)) {
            places.add(at);
        }
        // From the last, so that an inner one is done before the function around it moves.
        Collections.reverse(places);
        for (int at : places) {
            int keyword = tokens.startingAt(at);
            int open = tokens.isKeyword(keyword, KEYWORD) && tokens.is(keyword + 1, "(")
                    ? tokens.nextSibling(keyword + 1) + 1
                    : -1;
            // A method of this name has no case.
            if (tokens.is(open, "{") && (tokens.is(open + 1, "case") || tokens.is(open + 1, "default"))) {
                all = new SwitchFunctions(tokens, keyword, open).lift(all);
            }
        }
        return all;
    }

    private List<Edit> lift(List<Edit> edits) {
        read();
        if (functions.stream().noneMatch(this::isNamedInAnotherCase)) {
            return edits;
        }
        List<Edit> all = new ArrayList<>(edits);
        StringBuilder before = new StringBuilder("{");
        StringBuilder tests = new StringBuilder();
        Set<String> names = new LinkedHashSet<>();
        for (Declaration function : functions) {
            String text = cut(function, all);
            String name = tokens.text(function.name());
            if (!declaresVariables) {
                before.append(text).append(' ');
            } else if (function.hasBody()) {
                names.add(name);
                // Without a name of its own, it sees what is later assigned to the variable, as a declaration does.
                int at = tokens.start(function.name()) - tokens.start(function.first());
                tests.append("case ").append(name).append(" = ");
                tests.append(text, 0, at)
                        .append(text, at + name.length(), text.length())
                        .append(": ");
            }
        }
        if (declaresVariables) {
            all.add(new Edit(tokens.start(keyword), tokens.end(keyword), "{const " + VALUE + " ="));
            String variables = names.stream()
                    .map(name -> (isSeenOutside(name) ? "var " : "let ") + name + ";")
                    .collect(Collectors.joining());
            all.add(new Edit(
                    tokens.start(open), tokens.end(open), ";{" + variables + "switch (" + VALUE + ") {" + tests));
        } else {
            all.add(new Edit(tokens.start(keyword), tokens.end(keyword), before + KEYWORD));
        }
        all.add(new Edit(tokens.start(close), tokens.end(close), declaresVariables ? "}}}" : "}}"));
        return all;
    }

    /** Takes a function out of its place, and returns its edited text. */
    private String cut(Declaration function, List<Edit> all) {
        int start = tokens.start(function.first());
        int end = tokens.end(function.end() - 1);
        Predicate<Edit> isInside = edit -> edit.start() > start && edit.end() <= end && edit.start() < end;
        String text = Edited.apply(
                tokens.source().substring(start, end),
                all.stream().filter(isInside).map(edit -> edit.shift(-start)).toList());
        all.removeIf(isInside);
        all.add(new Edit(start, end, ";"));
        return text;
    }

    private void read() {
        for (int i = open + 1; i < close; i = tokens.nextSibling(i)) {
            if (tokens.kind(i) != Tokens.Kind.WORD || tokens.is(i - 1, ".")) {
                continue;
            }
            if (tokens.is(i, "case") || tokens.is(i, "default")) {
                clauses.add(i);
            } else if (tokens.is(i, "function")) {
                declaration(i).ifPresent(functions::add);
            } else {
                declaresVariables |= LEXICAL.contains(tokens.text(i));
            }
        }
        // The value would see the functions too, in the block around it.
        declaresVariables |= functions.stream().anyMatch(function -> occurs(function.name(), keyword, open));
    }

    private Optional<Declaration> declaration(int function) {
        int first = tokens.is(function - 1, "async") ? function - 1 : function;
        int name = tokens.is(function + 1, "*") ? function + 2 : function + 1;
        if (tokens.kind(name) != Tokens.Kind.WORD || !startsStatement(first)) {
            return Optional.empty();
        }
        int body = name;
        while (body < close && !tokens.is(body, ";") && !tokens.is(body, "function") && !isBody(body)) {
            body = tokens.nextSibling(body);
        }
        int end = tokens.is(body, "{") ? tokens.nextSibling(body) + 1 : tokens.is(body, ";") ? body + 1 : body;
        return Optional.of(new Declaration(first, name, end, clauses.last(), tokens.is(body, "{")));
    }

    private boolean isBody(int brace) {
        return tokens.is(brace, "{")
                && !BEFORE_TYPE.contains(tokens.text(brace - 1))
                && !tokens.are(brace - 2, "=", ">");
    }

    private boolean startsStatement(int first) {
        if (tokens.is(first - 1, ":")) {
            return first - 1 == colonOf(clauses.last());
        }
        boolean isOnNewLine = tokens.source().lastIndexOf('\n', tokens.start(first)) >= tokens.end(first - 1);
        return tokens.is(first - 1, ";")
                || tokens.is(first - 1, "}")
                || (isOnNewLine
                        && (tokens.is(first - 1, "return") || !Lexer.startsExpression(tokens, first))
                        && !isBranch(first));
    }

    /** Old code has {@code if (a) function f() {}}. */
    private boolean isBranch(int first) {
        int opener = first - 2;
        while (tokens.is(first - 1, ")") && tokens.depth(opener) > tokens.depth(first)) {
            opener--;
        }
        return tokens.is(first - 1, ")") && tokens.isKeyword(opener - 1, "if");
    }

    /** Returns the colon that ends the test of a case. */
    private int colonOf(int clause) {
        int conditions = 0;
        int i = clause;
        while (i < close && (!tokens.is(i, ":") || conditions-- > 0)) {
            boolean isOperator = tokens.is(i + 1, ".") || tokens.is(i + 1, "?") || tokens.is(i - 1, "?");
            conditions += tokens.is(i, "?") && !isOperator ? 1 : 0;
            i = tokens.nextSibling(i);
        }
        return i;
    }

    private boolean isNamedInAnotherCase(Declaration function) {
        int next = Objects.requireNonNullElse(clauses.higher(function.clause()), close);
        return occurs(function.name(), open, colonOf(function.clause())) || occurs(function.name(), next, close);
    }

    /** In sloppy code, the function is also a variable of the function around the switch. */
    private boolean isSeenOutside(String name) {
        int token = functions.stream()
                .filter(function -> tokens.is(function.name(), name))
                .findFirst()
                .orElseThrow()
                .name();
        return !occurs(token, keyword, open)
                && !tokens.source().contains("use strict")
                && !Outline.of(tokens).isModule()
                && (tokens.depth(keyword) == 0 || occurs(token, close, endOfBlock()));
    }

    private int endOfBlock() {
        int end = close;
        while (end < tokens.size() && tokens.depth(end) >= tokens.depth(keyword)) {
            end++;
        }
        return end;
    }

    private boolean occurs(int name, int from, int to) {
        String text = tokens.text(name);
        return IntStream.range(from, to).anyMatch(i -> tokens.isKeyword(i, text));
    }
}
