package dev.biu.inplace.read;

import dev.biu.inplace.read.Reliances.Kind;
import dev.biu.io.PercentEncoding;
import dev.biu.source.FileTypes;
import dev.biu.source.SitePaths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the names of files and folders in the strings and patterns of scripts. */
public final class PathWords {
    /** No path is longer, unlike the data that libraries hold. */
    static final int MAX_LENGTH = 300;

    private static final Set<String> CODE = Set.of("js", "mjs", "cjs", "css");
    private static final Set<String> MEDIA_TYPES =
            Set.of("text", "application", "image", "font", "audio", "video", "multipart");

    private PathWords() {}

    /** Tells the files whose names are looked for, and so the only ones that can have a version. */
    public static boolean isFollowed(String extension) {
        return CODE.contains(extension) || FileTypes.isBuiltInAsset(extension);
    }

    /** A name with a space or a bracket is known by what follows that. */
    static String lastName(String path) {
        int start = path.length();
        while (start > 0 && isInName(path.charAt(start - 1))) {
            start--;
        }
        return path.substring(start);
    }

    /** Notes each file and folder that the text of a string names. */
    static void inString(String text, int start, int end, Reliances reliances) {
        int word = start;
        boolean mayBePath = false;
        boolean hasEscapedDot = false;
        for (int at = start; at <= end; at++) {
            char c = at < end ? text.charAt(at) : ' ';
            if (c == '.' || c == '/' || (c == '\\' && text.startsWith("/", at + 1))) {
                mayBePath = true;
                hasEscapedDot |= c == '.' && at > start && text.charAt(at - 1) == '\\';
            } else if (!isInName(c)) {
                if (mayBePath && at - word < MAX_LENGTH) {
                    path(text.substring(word, at).replace("\\", ""), at == end, reliances);
                }
                word = at + 1;
                mayBePath = false;
            }
        }
        if (hasEscapedDot) {
            inPattern(text.substring(start, end).replace("\\\\", "\\"), reliances);
        }
    }

    /** Notes the names of files in text that is not known to be any string. */
    static void namesIn(String text, Kind kind, Reliances reliances) {
        Reliances all = new Reliances();
        inString(text, 0, text.length(), all);
        all.all(Kind.NAME).forEach(name -> reliances.add(kind, name));
    }

    /** @param mayGoOn whether the string ends with it, so that more can be appended */
    private static void path(String written, boolean mayGoOn, Reliances reliances) {
        String path = written.indexOf('%') < 0 ? written : PercentEncoding.decode(written);
        if (isFollowed(SitePaths.extension(path))) {
            reliances.add(Kind.NAME, lastName(path));
            return;
        }
        int slash = path.indexOf('/');
        boolean isOwn = slash >= 0 && !path.startsWith("//") && !MEDIA_TYPES.contains(path.substring(0, slash));
        if (isOwn && (mayGoOn || path.endsWith("/"))) {
            String prefix = SitePaths.resolve("", path);
            reliances.add(Kind.PREFIX, prefix);
            reliances.add(Kind.PREFIX, prefix.endsWith("/") ? prefix : prefix + "/");
        }
    }

    /**
     * Notes what a regular expression names.
     *
     * @return the extensions for which it tests
     */
    static Set<String> inPattern(String pattern, Reliances reliances) {
        if (pattern.length() > MAX_LENGTH || (pattern.indexOf('.') < 0 && !pattern.contains("\\/"))) {
            return Set.of();
        }
        List<String> words = new ArrayList<>();
        Set<String> extensions = new HashSet<>();
        for (int at = 0; at < pattern.length(); at++) {
            int end = at;
            while (end < pattern.length() && Character.isLetterOrDigit(pattern.charAt(end))) {
                end++;
            }
            String word = pattern.substring(at, end);
            if (isFollowed(word) && pattern.lastIndexOf('.', at) >= 0) {
                extensions.add(word);
            } else if (!word.isEmpty()) {
                words.add(word);
            }
            if (!word.isEmpty() && pattern.startsWith("\\/", end)) {
                reliances.add(Kind.PREFIX, word + "/");
            }
            at = pattern.startsWith("\\", end) ? end + 1 : end;
        }
        words.forEach(word -> extensions.forEach(extension -> reliances.add(Kind.PATTERN, word + "." + extension)));
        return words.stream().allMatch("min"::equals) ? extensions : Set.of();
    }

    /** Returns what {@link Kind#PATTERN} holds if a pattern may name a file. */
    public static String patternKey(String path) {
        String name = SitePaths.fileName(path);
        int end = 0;
        while (end < name.length() && Character.isLetterOrDigit(name.charAt(end))) {
            end++;
        }
        return name.substring(0, end) + "." + SitePaths.extension(name);
    }

    private static boolean isInName(char c) {
        return (c >= 'a' && c <= 'z')
                || (c >= '0' && c <= '9')
                || (c >= 'A' && c <= 'Z')
                || (c > 127 ? Character.isLetterOrDigit(c) : "_-.@+%".indexOf(c) >= 0);
    }
}
