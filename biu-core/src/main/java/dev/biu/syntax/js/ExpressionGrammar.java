package dev.biu.syntax.js;

import dev.biu.syntax.RefusalException;

/**
 * The half of {@link ScriptGrammar} that reads expressions. Precedence decides neither where an expression ends nor what a
 * slash is, so all operators are alike here. Patterns and parameters are read as the literals that they look like.
 */
abstract class ExpressionGrammar {

    /** Far beyond real code, and well within a thread's stack. */
    private static final int MAX_NESTING = 500;

    private static final int TOP_LEVEL = 1;
    private static final int ASYNC = 2;
    private static final int GENERATOR = 4;

    final Terminals terminals;
    Terminal kind;
    int index;

    private int nesting;
    /** What the enclosing function makes of {@code await} and {@code yield}. */
    private int context = TOP_LEVEL;

    ExpressionGrammar(Terminals terminals) {
        this.terminals = terminals;
        this.kind = terminals.kinds[0];
    }

    /** Reads statements in braces. */
    abstract void block();

    final void next() {
        if (kind == Terminal.END) {
            throw unexpected();
        }
        kind = terminals.kinds[++index];
    }

    final Terminal peek() {
        return kind == Terminal.END ? kind : terminals.kinds[index + 1];
    }

    final boolean accept(Terminal wanted) {
        if (kind != wanted) {
            return false;
        }
        next();
        return true;
    }

    final void expect(Terminal wanted) {
        if (!accept(wanted)) {
            throw unexpected();
        }
    }

    final boolean startsLine(int terminal) {
        return (terminals.gaps[terminal] & Terminals.LINE_BREAK) != 0;
    }

    final RefusalException unexpected() {
        // What looks wrong may only lack the token after it.
        return terminals
                .failure()
                .filter(unused -> peek() == Terminal.END)
                .orElseGet(() -> RefusalException.syntaxError(terminals.starts[index]));
    }

    final void enter() {
        if (++nesting > MAX_NESTING) {
            throw RefusalException.doubt("it is nested too deeply", terminals.starts[index]);
        }
    }

    final void leave() {
        nesting--;
    }

    /** Tells whether the statement being read is in no other. */
    final boolean isOutermost() {
        return nesting == 1;
    }

    final boolean isOutsideFunctions() {
        return context == TOP_LEVEL;
    }

    /** Reads a semicolon, or notes the line break that stands for one. */
    final void semicolon() {
        if (!accept(Terminal.SEMICOLON) && kind != Terminal.CLOSE_BRACE && kind != Terminal.END) {
            if (!startsLine(index)) {
                throw unexpected();
            }
            terminals.gaps[index] |= Terminals.ENDS_STATEMENT;
        }
    }

    /** @param allowsIn false in the head of a loop, where {@code in} is no operator */
    final void expression(boolean allowsIn) {
        do {
            assignment(allowsIn);
        } while (accept(Terminal.COMMA));
    }

    final void assignment(boolean allowsIn) {
        enter();
        boolean goesOn = true;
        while (goesOn) {
            goesOn = operand(allowsIn) && operator(allowsIn);
        }
        leave();
    }

    private boolean operator(boolean allowsIn) {
        switch (kind) {
            case INFIX, EQUALS, STAR, SLASH, PLUS_OR_MINUS, INSTANCEOF -> next();
            case QUESTION -> {
                next();
                assignment(true);
                expect(Terminal.COLON);
            }
            case REGEX -> throw slashInDoubt();
            default -> {
                return allowsIn && accept(Terminal.IN);
            }
        }
        return true;
    }

    private RefusalException slashInDoubt() {
        return RefusalException.doubt("a slash in it may or may not divide", terminals.starts[index]);
    }

    /** Returns false after an arrow function or a {@code yield}, which no operator can follow. */
    private boolean operand(boolean allowsIn) {
        while (isPrefix()) {
            next();
        }
        if (kind == Terminal.YIELD && (context & GENERATOR) != 0) {
            next();
            if (!startsLine(index) && (accept(Terminal.STAR) || startsOperand(kind))) {
                assignment(allowsIn);
            }
            return false;
        }
        boolean isAsync = kind == Terminal.ASYNC && startsAsyncParameters();
        if (isAsync) {
            next();
        }
        boolean mayBeParameters = kind.isName || kind == Terminal.OPEN_PAREN;
        primary();
        if (kind == Terminal.ARROW && mayBeParameters && !startsLine(index)) {
            arrowBody(isAsync, allowsIn);
            return false;
        }
        suffixes();
        if (kind == Terminal.UPDATE && !startsLine(index)) {
            next();
        }
        return true;
    }

    /** A call of a function named {@code async} reads the same up to the arrow. */
    private boolean startsAsyncParameters() {
        Terminal after = peek();
        return !startsLine(index + 1)
                && (after == Terminal.OPEN_PAREN || (after.isName && terminals.kinds[index + 2] == Terminal.ARROW));
    }

    private boolean isPrefix() {
        return switch (kind) {
            case NOT, PLUS_OR_MINUS, UPDATE, TYPEOF, VOID, DELETE -> true;
            case NEW -> peek() != Terminal.DOT;
            case AWAIT -> (context & ASYNC) != 0 || (context == TOP_LEVEL && awaitsAtTopLevel());
            default -> false;
        };
    }

    /** The word is an operator in a module and a name in a classic script, and the text does not say which this is. */
    private boolean awaitsAtTopLevel() {
        Terminal after = peek();
        if (!startsOperand(after)) {
            return false;
        }
        if (startsLine(index + 1) || after == Terminal.REGEX || after == Terminal.SLASH || after == Terminal.UPDATE) {
            throw RefusalException.doubt("its await may be a name or an operator", terminals.starts[index]);
        }
        return true;
    }

    private static boolean startsOperand(Terminal terminal) {
        return switch (terminal) {
            case NUMBER, STRING, REGEX, SLASH, TEMPLATE, TEMPLATE_HEAD, PRIVATE_NAME -> true;
            case OPEN_PAREN, OPEN_BRACKET, OPEN_BRACE, NOT, PLUS_OR_MINUS, UPDATE -> true;
            case FUNCTION, CLASS, NEW, IMPORT, TYPEOF, VOID, DELETE -> true;
            default -> terminal.isName;
        };
    }

    private void primary() {
        switch (kind) {
            case NAME, NUMBER, STRING, REGEX, TEMPLATE, NEW, IMPORT -> next();
            case OPEN_PAREN -> list(Terminal.CLOSE_PAREN);
            case OPEN_BRACKET, OPEN_BRACE -> binding();
            case TEMPLATE_HEAD -> template();
            case FUNCTION -> function();
            case CLASS -> classDefinition();
            case SLASH -> throw slashInDoubt();
            default -> {
                if (startsAsyncFunction()) {
                    function();
                } else if (kind.isName || (kind == Terminal.PRIVATE_NAME && peek() == Terminal.IN)) {
                    next();
                } else {
                    throw unexpected();
                }
            }
        }
    }

    private void suffixes() {
        while (true) {
            switch (kind) {
                case DOT, OPTIONAL_DOT -> {
                    boolean needsName = kind == Terminal.DOT;
                    next();
                    if (kind.isWord || kind == Terminal.PRIVATE_NAME) {
                        next();
                    } else if (needsName || (kind != Terminal.OPEN_PAREN && kind != Terminal.OPEN_BRACKET)) {
                        throw unexpected();
                    }
                }
                case OPEN_PAREN -> list(Terminal.CLOSE_PAREN);
                case OPEN_BRACKET -> {
                    next();
                    expression(true);
                    expect(Terminal.CLOSE_BRACKET);
                }
                case TEMPLATE -> next();
                case TEMPLATE_HEAD -> template();
                default -> {
                    return;
                }
            }
        }
    }

    /** Reads a name, an array or an object. */
    final void binding() {
        if (kind == Terminal.OPEN_BRACKET) {
            list(Terminal.CLOSE_BRACKET);
        } else if (kind == Terminal.OPEN_BRACE) {
            object();
        } else if (kind.isName) {
            next();
        } else {
            throw unexpected();
        }
    }

    /** Reads arguments, parameters, an expression in parentheses or an array. */
    private void list(Terminal closer) {
        next();
        while (kind != closer) {
            if (kind != Terminal.COMMA || closer != Terminal.CLOSE_BRACKET) {
                accept(Terminal.ELLIPSIS);
                assignment(true);
            }
            if (kind != closer) {
                expect(Terminal.COMMA);
            }
        }
        next();
    }

    private void template() {
        do {
            next();
            expression(true);
        } while (kind == Terminal.TEMPLATE_MIDDLE);
        expect(Terminal.TEMPLATE_TAIL);
    }

    private void object() {
        next();
        while (kind != Terminal.CLOSE_BRACE) {
            boolean mayStandAlone = kind.isName;
            if (accept(Terminal.ELLIPSIS)) {
                assignment(true);
            } else if (!method(false)) {
                if (accept(Terminal.COLON) || (mayStandAlone && accept(Terminal.EQUALS))) {
                    assignment(true);
                } else if (!mayStandAlone) {
                    throw unexpected();
                }
            }
            if (kind != Terminal.CLOSE_BRACE) {
                expect(Terminal.COMMA);
            }
        }
        next();
    }

    /** Reads a method, or else only the key of a property or field, and tells which it was. */
    private boolean method(boolean isInClass) {
        int first = index;
        int flags = 0;
        if (kind == Terminal.ASYNC && (startsKey(peek()) || peek() == Terminal.STAR) && !startsLine(index + 1)) {
            next();
            flags = ASYNC;
        } else if ((kind == Terminal.GET || kind == Terminal.SET) && startsKey(peek())) {
            next();
        }
        flags |= accept(Terminal.STAR) ? GENERATOR : 0;
        boolean hasModifier = index > first;
        if (accept(Terminal.OPEN_BRACKET)) {
            assignment(true);
            expect(Terminal.CLOSE_BRACKET);
        } else if (startsKey(kind) && (isInClass || kind != Terminal.PRIVATE_NAME)) {
            next();
        } else {
            throw unexpected();
        }
        if (!hasModifier && kind != Terminal.OPEN_PAREN) {
            return false;
        }
        parametersAndBody(flags);
        return true;
    }

    private static boolean startsKey(Terminal terminal) {
        return terminal.isWord
                || terminal == Terminal.STRING
                || terminal == Terminal.NUMBER
                || terminal == Terminal.PRIVATE_NAME
                || terminal == Terminal.OPEN_BRACKET;
    }

    final boolean startsAsyncFunction() {
        return kind == Terminal.ASYNC && peek() == Terminal.FUNCTION && !startsLine(index + 1);
    }

    final void function() {
        int flags = accept(Terminal.ASYNC) ? ASYNC : 0;
        expect(Terminal.FUNCTION);
        flags |= accept(Terminal.STAR) ? GENERATOR : 0;
        if (kind.isName) {
            next();
        }
        parametersAndBody(flags);
    }

    private void parametersAndBody(int flags) {
        if (kind != Terminal.OPEN_PAREN) {
            throw unexpected();
        }
        int outer = context;
        context = flags;
        list(Terminal.CLOSE_PAREN);
        body();
        context = outer;
    }

    private void arrowBody(boolean isAsync, boolean allowsIn) {
        next();
        int outer = context;
        context = isAsync ? ASYNC : 0;
        if (kind == Terminal.OPEN_BRACE) {
            body();
        } else {
            assignment(allowsIn);
        }
        context = outer;
    }

    private void body() {
        if (peek() == Terminal.CLOSE_BRACE) {
            terminals.gaps[index + 1] |= Terminals.WHOLE_BODY;
        }
        block();
    }

    final void classDefinition() {
        enter();
        next();
        if (kind.isName) {
            next();
        }
        if (accept(Terminal.EXTENDS)) {
            operand(true);
        }
        expect(Terminal.OPEN_BRACE);
        while (!accept(Terminal.CLOSE_BRACE)) {
            if (!accept(Terminal.SEMICOLON)) {
                classMember();
            }
        }
        leave();
    }

    private void classMember() {
        Terminal after = peek();
        boolean isBlock = kind == Terminal.STATIC && after == Terminal.OPEN_BRACE;
        if (isBlock || (kind == Terminal.STATIC && (startsKey(after) || after == Terminal.STAR))) {
            next();
        }
        if (!isBlock && method(true)) {
            return;
        }
        int outer = context;
        context = 0;
        if (isBlock) {
            block();
        } else {
            if (accept(Terminal.EQUALS)) {
                assignment(true);
            }
            semicolon();
        }
        context = outer;
    }
}
