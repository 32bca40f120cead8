package dev.biu.build.inplace.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.api.BiuException;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.build.inplace.read.AppFile.Kind;
import dev.biu.io.TextFile;
import dev.biu.source.Checksum;
import dev.biu.source.SitePaths;
import dev.biu.source.text.IndexedText;
import dev.biu.source.text.Span;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What one script, stylesheet, page or template says by itself.
 *
 * @param indexed one character for each byte, so that it can be edited and written back in any encoding
 * @param keptBecause why its bytes must stay, if they must
 */
public record Reading(
        IndexedText indexed, long checksum, List<Mention> mentions, Clues clues, Optional<String> keptBecause) {

    private static final int MINIFIED_LINE_LENGTH = 250;
    private static final int LOOK_BEHIND = 60;
    private static final Pattern READS_FUNCTION = Pattern.compile("\\*/\\s*}\\s*(?:\\)|\\.toString)");
    private static final Pattern TAKES_TEXT = Pattern.compile("(?i)(?:heredoc|multiline)\\(\\s*function");

    static Reading of(AppFile file, Options options) {
        byte[] bytes = TextFile.bytes(file.input);
        String text = new String(bytes, ISO_8859_1);
        long checksum = Checksum.of(bytes);
        Clues clues = new Clues();
        if (file.isMarkup()) {
            try {
                List<Mention> mentions =
                        new MarkupScanner(file, text, options.get(Option.EXCLUDE_SELECTORS), clues).scan();
                return new Reading(IndexedText.plain(text), checksum, mentions, clues, Optional.empty());
            } catch (BiuException e) {
                return new Reading(
                        IndexedText.plain(text), checksum, List.of(), clues, Optional.of("it does not parse"));
            }
        }
        boolean isScript = file.kind == Kind.SCRIPT;
        IndexedText code = isScript ? clues.inScript(text, bytes) : clues.inStyles(text);
        return new Reading(
                code,
                checksum,
                isScript ? List.of() : Mention.inCss(text, new Span(0, text.length()), "&"),
                clues,
                whyKept(file, code, clues));
    }

    public String text() {
        return indexed.text();
    }

    public String digest() {
        return Checksum.asDigest(checksum, text().length());
    }

    public byte[] bytes() {
        return text().getBytes(ISO_8859_1);
    }

    private static Optional<String> whyKept(AppFile file, IndexedText code, Clues clues) {
        String text = code.text();
        if (isMinified(file.name(), text)) {
            return Optional.of("it is minified already");
        }
        if (clues.hasServerTags || hasExpressions(text, file.kind == Kind.SCRIPT)) {
            return Optional.of("it holds server syntax");
        }
        return file.kind == Kind.SCRIPT && hasTextInComment(code)
                ? Optional.of("it reads a function's comment")
                : Optional.empty();
    }

    /** Older code keeps text of several lines in a function that holds nothing but a comment. */
    private static boolean hasTextInComment(IndexedText script) {
        String code = script.text();
        Matcher readsFunction = READS_FUNCTION.matcher(code);
        for (int end = script.indexOf("*/", 0); end >= 0; end = script.indexOf("*/", end + 1)) {
            if (readsFunction.region(end, code.length()).lookingAt()) {
                int start = code.lastIndexOf("/*", end);
                String before = code.substring(Math.max(0, start - LOOK_BEHIND), Math.max(0, start));
                if (code.startsWith(".toString", code.indexOf('.', end))
                        || TAKES_TEXT.matcher(before).find()) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isMinified(String name, String text) {
        String stem = SitePaths.withoutExtension(name);
        if (stem.endsWith(".min") || stem.endsWith("-min")) {
            return true;
        }
        int lines = 1;
        for (int at = text.indexOf('\n'); at >= 0 && text.length() / lines > MINIFIED_LINE_LENGTH; lines++) {
            at = text.indexOf('\n', at + 1);
        }
        return text.length() / lines > MINIFIED_LINE_LENGTH;
    }

    private static boolean hasExpressions(String text, boolean isScript) {
        // In a script, only a template literal has this syntax of its own.
        return isScript
                ? text.indexOf('`') < 0 && text.contains("${")
                : text.contains("${") || text.contains("#{") || text.contains("{{");
    }
}
