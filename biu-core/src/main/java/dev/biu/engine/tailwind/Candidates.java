package dev.biu.engine.tailwind;

import java.util.HashSet;
import java.util.Set;

/**
 * Finds whatever could be a class name in text of any language. Tailwind drops those that it does not know, so a word
 * too many costs a rule at most, and one too few breaks a page.
 */
final class Candidates {

    private static final int LONGEST = 4096;

    private final String text;
    private final Set<String> found = new HashSet<>();

    private Candidates(String text) {
        this.text = text;
    }

    static Set<String> in(String text) {
        Candidates candidates = new Candidates(text);
        int at = 0;
        while (at < text.length()) {
            at = candidates.scan(at);
        }
        return candidates.found;
    }

    /** Takes the word at an offset, if there is one, and returns where to go on. */
    private int scan(int start) {
        if (text.charAt(start) == '\\') {
            // In a string, "\nflex" holds "flex".
            return start + (start + 1 < text.length() && "nrt".indexOf(text.charAt(start + 1)) >= 0 ? 2 : 1);
        }
        int end = start;
        int firstBracket = -1;
        while (end < text.length()) {
            char c = text.charAt(end);
            if (isWordCharacter(c)) {
                end++;
                continue;
            }
            int close = opensValue(start, end) ? closing(end) : -1;
            if (close < 0) {
                break;
            }
            firstBracket = firstBracket < 0 ? end : firstBracket;
            end = close + 1;
        }
        if (end == start) {
            return start + 1;
        }
        boolean isCall = text.startsWith("(", end);
        boolean isTag = text.startsWith("<", start - 1);
        if (end - start <= LONGEST) {
            addWithParts(text.substring(start, end), !isCall && !isTag);
        }
        // A bracket may as well be an array, or an expression of a template, with more classes inside.
        return firstBracket < 0 ? end : firstBracket + 1;
    }

    private boolean opensValue(int start, int at) {
        char c = text.charAt(at);
        char before = at == start ? ':' : text.charAt(at - 1);
        return c == '[' ? "-:/@!".indexOf(before) >= 0 : c == '(' && (before == '-' || before == '/');
    }

    private int closing(int open) {
        int depth = 0;
        int limit = Math.min(text.length(), open + LONGEST);
        for (int at = open; at < limit && text.charAt(at) > ' '; at++) {
            char c = text.charAt(at);
            if (c == '[' || c == '(') {
                depth++;
            } else if ((c == ']' || c == ')') && --depth == 0) {
                return at;
            }
        }
        return -1;
    }

    private void addWithParts(String word, boolean whole) {
        if (whole) {
            add(word);
        }
        // Svelte's class:flex, and Angular's class.flex or Pug's div.flex.p-1.5
        if (word.startsWith("class:")) {
            add(word.substring("class:".length()));
        }
        int from = 0;
        int depth = 0;
        for (int at = word.indexOf('.') < 0 ? word.length() : 0; at < word.length(); at++) {
            char c = word.charAt(at);
            depth += c == '[' ? 1 : c == ']' ? -1 : 0;
            if (c == '.' && depth == 0 && !(at > 0 && isDigit(word, at - 1) && isDigit(word, at + 1))) {
                add(word.substring(from, at));
                from = at + 1;
            }
        }
        if (from > 0) {
            add(word.substring(from));
        }
    }

    private void add(String word) {
        int end = word.length();
        // Punctuation of the language around it: "{ hidden: true }", "class=flex/>".
        while (end > 0 && ":./*-".indexOf(word.charAt(end - 1)) >= 0) {
            end--;
        }
        String candidate = word.substring(0, end);
        if (!candidate.isEmpty()) {
            found.add(candidate);
        }
        if (candidate.indexOf(';') >= 0) {
            found.add(candidate.replace("&gt;", ">").replace("&lt;", "<").replace("&amp;", "&"));
        }
        if (candidate.endsWith("%")) {
            add(candidate.substring(0, end - 1));
        }
    }

    private static boolean isDigit(String word, int at) {
        return at < word.length() && Character.isDigit(word.charAt(at));
    }

    private static boolean isWordCharacter(char c) {
        return (c >= 'a' && c <= 'z')
                || (c >= 'A' && c <= 'Z')
                || (c >= '0' && c <= '9')
                || "-_:/.!@*%".indexOf(c) >= 0;
    }
}
