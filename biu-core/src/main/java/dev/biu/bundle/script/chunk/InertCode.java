package dev.biu.bundle.script.chunk;

import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.Tokens.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * Recognises statements that neither change nor read anything that another file could change, so that it makes no
 * difference when they run. It allows known shapes and refuses the rest, which only costs a finer chunk.
 *
 * <p>An instance takes the statements of one file in their order, and remembers what each name was given.
 */
final class InertCode {
    /** Where a top-level name is declared. */
    enum Origin {
        /** Nowhere in the bundle. */
        GLOBAL,
        /** Among esbuild's helpers. */
        HELPER,
        /** In this file, or as a function or class in another. */
        CONSTANT,
        /** In a package without side effects. */
        PACKAGE,
        /** It stands for the exports of a CommonJS module. */
        LIBRARY,
        /** In another file, which may have assigned to it since. */
        VARIABLE
    }

    /** What an inert expression gives. Only the first can be converted, and only the first two read, without running code. */
    private enum Value {
        PRIMITIVE,
        /** An object, an array or a function that this file has made, with no accessor. */
        PLAIN,
        /** A class, or one of React's wrappers, that this file has made. */
        COMPONENT,
        OTHER,
        REFUSED
    }

    private static final int MAX_NESTING = 100;
    private static final Set<String> LITERALS = Set.of("true", "false", "null");
    private static final Set<String> GLOBAL_PRIMITIVES = Set.of("undefined", "NaN", "Infinity");
    private static final Set<String> COLLECTIONS = Set.of("Map", "Set", "WeakMap", "WeakSet");
    private static final Set<String> MODIFIERS = Set.of("async", "get", "set");
    /** What components say about themselves. */
    private static final Set<String> DESCRIPTIONS = Set.of("propTypes", "defaultProps", "displayName");
    /** Functions of React and Vue that only wrap what they are given. */
    private static final Set<String> WRAPPERS =
            Set.of("forwardRef", "memo", "lazy", "createContext", "createElement", "jsx", "jsxs", "defineComponent");

    private static final Pattern REACT = Pattern.compile("(import_react|import_jsx_runtime|React)\\d*");
    private static final Pattern PROP_TYPES = Pattern.compile("(import_prop_types|PropTypes)\\d*");
    /** These look at their operands without converting them. */
    private static final List<String> CHOICES = List.of("===", "!==", "||", "&&", "??", "?", ":");
    /** The longer come first. */
    private static final List<String> ARITHMETIC =
            List.of(">>> >> << ** == != <= >= < > + - * / % & | ^".split(" ", -1));

    private final Tokens tokens;
    private final Function<String, Origin> origins;
    private final Map<String, Value> declared = new HashMap<>();
    private int at;
    private int nesting;

    InertCode(Tokens tokens, Function<String, Origin> origins) {
        this.tokens = tokens;
        this.origins = origins;
    }

    boolean test(Statement statement) {
        at = statement.first();
        return at == statement.end()
                || (statement() && (at == statement.end() || (take(";") && at == statement.end())));
    }

    private boolean statement() {
        if (tokens.is(at, "function") || tokens.are(at, "async", "function")) {
            String name = tokens.text(next("(") - 1);
            return declare(name, value());
        }
        if (tokens.is(at, "class")) {
            String name = tokens.text(at + 1);
            return declare(name, value());
        }
        if (take("var") || take("let") || take("const")) {
            return variables();
        }
        return (tokens.is(at + 1, ".") && tokens.is(at + 3, "=")) ? assignment() : value() != Value.REFUSED;
    }

    private boolean variables() {
        do {
            if (tokens.kind(at) != Kind.WORD) {
                return false;
            }
            String name = tokens.text(at++);
            if (take("=") && !declare(name, takeEnum(name) ? Value.PLAIN : value())) {
                return false;
            }
        } while (take(","));
        return true;
    }

    private boolean declare(String name, Value value) {
        declared.put(name, value);
        return value != Value.REFUSED;
    }

    /** As in {@code Button.displayName = "Button"}. */
    private boolean assignment() {
        Value target = declared.get(tokens.text(at));
        String key = tokens.text(at + 2);
        at += 4;
        return (target == Value.PLAIN
                        ? !key.equals("__proto__")
                        : target == Value.COMPONENT && DESCRIPTIONS.contains(key))
                && value() != Value.REFUSED;
    }

    /** Takes an enum of literals, as in {@code ((E2) => { E2[E2["A"] = 0] = "A"; return E2; })(E || {})}. */
    private boolean takeEnum(String name) {
        if (!tokens.are(at, "(", "(") || !tokens.are(at + 3, ")", "=", ">", "{") || declared.containsKey(name)) {
            return false;
        }
        String parameter = tokens.text(at + 2);
        int close = tokens.nextSibling(at + 6);
        for (int i = at + 7; i < close; i++) {
            boolean isKnown = tokens.kind(i) == Kind.SIGN
                    ? "[]=;-".contains(tokens.text(i)) || (tokens.is(i, ".") && isNumber(i + 1))
                    : tokens.kind(i) == Kind.STRING || isNumber(i) || tokens.is(i, parameter) || tokens.is(i, "return");
            // A subscript of anything but the enum could reach a prototype.
            if (!isKnown || (tokens.is(i, "[") && !tokens.is(i - 1, parameter))) {
                return false;
            }
        }
        boolean isEnum = tokens.are(close - 3, "return", parameter, ";")
                && tokens.are(close, "}", ")", "(", name, "|", "|", "{", "}", ")");
        at = isEnum ? close + 9 : at;
        return isEnum;
    }

    /** Reads operands and operators. Whoever calls this checks what follows, so a call or a member after it is refused. */
    private Value value() {
        Value value = ++nesting > MAX_NESTING ? Value.REFUSED : operand(false);
        boolean arePrimitive = value == Value.PRIMITIVE;
        boolean converts = false;
        while (value != Value.REFUSED && tokens.kind(at) == Kind.SIGN && !endsValue()) {
            boolean chooses = takeAny(CHOICES);
            converts |= !chooses;
            Value next = chooses || takeAny(ARITHMETIC) ? operand(true) : Value.REFUSED;
            arePrimitive &= next == Value.PRIMITIVE;
            value = arePrimitive ? Value.PRIMITIVE : converts || next == Value.REFUSED ? Value.REFUSED : Value.OTHER;
        }
        nesting--;
        return value;
    }

    private boolean endsValue() {
        return ",;)]}".indexOf(tokens.source().charAt(tokens.start(at))) >= 0;
    }

    /** @param followsOperator whether the end of an arrow function is unclear, as in {@code a ? () => b : c()} */
    private Value operand(boolean followsOperator) {
        boolean isPrimitive = false;
        while (take("!") || take("void") || take("typeof")) {
            isPrimitive = true;
        }
        if (take("-") || take("+") || take("~")) {
            return isNumber(at) || tokens.is(at, "Infinity") ? primary() : Value.REFUSED;
        }
        int parameters = tokens.is(at, "async") ? at + 1 : at;
        int arrow = (tokens.is(parameters, "(") ? tokens.nextSibling(parameters) : parameters) + 1;
        if (tokens.are(arrow, "=", ">")) {
            boolean hasBlock = tokens.is(arrow + 2, "{");
            at = hasBlock ? tokens.nextSibling(arrow + 2) + 1 : Identifiers.endOfItem(tokens, at, tokens.depth(at));
            return hasBlock || !followsOperator ? Value.PLAIN : Value.REFUSED;
        }
        Value value = primary();
        return isPrimitive && value != Value.REFUSED ? Value.PRIMITIVE : value;
    }

    private Value primary() {
        if (isNumber(at)) {
            at += tokens.is(at + 1, ".") && isNumber(at + 2) ? 3 : 1;
            return Value.PRIMITIVE;
        }
        int first = at++;
        return switch (tokens.kind(first)) {
            case STRING, TEMPLATE -> Value.PRIMITIVE;
            case TEMPLATE_HEAD -> template();
            case REGEX -> {
                at += tokens.kind(at) == Kind.WORD && tokens.start(at) == tokens.end(first) ? 1 : 0;
                yield Value.OTHER;
            }
            case WORD -> word(tokens.text(first));
            case SIGN -> bracket(first);
            default -> Value.REFUSED;
        };
    }

    private Value template() {
        while (value() == Value.PRIMITIVE) {
            Kind kind = tokens.kind(at++);
            if (kind != Kind.TEMPLATE_MIDDLE) {
                return kind == Kind.TEMPLATE_TAIL ? Value.PRIMITIVE : Value.REFUSED;
            }
        }
        return Value.REFUSED;
    }

    private Value bracket(int opener) {
        if (tokens.is(opener, "{")) {
            return object();
        }
        if (tokens.is(opener, "[")) {
            return items("]") ? Value.PLAIN : Value.REFUSED;
        }
        if (!tokens.is(opener, "(")) {
            return Value.REFUSED;
        }
        // esbuild calls a library's function as (0, library.name)(...).
        if (take("0", ",")) {
            String library = tokens.text(at++);
            return origins.apply(library) == Origin.LIBRARY ? library(library, true) : Value.REFUSED;
        }
        Value inner = value();
        return take(")") ? inner : Value.REFUSED;
    }

    private boolean items(String closer) {
        while (!take(closer)) {
            if (value() == Value.REFUSED || !(take(",") || tokens.is(at, closer))) {
                return false;
            }
        }
        return true;
    }

    private Value object() {
        Value object = Value.PLAIN;
        while (!take("}")) {
            int first = at;
            boolean isKnown;
            if (take(".", ".", ".")) {
                isKnown = value() == Value.PLAIN;
            } else if (tokens.kind(at) == Kind.WORD && (tokens.is(at + 1, ",") || tokens.is(at + 1, "}"))) {
                isKnown = value() != Value.REFUSED;
            } else {
                isKnown = key() && (take(":") ? value() != Value.REFUSED : takeFunction());
            }
            if (!isKnown || !(take(",") || tokens.is(at, "}"))) {
                return Value.REFUSED;
            }
            boolean isAccessor = (tokens.is(first, "get") || tokens.is(first, "set")) && hasModifier(first);
            if (isAccessor || tokens.text(first).contains("__proto__")) {
                object = Value.OTHER;
            }
        }
        return object;
    }

    private boolean hasModifier(int key) {
        return MODIFIERS.contains(tokens.text(key))
                && (tokens.kind(key + 1) != Kind.SIGN || tokens.is(key + 1, "[") || tokens.is(key + 1, "*"));
    }

    /** Reads the key of a property or of a class's member. */
    private boolean key() {
        at += hasModifier(at) ? 1 : 0;
        at += tokens.is(at, "*") ? 1 : 0;
        if (take("[")) {
            return value() == Value.PRIMITIVE && take("]");
        }
        Kind kind = tokens.kind(at++);
        return kind == Kind.WORD || kind == Kind.STRING;
    }

    /** Skips parameters and a body, which do not run yet. */
    private boolean takeFunction() {
        int body = tokens.nextSibling(at) + 1;
        boolean isFunction = tokens.is(at, "(") && tokens.is(body, "{");
        at = tokens.nextSibling(body) + 1;
        return isFunction;
    }

    private Value word(String word) {
        if (word.equals("function") || (word.equals("async") && take("function"))) {
            at = next("(");
            return takeFunction() ? Value.PLAIN : Value.REFUSED;
        }
        if (word.equals("class")) {
            return heritage() && members() ? Value.COMPONENT : Value.REFUSED;
        }
        if (LITERALS.contains(word) || (word.equals("import") && take(".", "meta", ".", "url"))) {
            return Value.PRIMITIVE;
        }
        return switch (origins.apply(word)) {
            case GLOBAL -> global(word);
            case HELPER -> word.equals("__name") && take("(") ? named() : Value.REFUSED;
            case CONSTANT -> constant(word);
            // esbuild numbers the names that clash.
            case PACKAGE -> take("(") ? wrapped(word.replaceFirst("\\d+$", "")) : Value.OTHER;
            case LIBRARY -> library(word, false);
            case VARIABLE -> Value.REFUSED;
        };
    }

    private Value constant(String name) {
        Value value = declared.getOrDefault(name, Value.OTHER);
        if (value == Value.PLAIN && tokens.is(at, ".")) {
            at += 2;
            return Value.OTHER;
        }
        return value;
    }

    private boolean heritage() {
        at += tokens.is(at, "extends") || tokens.is(at, "{") ? 0 : 1;
        if (!take("extends")) {
            return take("{");
        }
        boolean isError = tokens.is(at, "Error") && origins.apply("Error") == Origin.GLOBAL;
        return isError ? take("Error", "{") : tokens.kind(at) == Kind.WORD && primary() != Value.REFUSED && take("{");
    }

    private boolean members() {
        while (!take("}")) {
            boolean isStatic = !tokens.is(at + 1, "(") && !tokens.is(at + 1, "=") && take("static");
            if (isStatic && tokens.are(at, "{", "__name", "(", "this", ",") && tokens.are(at + 6, ")", ";", "}")) {
                at += 9;
            } else if ((isStatic && tokens.is(at, "set") && hasModifier(at)) || !key() || !member(isStatic)) {
                return false;
            }
        }
        return true;
    }

    /** Reads what follows a member's key. An instance's field gets its value later, with each instance. */
    private boolean member(boolean isStatic) {
        if (tokens.is(at, "(")) {
            return takeFunction();
        }
        if (take("=")) {
            if (!isStatic) {
                at = Identifiers.endOfItem(tokens, at, tokens.depth(at - 1));
            } else if (value() == Value.REFUSED) {
                return false;
            }
        }
        return take(";") || tokens.is(at, "}");
    }

    private Value global(String name) {
        if (GLOBAL_PRIMITIVES.contains(name)) {
            return Value.PRIMITIVE;
        }
        if (name.equals("new") && origins.apply(tokens.text(at)) == Origin.GLOBAL) {
            return instance(tokens.text(at++));
        }
        if (name.equals("Symbol")) {
            return takeSymbol() ? Value.PRIMITIVE : Value.REFUSED;
        }
        // The URL of an imported asset.
        if (name.equals("String") && origins.apply("URL") == Origin.GLOBAL && take("(", "new", "URL", "(")) {
            return primitives() && take(")") ? Value.PRIMITIVE : Value.REFUSED;
        }
        boolean isKnown = name.equals("Object")
                && (take(".", "create", "(", "null", ")")
                        || (take(".", "freeze", "(") && value() == Value.PLAIN && take(")")));
        return isKnown ? Value.OTHER : Value.REFUSED;
    }

    private boolean takeSymbol() {
        return (take("(") || take(".", "for", "("))
                ? primitives()
                : take(".", "iterator") || take(".", "asyncIterator") || take(".", "toStringTag");
    }

    private Value instance(String type) {
        boolean isKnown = COLLECTIONS.contains(type)
                ? take("(", ")") || (type.equals("Set") && take("(", "[") && items("]") && take(")"))
                : (type.equals("URL") || type.equals("RegExp")) && take("(") && primitives();
        return isKnown ? Value.OTHER : Value.REFUSED;
    }

    private boolean primitives() {
        while (!take(")")) {
            if (value() != Value.PRIMITIVE || !(take(",") || tokens.is(at, ")"))) {
                return false;
            }
        }
        return true;
    }

    /** Reads the arguments of the helper that keeps a function's name. */
    private Value named() {
        Value function = value();
        return (function == Value.PLAIN || function == Value.COMPONENT) && take(",") && primitives()
                ? function
                : Value.REFUSED;
    }

    /** The exports of most libraries can change. Those of React and of prop-types are known not to. */
    private Value library(String name, boolean isInParentheses) {
        boolean isPropTypes = PROP_TYPES.matcher(name).matches();
        at += tokens.are(at, ".", "default", ".") ? 2 : 0;
        if (!(isPropTypes || REACT.matcher(name).matches()) || !take(".")) {
            return Value.REFUSED;
        }
        String member = tokens.text(at++);
        if (isInParentheses && !take(")")) {
            return Value.REFUSED;
        }
        if (!isPropTypes) {
            return take("(") ? wrapped(member) : Value.OTHER;
        }
        if (take("(") && (member.equals("checkPropTypes") || !items(")"))) {
            return Value.REFUSED;
        }
        at += tokens.are(at, ".", "isRequired") ? 2 : 0;
        return Value.OTHER;
    }

    /** Reads the arguments of a framework's function. */
    private Value wrapped(String function) {
        if (function.equals("defineComponent")) {
            // It returns the options themselves.
            return tokens.is(at, "{") && value() == Value.PLAIN && take(")") ? Value.PLAIN : Value.REFUSED;
        }
        return WRAPPERS.contains(function) && items(")") ? Value.COMPONENT : Value.REFUSED;
    }

    private boolean isNumber(int token) {
        return tokens.kind(token) == Kind.WORD
                && Character.isDigit(tokens.source().charAt(tokens.start(token)));
    }

    private boolean take(String... texts) {
        boolean matches = tokens.are(at, texts);
        at += matches ? texts.length : 0;
        return matches;
    }

    private boolean takeAny(List<String> operators) {
        for (String operator : operators) {
            if (tokens.source().startsWith(operator, tokens.start(at))) {
                at += operator.length();
                return true;
            }
        }
        return false;
    }

    private int next(String sign) {
        int i = at;
        while (i < tokens.size() && !tokens.is(i, sign)) {
            i++;
        }
        return i;
    }
}
