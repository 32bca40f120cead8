package dev.biu.syntax.js;

import dev.biu.syntax.RefusalException;

/**
 * Recognises a script or a module, and builds no tree. That confirms each guess of the lexer at a slash, and finds the line
 * breaks that end statements. It accepts some programs that an engine would reject, such as {@code 1 = 2}; those stay as
 * wrong without their white space.
 */
final class ScriptGrammar extends ExpressionGrammar {

    private final TopLevelNames declared;

    private ScriptGrammar(Terminals terminals) {
        super(terminals);
        this.declared = new TopLevelNames(terminals);
    }

    /**
     * Adds what it finds to the gaps of the terminals.
     *
     * @throws RefusalException if they are no program
     */
    static TopLevelNames check(Terminals terminals) {
        ScriptGrammar grammar = new ScriptGrammar(terminals);
        while (grammar.kind != Terminal.END) {
            grammar.statement(true);
        }
        if (terminals.failure().isPresent()) {
            throw terminals.failure().get();
        }
        return grammar.declared;
    }

    @Override
    void block() {
        // A placeholder such as {{ name }} is also a block in a block.
        if (peek() == Terminal.OPEN_BRACE && terminals.starts[index + 1] == terminals.ends[index]) {
            throw RefusalException.serverSyntax(terminals.starts[index]);
        }
        expect(Terminal.OPEN_BRACE);
        while (kind != Terminal.CLOSE_BRACE) {
            statement(true);
        }
        next();
    }

    /** @param mayDeclare false for the body of a condition, loop or label, where {@code let} is a name */
    private void statement(boolean mayDeclare) {
        enter();
        switch (kind) {
            case OPEN_BRACE -> block();
            case SEMICOLON -> next();
            case FUNCTION, CLASS -> definition();
            case IF -> ifStatement();
            case FOR -> forStatement();
            case WHILE, WITH -> {
                condition();
                statement(false);
            }
            case DO -> doStatement();
            case SWITCH -> switchStatement();
            case TRY -> tryStatement();
            case RETURN, THROW, BREAK, CONTINUE, DEBUGGER -> jump();
            case EXPORT -> exportDeclaration();
            default -> otherStatement(mayDeclare);
        }
        leave();
    }

    private void otherStatement(boolean mayDeclare) {
        if (kind.isName && peek() == Terminal.COLON) {
            next();
            next();
            statement(false);
        } else if (startsAsyncFunction()) {
            definition();
        } else if (kind == Terminal.IMPORT && peek() != Terminal.OPEN_PAREN && peek() != Terminal.DOT) {
            importDeclaration();
        } else {
            declarationsOrExpression(mayDeclare, true);
            semicolon();
        }
    }

    private void definition() {
        boolean isClass = kind == Terminal.CLASS;
        int name = kind == Terminal.ASYNC ? index + 2 : index + 1;
        if (isClass) {
            classDefinition();
        } else {
            function();
        }
        name += terminals.kinds[name] == Terminal.STAR ? 1 : 0;
        if (isOutermost() && terminals.kinds[name].isName) {
            declared.declare(name, isClass ? TopLevelNames.Kind.LET : TopLevelNames.Kind.FUNCTION);
        }
    }

    private void declarationsOrExpression(boolean mayDeclare, boolean allowsIn) {
        if (kind == Terminal.AWAIT && peek() == Terminal.USING && !startsLine(index + 1) && startsUsing(index + 1)) {
            next();
        }
        boolean declares = switch (kind) {
            case VAR, CONST -> true;
            case LET ->
                mayDeclare && (peek().isName || peek() == Terminal.OPEN_BRACKET || peek() == Terminal.OPEN_BRACE);
            case USING -> startsUsing(index);
            default -> false;
        };
        if (!declares) {
            expression(allowsIn);
        } else {
            declarations(allowsIn);
        }
    }

    private void declarations(boolean allowsIn) {
        TopLevelNames.Kind form = switch (kind) {
            case VAR -> TopLevelNames.Kind.VAR;
            case LET -> TopLevelNames.Kind.LET;
            default -> TopLevelNames.Kind.CONST;
        };
        boolean isGlobal = kind == Terminal.VAR ? isOutsideFunctions() : allowsIn && isOutermost();
        do {
            next();
            int binding = index;
            binding();
            if (isGlobal) {
                declared.declare(binding, form);
            }
            if (accept(Terminal.EQUALS)) {
                assignment(allowsIn);
            }
        } while (kind == Terminal.COMMA);
    }

    private boolean startsUsing(int word) {
        Terminal after = terminals.kinds[word + 1];
        return after.isName && after != Terminal.OF && !startsLine(word + 1);
    }

    /** Reads a keyword and the expression in parentheses after it. */
    private void condition() {
        next();
        expect(Terminal.OPEN_PAREN);
        expression(true);
        expect(Terminal.CLOSE_PAREN);
    }

    /** A chain of {@code else if} can be long, so it is no nesting. */
    private void ifStatement() {
        do {
            condition();
            statement(false);
            if (!accept(Terminal.ELSE)) {
                return;
            }
        } while (kind == Terminal.IF);
        statement(false);
    }

    private void forStatement() {
        next();
        accept(Terminal.AWAIT);
        expect(Terminal.OPEN_PAREN);
        if (kind != Terminal.SEMICOLON) {
            declarationsOrExpression(true, false);
        }
        if (!accept(Terminal.IN) && !accept(Terminal.OF)) {
            expect(Terminal.SEMICOLON);
            if (kind != Terminal.SEMICOLON) {
                expression(true);
            }
            expect(Terminal.SEMICOLON);
        }
        if (kind != Terminal.CLOSE_PAREN) {
            expression(true);
        }
        expect(Terminal.CLOSE_PAREN);
        statement(false);
    }

    private void doStatement() {
        next();
        statement(false);
        if (kind != Terminal.WHILE) {
            throw unexpected();
        }
        condition();
        // Only since ES2015 does this semicolon need no line break.
        if (kind == Terminal.SEMICOLON || startsLine(index)) {
            semicolon();
        }
    }

    private void switchStatement() {
        condition();
        expect(Terminal.OPEN_BRACE);
        while (!accept(Terminal.CLOSE_BRACE)) {
            if (!accept(Terminal.DEFAULT)) {
                expect(Terminal.CASE);
                expression(true);
            }
            expect(Terminal.COLON);
            while (kind != Terminal.CASE && kind != Terminal.DEFAULT && kind != Terminal.CLOSE_BRACE) {
                statement(true);
            }
        }
    }

    private void tryStatement() {
        next();
        block();
        if (kind != Terminal.FINALLY) {
            expect(Terminal.CATCH);
            if (accept(Terminal.OPEN_PAREN)) {
                binding();
                expect(Terminal.CLOSE_PAREN);
            }
            block();
        }
        if (accept(Terminal.FINALLY)) {
            block();
        }
    }

    /** What follows these keywords belongs to them only on the same line. */
    private void jump() {
        Terminal keyword = kind;
        next();
        boolean goesOn = !startsLine(index)
                && kind != Terminal.SEMICOLON
                && kind != Terminal.CLOSE_BRACE
                && kind != Terminal.END;
        if (goesOn && (keyword == Terminal.RETURN || keyword == Terminal.THROW)) {
            expression(true);
        } else if (goesOn && keyword != Terminal.DEBUGGER && kind.isName) {
            next();
        } else if (keyword == Terminal.THROW) {
            throw unexpected();
        }
        semicolon();
    }

    private void importDeclaration() {
        next();
        while (kind != Terminal.STRING) {
            if (kind == Terminal.OPEN_BRACE) {
                specifiers();
            } else if (kind.isName || kind == Terminal.STAR || kind == Terminal.COMMA) {
                next();
            } else {
                throw unexpected();
            }
        }
        moduleName();
    }

    private void exportDeclaration() {
        next();
        if (accept(Terminal.DEFAULT)) {
            if (kind == Terminal.FUNCTION || kind == Terminal.CLASS || startsAsyncFunction()) {
                definition();
            } else {
                assignment(true);
                semicolon();
            }
        } else if (accept(Terminal.STAR)) {
            if (accept(Terminal.AS)) {
                next();
            }
            expect(Terminal.FROM);
            moduleName();
        } else if (kind == Terminal.OPEN_BRACE) {
            specifiers();
            if (accept(Terminal.FROM)) {
                moduleName();
            } else {
                semicolon();
            }
        } else if (kind == Terminal.FUNCTION || kind == Terminal.CLASS || startsAsyncFunction()) {
            definition();
        } else {
            declarationsOrExpression(true, true);
            semicolon();
        }
    }

    private void specifiers() {
        next();
        while (kind.isWord || kind == Terminal.STRING || kind == Terminal.COMMA) {
            next();
        }
        expect(Terminal.CLOSE_BRACE);
    }

    private void moduleName() {
        expect(Terminal.STRING);
        boolean hasAttributes = kind == Terminal.WITH || (kind == Terminal.ASSERT && !startsLine(index));
        if (hasAttributes) {
            next();
            binding();
        }
        semicolon();
    }
}
