package dev.biu.inplace.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.inplace.read.Mention.Purpose;
import dev.biu.io.TextFile;
import dev.biu.source.text.Span;
import dev.biu.syntax.Compacted;
import dev.biu.syntax.Compacted.Refusal;
import dev.biu.syntax.RefusalException;
import dev.biu.syntax.css.StyleCompactor;
import dev.biu.syntax.html.PageEncoding;
import java.util.List;
import java.util.Optional;

/**
 * What one stylesheet, page or template says by itself.
 *
 * @param content encodes back to the file's bytes
 * @param remote the scripts, stylesheets and pictures on other hosts, each with its whole URL as the path
 * @param keptBecause why its bytes must stay, if they must
 * @param minified the text of a stylesheet without comments and white space, unless it is minified already
 */
public record Reading(
        TextFile content,
        List<Mention> mentions,
        List<Mention> remote,
        Reliances reliances,
        Optional<Refusal> keptBecause,
        Optional<String> minified) {
    public static Reading ofMarkup(AppFile file, byte[] bytes, Options options) {
        TextFile content = PageEncoding.decode(file.location(), bytes, options.get(Option.ENCODING))
                .orElseGet(() -> PageEncoding.asBytes(bytes));
        Reliances reliances = new Reliances();
        try {
            MarkupScanner scanner =
                    new MarkupScanner(file, content.text(), options.get(Option.EXCLUDE_SELECTORS), reliances);
            return new Reading(content, scanner.scan(), scanner.remote, reliances, Optional.empty(), Optional.empty());
        } catch (BiuException e) {
            return new Reading(
                    content,
                    List.of(),
                    List.of(),
                    reliances,
                    Optional.of(RefusalException.syntaxError(0).refusal()),
                    Optional.empty());
        }
    }

    public static Reading ofStylesheet(AppFile file, byte[] bytes) {
        Optional<TextFile> decoded = ScriptReading.decode(file, bytes);
        TextFile content = decoded.orElseGet(() -> PageEncoding.asBytes(bytes));
        String css = content.text();
        Compacted compacted = StyleCompactor.compact(css);
        Optional<Refusal> kept = decoded.isEmpty()
                ? Optional.of(ScriptReading.NOT_UTF_8)
                : compacted.refusal().filter(why -> why.kind() != Refusal.Kind.MINIFIED);
        boolean isSmaller = kept.isEmpty() && compacted.refusal().isEmpty() && !ScriptReading.hasMinifiedName(file);
        return new Reading(
                content,
                Mention.inCss(css, new Span(0, css.length()), Purpose.IN_STYLESHEET),
                List.of(),
                new Reliances(),
                kept,
                isSmaller ? Optional.of(compacted.text()) : Optional.empty());
    }

    /** Returns the URLs alone, of a stylesheet that is final. */
    public static Reading ofFinalStylesheet(byte[] bytes) {
        TextFile content = new TextFile(new String(bytes, UTF_8), UTF_8, false);
        List<Mention> mentions =
                Mention.inCss(content.text(), new Span(0, content.text().length()), Purpose.IN_STYLESHEET);
        return new Reading(content, mentions, List.of(), new Reliances(), Optional.empty(), Optional.empty());
    }

    public String text() {
        return content.text();
    }
}
