package dev.biu.inplace.read;

import dev.biu.api.BiuException;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.inplace.read.Mention.Purpose;
import dev.biu.io.TextFile;
import dev.biu.source.text.Span;
import dev.biu.syntax.Compacted;
import dev.biu.syntax.Compacted.Refusal;
import dev.biu.syntax.css.StyleCompactor;
import dev.biu.syntax.html.PageEncoding;
import java.util.List;
import java.util.Optional;

/**
 * What one stylesheet, page or template says by itself.
 *
 * @param content encodes back to the file's bytes
 * @param keptBecause why its bytes must stay, if they must
 * @param minified the text of a stylesheet without comments and white space, unless it is minified already
 */
public record Reading(
        TextFile content,
        List<Mention> mentions,
        Clues clues,
        Optional<String> keptBecause,
        Optional<String> minified) {
    public static Reading ofMarkup(AppFile file, byte[] bytes, Options options) {
        TextFile content = PageEncoding.decode(file.location(), bytes, options.get(Option.ENCODING))
                .orElseGet(() -> PageEncoding.asBytes(bytes));
        Clues clues = new Clues();
        try {
            List<Mention> mentions =
                    new MarkupScanner(file, content.text(), options.get(Option.EXCLUDE_SELECTORS), clues).scan();
            return new Reading(content, mentions, clues, Optional.empty(), Optional.empty());
        } catch (BiuException e) {
            return new Reading(content, List.of(), clues, Optional.of("it does not parse"), Optional.empty());
        }
    }

    public static Reading ofStylesheet(AppFile file, byte[] bytes) {
        Optional<TextFile> decoded = ScriptReading.decode(file, bytes);
        TextFile content = decoded.orElseGet(() -> PageEncoding.asBytes(bytes));
        String css = content.text();
        Compacted compacted = StyleCompactor.compact(css);
        Optional<String> kept = decoded.isEmpty()
                ? Optional.of(ScriptReading.NOT_UTF_8)
                : compacted
                        .refusal()
                        .filter(why -> why.kind() != Refusal.Kind.MINIFIED)
                        .map(Refusal::reason);
        boolean isSmaller = kept.isEmpty() && compacted.refusal().isEmpty() && !ScriptReading.hasMinifiedName(file);
        return new Reading(
                content,
                Mention.inCss(css, new Span(0, css.length()), Purpose.IN_STYLESHEET),
                new Clues(),
                kept,
                isSmaller ? Optional.of(compacted.text()) : Optional.empty());
    }

    public String text() {
        return content.text();
    }
}
