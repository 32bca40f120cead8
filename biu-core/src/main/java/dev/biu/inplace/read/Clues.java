package dev.biu.inplace.read;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one text, or a whole application, shows about how it relies on its URLs and bytes. A clue only makes biu do less. */
public final class Clues {
    public enum Kind {
        /** The name of a file in a string. */
        NAME,
        /** The start of a path in a string, such as {@code js/} or {@code js/lang-}. */
        PREFIX,
        /** A word of a pattern with an extension that it has, as {@code kit.js} for {@code /kit(\.min)?\.js$/}. */
        PATTERN,
        /** An extension that a script tests the URLs of tags for. */
        ENDING,
        /** An id that a script looks up. */
        ID,
        /** Such as {@code sha384-…}, wherever it stands. */
        DIGEST,
        /** The name of a file that the server includes in a template. */
        INCLUDED,
        /** A variable of a template that is used other than as the whole URL of a script or link. */
        VARIABLE,
        /** Has no value. A service worker sees every URL. */
        SERVICE_WORKER,
        /** Has no value, and is of one script only. */
        OWN_URL,
        /** Has no value, and is of one page only. */
        BASE
    }

    private static final Pattern DIGEST = Pattern.compile("sha(?:256|384|512)-[A-Za-z0-9+/]{43,86}={0,2}");

    private final Map<Kind, Set<String>> values = new EnumMap<>(Kind.class);

    void add(Kind kind, String value) {
        values.computeIfAbsent(kind, unused -> new HashSet<>()).add(value);
    }

    public void addAll(Clues other) {
        other.values.forEach((kind, more) -> more.forEach(value -> add(kind, value)));
    }

    public Set<String> all(Kind kind) {
        return values.getOrDefault(kind, Set.of());
    }

    public boolean has(Kind kind) {
        return values.containsKey(kind);
    }

    /** Tells whether a clue of a kind that holds names has that of a file. */
    public boolean names(Kind kind, String path) {
        return all(kind).contains(PathWords.lastName(path));
    }

    void addDigests(String text, int start, int end) {
        for (int at = start; at < end - "sha256-".length(); at++) {
            if (text.charAt(at + "sha256".length()) == '-' && text.startsWith("sha", at)) {
                Matcher digest = DIGEST.matcher(text).region(at, end);
                if (digest.lookingAt()) {
                    add(Kind.DIGEST, digest.group());
                }
            }
        }
    }

    void write(DataOutputStream out) throws IOException {
        for (Kind kind : Kind.values()) {
            out.writeInt(all(kind).size());
            for (String value : all(kind)) {
                out.writeUTF(value);
            }
        }
    }

    static Clues read(DataInputStream in) throws IOException {
        Clues clues = new Clues();
        for (Kind kind : Kind.values()) {
            for (int count = in.readInt(); count > 0; count--) {
                clues.add(kind, in.readUTF());
            }
        }
        return clues;
    }
}
