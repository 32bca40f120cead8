package dev.biu.inplace.read;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What one text, or a whole application, shows about how it relies on its URLs and bytes. Each only makes biu do less. */
public final class Reliances {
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

    /** Each with the path of the first file that has it, once several are joined. */
    private final Map<Kind, Map<String, String>> values = new EnumMap<>(Kind.class);

    void add(Kind kind, String value) {
        add(kind, value, "");
    }

    private void add(Kind kind, String value, String origin) {
        values.computeIfAbsent(kind, unused -> new HashMap<>()).putIfAbsent(value, origin);
    }

    public void addAll(Reliances other, String origin) {
        other.values.forEach((kind, more) -> more.keySet().forEach(value -> add(kind, value, origin)));
    }

    public Set<String> all(Kind kind) {
        return values.getOrDefault(kind, Map.of()).keySet();
    }

    /** Returns the path of a file that has this reliance, if any has. */
    public Optional<String> origin(Kind kind, String value) {
        return Optional.ofNullable(values.getOrDefault(kind, Map.of()).get(value));
    }

    public boolean has(Kind kind) {
        return values.containsKey(kind);
    }

    /** Returns the path of a file whose reliances of a kind that holds names have that of another file. */
    public Optional<String> naming(Kind kind, String path) {
        return origin(kind, PathWords.lastName(path));
    }

    void addDigests(String text) {
        for (int at = text.indexOf("sha"); at >= 0; at = text.indexOf("sha", at + 1)) {
            Matcher digest = DIGEST.matcher(text).region(at, text.length());
            if (digest.lookingAt()) {
                add(Kind.DIGEST, digest.group());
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

    static Reliances read(DataInputStream in) throws IOException {
        Reliances reliances = new Reliances();
        for (Kind kind : Kind.values()) {
            for (int count = in.readInt(); count > 0; count--) {
                reliances.add(kind, in.readUTF());
            }
        }
        return reliances;
    }
}
