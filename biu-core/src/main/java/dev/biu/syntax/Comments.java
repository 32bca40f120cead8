package dev.biu.syntax;

import java.util.Locale;

/** Tells which comments of one script or stylesheet must stay, for a lawyer, a browser or a server. */
public final class Comments {

    private static final String[] LICENCE_TAGS = {"@license", "@licence", "@licstart", "@preserve", "@copyright"};
    private static final String[] HEADER_WORDS = {"copyright", "license", "licence", "(c)", "\u00a9"};
    /** Internet Explorer runs what follows these. */
    private static final String[] CONDITIONAL = {"@cc_on", "@if", "@elif", "@else", "@end", "@set"};

    /** By character, whether anything of interest starts with it. */
    private static final boolean[] NOTABLE = new boolean[128];

    static {
        for (char c = 0; c < NOTABLE.length; c++) {
            NOTABLE[c] = isControl(c) || c == '@' || ServerSyntax.mayStartMarker(c);
        }
    }

    private final String text;
    private final char[] characters;
    private final ServerSyntax server;

    public Comments(String text, char[] characters, ServerSyntax server) {
        this.text = text;
        this.characters = characters;
        this.server = server;
    }

    public static boolean isControl(char c) {
        return c < ' ' && (c < '\t' || c > '\r');
    }

    /**
     * Takes the comments in order, each with its delimiters.
     *
     * @param isHeader whether it opens the file, where a licence needs no tag
     * @throws RefusalException if it makes the file a template
     */
    public boolean stays(int start, int end, boolean isHeader) {
        if (namesSourceMap(start)) {
            return false;
        }
        server.refuseDirective(start + 2, end);
        boolean stays = startsSpecially(start + 2, end) || (isHeader && isLicenceHeader(start, end));
        for (int at = nextNotable(start, end); at < end; at = nextNotable(at + 1, end)) {
            char c = characters[at];
            if (isControl(c)) {
                throw RefusalException.controlCharacter(at);
            }
            stays |= server.noteInComment(at, end) || (c == '@' && startsWithAny(LICENCE_TAGS, at));
        }
        return stays;
    }

    /** Such a map is wrong once anything moves. */
    public boolean namesSourceMap(int start) {
        return isPragma(start + 2, "sourceMappingURL=");
    }

    private int nextNotable(int from, int end) {
        char[] all = characters;
        int at = from;
        while (at < end && (all[at] >= NOTABLE.length || !NOTABLE[all[at]])) {
            at++;
        }
        return at;
    }

    private boolean startsSpecially(int content, int end) {
        if (content >= end) {
            return false;
        }
        char first = characters[content];
        return first == '!'
                || (first == '*' && text.startsWith("*!", content))
                || isPragma(content, "sourceURL=")
                || (first == '@' && startsWithAny(CONDITIONAL, content))
                || text.startsWith("@*/", end - 3);
    }

    private boolean isPragma(int content, String name) {
        return content < characters.length
                && (characters[content] == '#' || characters[content] == '@')
                && (text.startsWith(name, content + 2) || text.startsWith(name, content + 1));
    }

    private boolean isLicenceHeader(int start, int end) {
        String comment = text.substring(start, end).toLowerCase(Locale.ROOT);
        for (String word : HEADER_WORDS) {
            if (comment.contains(word)) {
                return true;
            }
        }
        return false;
    }

    private boolean startsWithAny(String[] words, int at) {
        for (String word : words) {
            if (text.startsWith(word, at)) {
                return true;
            }
        }
        return false;
    }
}
