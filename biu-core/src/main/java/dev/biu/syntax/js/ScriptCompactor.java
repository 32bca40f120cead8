package dev.biu.syntax.js;

import dev.biu.source.text.Excerpts;
import dev.biu.syntax.Comments;
import dev.biu.syntax.Compacted;
import dev.biu.syntax.Compacted.Refusal;
import dev.biu.syntax.RefusalException;
import dev.biu.syntax.ServerSyntax;

/**
 * Removes the comments and white space of a script, and nothing else. It only ever shortens the gap between two tokens, and
 * only in a file that {@link ScriptGrammar} has recognised.
 */
public final class ScriptCompactor {

    /** Written code has a needless gap at about every second token. */
    private static final int TOKENS_PER_GAP_IF_MINIFIED = 40;
    /** How far from a syntax error a server's tag is taken for its cause. */
    private static final int REACH = 80;

    private static final char NOTHING = 0;

    private final Terminals terminals;
    private final char[] text;
    private final ServerSyntax server;
    private final Comments comments;
    private final Excerpts out;

    private boolean hasChanged;
    private boolean hasSeenComment;
    /*
     * RequireJS and AngularJS strip comments from a function's text with a pattern, which also finds a comment's start in
     * a literal. It must find the same end, or it takes more code with it.
     */
    private boolean keepsNextLineBreak;
    private boolean keepsNextBlockComment;

    private ScriptCompactor(Terminals terminals) {
        this.terminals = terminals;
        this.text = terminals.text;
        this.server = new ServerSyntax(terminals.source);
        this.comments = new Comments(terminals.source, text, server);
        this.out = new Excerpts(terminals.source);
    }

    public static Compacted compact(String script) {
        return compact(Lexer.lex(script, false));
    }

    /** @param tokens lexed without JSX */
    public static Compacted compact(Tokens tokens) {
        try {
            if (isMinified(tokens)) {
                throw RefusalException.minified();
            }
            Terminals terminals = Terminals.of(tokens);
            ScriptGrammar.check(terminals);
            return new ScriptCompactor(terminals).write();
        } catch (RefusalException e) {
            return Compacted.refused(tokens.source(), explained(e.refusal(), tokens.source()));
        }
    }

    private static boolean isMinified(Tokens tokens) {
        int allowed = tokens.size() / TOKENS_PER_GAP_IF_MINIFIED;
        int gaps = 0;
        for (int i = 1; i < tokens.size() && gaps < allowed; i++) {
            int length = tokens.start(i) - tokens.end(i - 1);
            if (length > 1
                    || (length == 1
                            && (tokens.kind(i) != Tokens.Kind.WORD || tokens.kind(i - 1) != Tokens.Kind.WORD))) {
                gaps++;
            }
        }
        return gaps < allowed;
    }

    /** A template is refused for not parsing. Its author is better told that it is one. */
    private static Refusal explained(Refusal refusal, String source) {
        int control = 0;
        if (refusal.kind() == Refusal.Kind.SYNTAX_ERROR) {
            while (control < source.length() && !Comments.isControl(source.charAt(control))) {
                control++;
            }
            if (control < source.length()) {
                return RefusalException.controlCharacter(control).refusal();
            }
            ServerSyntax server = new ServerSyntax(source);
            int from = Math.max(refusal.offset() - REACH, source.lastIndexOf('\n', refusal.offset() - 1) + 1);
            for (int at = from; at <= refusal.offset() + 1; at++) {
                if (server.startsAt(at)) {
                    return RefusalException.serverSyntax(at).refusal();
                }
            }
        }
        return refusal;
    }

    private Compacted write() {
        for (int i = 0; i <= terminals.last(); i++) {
            step(i);
        }
        if (!hasChanged) {
            throw RefusalException.minified();
        }
        return Compacted.of(out);
    }

    private void step(int index) {
        int start = index == 0 ? 0 : terminals.ends[index - 1];
        int end = terminals.starts[index];
        if (start < end) {
            if ((terminals.gaps[index] & Terminals.COMMENT) != 0) {
                gapWithComments(index, start, end);
            } else {
                omit(start, end, separator(index));
            }
        }
        switch (terminals.kinds[index]) {
            case STRING, REGEX, TEMPLATE, TEMPLATE_TAIL -> literal(end, terminals.ends[index]);
            case TEMPLATE_HEAD, TEMPLATE_MIDDLE -> literal(end, terminals.ends[index] - "${".length());
            default -> {}
        }
    }

    private void literal(int start, int end) {
        char[] all = text;
        for (int at = start; at < end - 1; at++) {
            char c = all[at];
            if (c == '/') {
                keepsNextLineBreak |= all[at + 1] == '/';
                keepsNextBlockComment |= all[at + 1] == '*';
            } else if (c == '*') {
                keepsNextBlockComment &= all[at + 1] != '/' || all[at - 1] == '/';
            } else if (c == '<' || c == '$' || c == '#' || c == '{') {
                server.noteInLiteral(at);
            } else if (c < ' ' && Comments.isControl(c)) {
                throw RefusalException.controlCharacter(at);
            }
        }
    }

    /** Around a comment that stays, a line break stays one and other white space becomes a space. */
    private void gapWithComments(int index, int start, int end) {
        boolean isWholeBody = (terminals.gaps[index] & Terminals.WHOLE_BODY) != 0;
        boolean changedBefore = hasChanged;
        boolean dropsOnlyMap = true;
        int from = start;
        int at = start;
        while (at < end) {
            int close = text[at] <= ' ' ? at : terminals.endOfComment(at, true);
            if (close > at) {
                boolean isHeader = index == 0 || !hasSeenComment;
                close = isHeader ? endOfParagraph(at, close, end) : close;
                if (stays(at, close, isHeader) || isWholeBody) {
                    if (!isWholeBody) {
                        omit(from, at, from == 0 ? NOTHING : blank(from, at));
                    }
                    from = close;
                } else {
                    dropsOnlyMap &= comments.namesSourceMap(at);
                }
            }
            at = Math.max(close, at + 1);
        }
        if (!isWholeBody) {
            omit(from, end, from == start ? separator(index) : blank(from, end));
        }
        if (index == terminals.last() && dropsOnlyMap) {
            hasChanged = changedBefore; // a minified file keeps its map
        }
    }

    private boolean stays(int start, int end, boolean isHeader) {
        hasSeenComment = true;
        boolean isBlock = text[start + 1] == '*';
        boolean stays =
                comments.stays(start, end, isHeader) || text[start] != '/' || (isBlock && keepsNextBlockComment);
        keepsNextBlockComment &= !isBlock;
        return stays && !comments.namesSourceMap(start);
    }

    /** A licence in line comments is one comment, whichever line names it. */
    private int endOfParagraph(int start, int firstEnd, int limit) {
        int end = firstEnd;
        while (text[start + 1] == '/' && end < limit) {
            int next = terminals.source.startsWith("\r\n", end) ? end + 2 : end + 1;
            while (next < limit && (text[next] == ' ' || text[next] == '\t')) {
                next++;
            }
            if (!terminals.source.startsWith("//", next) || isSpecialLine(next)) {
                break;
            }
            end = terminals.endOfComment(next, true);
            server.refuseDirective(next + 2, end);
        }
        return end;
    }

    private boolean isSpecialLine(int comment) {
        return comment + 2 < text.length && "#@!".indexOf(text[comment + 2]) >= 0;
    }

    private char blank(int start, int end) {
        return terminals.hasLineBreak(start, end) ? '\n' : ' ';
    }

    private void omit(int start, int end, char separator) {
        if (!server.isInExpression(start) && out.omit(start, end, separator)) {
            server.allowChange(start);
            hasChanged = true;
        }
    }

    /** Returns what must remain of the gap before a terminal. */
    private char separator(int index) {
        if (index == 0) {
            return NOTHING;
        }
        int gap = terminals.gaps[index];
        // A server may join this file to another, so its last line stays ended.
        if ((gap & Terminals.LINE_BREAK) != 0
                && ((gap & Terminals.ENDS_STATEMENT) != 0 || keepsNextLineBreak || index == terminals.last())) {
            keepsNextLineBreak = false;
            return '\n';
        }
        return index < terminals.last() && wouldJoin(index) ? ' ' : NOTHING;
    }

    private boolean wouldJoin(int index) {
        Terminal before = terminals.kinds[index - 1];
        Terminal after = terminals.kinds[index];
        int end = terminals.ends[index - 1];
        char last = text[end - 1];
        char first = text[terminals.starts[index]];
        // Read in another encoding, a last byte can take the next with it. Tests for a class look for "class ".
        if (last > 127 || before == Terminal.CLASS) {
            return true;
        }
        if (after.isWord || after == Terminal.PRIVATE_NAME || (after == Terminal.NUMBER && first != '.')) {
            if (endsInWord(before)) {
                return true;
            }
        } else if (before == Terminal.NUMBER) {
            return first == '.';
        }
        return formsMark(last, first)
                || (first == '>' && end > 1 && text[end - 2] == last && (last == '-' || last == ']'));
    }

    private static boolean endsInWord(Terminal terminal) {
        return terminal.isWord
                || terminal == Terminal.NUMBER
                || terminal == Terminal.REGEX
                || terminal == Terminal.PRIVATE_NAME;
    }

    /** Tells whether two characters start an operator, a comment, a tag of HTML or an expression of a server. */
    private static boolean formsMark(char last, char first) {
        return switch (last) {
            case '+', '-' -> first == last;
            case '/' -> first == '/' || first == '*';
            case '*' -> first == '/';
            case '<' -> first == '!' || first == '/' || first == '#';
            case '[' -> first == '[' || first == '(' || first == '#';
            case '{' -> first == '{' || first == '#';
            case '$' -> first == '{';
            default -> false;
        };
    }
}
