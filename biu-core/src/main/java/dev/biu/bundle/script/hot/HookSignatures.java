package dev.biu.bundle.script.hot;

import dev.biu.io.Digests;
import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.Tokens.Kind;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds the components and hooks at the top level of a module, and which hooks each calls. A component keeps its state
 * over an update while that signature stays the same.
 *
 * @param tokens of the module as esbuild prints it: without types and JSX, and with each statement at the start of a line
 */
record HookSignatures(Tokens tokens) {
    private static final Pattern HOOK = Pattern.compile("use[A-Z0-9].*");
    /** The argument that gives a hook its first state. Whoever edits it wants to see the new one. */
    private static final Map<String, Integer> FIRST_STATE = Map.of("useState", 0, "useReducer", 1);

    /**
     * Returns a script's literal for each: its name, its value, its signature and the hooks that it calls.
     *
     * @param salt a part of every signature
     */
    List<String> entries(String salt) {
        List<String> entries = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= tokens.size(); end++) {
            if (end == tokens.size() || startsStatement(end)) {
                entry(start, end, salt).ifPresent(entries::add);
                start = end;
            }
        }
        return entries;
    }

    private boolean startsStatement(int i) {
        return tokens.depth(i) == 0
                && tokens.kind(i) == Kind.WORD
                && tokens.source().charAt(tokens.start(i) - 1) == '\n';
    }

    private Optional<String> entry(int start, int end, String salt) {
        int i = start + (tokens.is(start, "export") ? 1 : 0);
        boolean isDefault = i > start && tokens.is(i, "default");
        i += isDefault ? 1 : 0;
        i += tokens.is(i, "async") ? 1 : 0;
        boolean isVariable = (tokens.is(i, "const") || tokens.is(i, "let") || tokens.is(i, "var"))
                && tokens.is(i + 2, "=")
                && !isAlias(i + 3, end);
        if ((isVariable || tokens.is(i, "function")) && tokens.kind(i + 1) == Kind.WORD) {
            String name = tokens.text(i + 1);
            return Character.isUpperCase(name.charAt(0)) || HOOK.matcher(name).matches()
                    ? Optional.of("[\"" + name + "\"," + name + "," + signature(i + 2, end, salt) + "]")
                    : Optional.empty();
        }
        // It has no name here, so the runtime looks its value up among the exports.
        return isDefault && !isAlias(i, end)
                ? Optional.of("[\"default\",null," + signature(i, end, salt) + "]")
                : Optional.empty();
    }

    /** What only names another value is not this module's to replace. */
    private boolean isAlias(int from, int end) {
        return IntStream.range(from, end)
                .allMatch(i -> tokens.kind(i) == Kind.WORD || tokens.is(i, ".") || tokens.is(i, ";"));
    }

    private String signature(int from, int end, String salt) {
        StringBuilder calls = new StringBuilder(salt);
        Set<String> hooks = new LinkedHashSet<>();
        for (int i = from; i < end; i++) {
            if (tokens.kind(i) != Kind.WORD
                    || !tokens.is(i + 1, "(")
                    || !HOOK.matcher(tokens.text(i)).matches()) {
                continue;
            }
            String name = tokens.text(i);
            int callee = tokens.is(i - 1, ".") && tokens.kind(i - 2) == Kind.WORD ? i - 2 : i;
            calls.append(target(callee)).append(name).append(firstState(i)).append('\n');
            if (!tokens.is(callee - 1, ".") && !tokens.is(callee, "this") && !tokens.is(callee, "super")) {
                hooks.add("()=>" + text(callee, i + 1));
            }
        }
        return '"' + Digests.sha256(calls.toString()).substring(0, 8) + "\",[" + String.join(",", hooks) + "]";
    }

    /** Returns what a call's result is assigned to: it tells two calls of one hook apart. */
    private String target(int callee) {
        if (!tokens.is(callee - 1, "=")) {
            return "";
        }
        int last = callee - 2;
        int first = last;
        if (tokens.is(last, "]") || tokens.is(last, "}")) {
            do {
                first--;
            } while (first > 0 && tokens.depth(first) > tokens.depth(last));
        }
        return text(first, callee);
    }

    private String firstState(int hook) {
        int wanted = FIRST_STATE.getOrDefault(tokens.text(hook), -1);
        StringBuilder argument = new StringBuilder();
        int index = 0;
        int close = tokens.nextSibling(hook + 1);
        for (int i = hook + 2; i < close && index <= wanted; i++) {
            if (tokens.is(i, ",") && tokens.depth(i) == tokens.depth(hook) + 1) {
                index++;
            } else if (index == wanted) {
                argument.append(tokens.text(i));
            }
        }
        return argument.toString();
    }

    private String text(int from, int to) {
        return IntStream.range(from, to).mapToObj(tokens::text).collect(Collectors.joining());
    }
}
