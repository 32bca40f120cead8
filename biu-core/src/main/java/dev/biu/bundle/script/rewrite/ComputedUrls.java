package dev.biu.bundle.script.rewrite;

import dev.biu.bundle.link.MentionedFiles;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.PublishRules;
import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.Tokens.Kind;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Keeps the files to which a URL that a script puts together may lead, going by its literal start and end. */
final class ComputedUrls {

    private static final String ENDS_PATH = "\"'`(=, \t\r\n";
    private static final Pattern AFTER_PATH = Pattern.compile("[?#\"')\\s]");
    private static final int MAX_OPERAND_TOKENS = 40;

    private final SourceTree tree;
    private final Tokens tokens;
    private final List<String> bases;
    private final PublishRules publishing;
    private final MentionedFiles mentions;
    private final Set<String> prefixes = new HashSet<>();

    ComputedUrls(SourceTree tree, MentionedFiles mentions, Tokens tokens, List<String> bases, PublishRules publishing) {
        this.tree = tree;
        this.tokens = tokens;
        this.bases = bases;
        this.publishing = publishing;
        this.mentions = mentions;
    }

    boolean isContinued(int index) {
        return tokens.is(index + 1, "+")
                || tokens.kind(index) == Kind.TEMPLATE_HEAD
                || tokens.kind(index) == Kind.TEMPLATE_MIDDLE;
    }

    boolean continues(int index) {
        return tokens.is(index - 1, "+") || tokens.kind(index) == Kind.TEMPLATE_TAIL;
    }

    void visit(int index, String value) {
        if (value.indexOf('/') >= 0 && (isContinued(index) || value.endsWith("/"))) {
            for (String prefix : prefixesIn(value)) {
                if (prefixes.add(prefix)) {
                    mentions.keepBelow(prefix, bases, publishing);
                }
            }
        }
        if (value.indexOf('.') >= 0 && value.indexOf('/') < 0 && continues(index)) {
            String extension = SitePaths.extension(AFTER_PATH.split(value, 2)[0]);
            mentions.keepOfType(extension, literalStart(index), bases, publishing);
        }
    }

    /** Tells whether a path also leads to a file behind one of the script's prefixes, as a thumbnail's name does. */
    boolean mayFollowPrefix(String path) {
        return prefixes.stream()
                .anyMatch(prefix -> bases.stream()
                        .anyMatch(base -> tree.find(SitePaths.resolve(base, prefix + path))
                                .isPresent()));
    }

    /** Returns the folders that the strings before the end of a URL name; none when variables alone give its folder. */
    private List<String> literalStart(int end) {
        for (int i = end - 1; i >= Math.max(0, end - MAX_OPERAND_TOKENS) && tokens.depth(i) >= tokens.depth(end); i--) {
            if (tokens.depth(i) == tokens.depth(end)) {
                if (tokens.is(i, ";") || tokens.is(i, ",") || tokens.is(i, "=")) {
                    break;
                }
                boolean isText =
                        tokens.kind(i) != Kind.WORD && tokens.kind(i) != Kind.SIGN && tokens.kind(i) != Kind.REGEX;
                List<String> found = isText && tokens.kind(i) != Kind.JSX ? prefixesIn(tokens.value(i)) : List.of();
                if (!found.isEmpty() || tokens.kind(i) == Kind.TEMPLATE_HEAD) {
                    return found;
                }
            }
        }
        return List.of();
    }

    /** What follows a variable, as in {@code base + "/img/"}, need not lead from the root. */
    private static List<String> prefixesIn(String text) {
        int start = text.length();
        while (start > 0 && ENDS_PATH.indexOf(text.charAt(start - 1)) < 0) {
            start--;
        }
        // A folder's name can hold a space, if the string is nothing but the path.
        String word = text.chars().allMatch(c -> c == ' ' || ENDS_PATH.indexOf(c) < 0) ? text : text.substring(start);
        if (!MentionedFiles.namesFolder(word)) {
            return List.of();
        }
        return word.startsWith("/") ? List.of(word, word.substring(1)) : List.of(word);
    }
}
