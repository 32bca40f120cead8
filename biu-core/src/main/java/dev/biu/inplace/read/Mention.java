package dev.biu.inplace.read;

import dev.biu.io.PercentEncoding;
import dev.biu.source.text.Span;
import dev.biu.syntax.css.CssUrl;
import dev.biu.syntax.html.Attribute;
import dev.biu.syntax.html.TemplateAttributes;
import dev.biu.syntax.html.TemplateUrl;
import dev.biu.syntax.html.TemplateUrls;
import dev.biu.syntax.html.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A URL in a page, template or stylesheet.
 *
 * @param path percent-decoded
 * @param holder the attribute that it stands in, if any
 */
public record Mention(String path, TemplateUrl url, Purpose purpose, Optional<Holder> holder) {
    public enum Purpose {
        CLASSIC_SCRIPT,
        MODULE_SCRIPT,
        STYLESHEET,
        PRELOAD,
        /** A {@code url()} or {@code @import} in a stylesheet file. */
        IN_STYLESHEET,
        /** A picture, a link or data. Scripts read and edit those, so it stays as written. */
        OTHER
    }

    public record Holder(Token tag, Attribute attribute) {}

    static Mention of(String text, TemplateUrl url, Purpose purpose, Optional<Holder> holder) {
        return new Mention(PercentEncoding.decode(url.path().of(text)), url, purpose, holder);
    }

    /** Returns the URLs of a stylesheet, or of styles in markup. */
    public static List<Mention> inCss(String text, Span styles, Purpose purpose) {
        String css = styles.of(text);
        List<Mention> mentions = new ArrayList<>();
        for (CssUrl written : CssUrl.findAll(css)) {
            Span span = new Span(styles.start() + written.start(), styles.start() + written.end());
            TemplateUrls.plain(text, span, "&").ifPresent(url -> {
                // A browser resolves the URL of a custom property from the stylesheet that uses it.
                boolean stays = span.of(text).indexOf('\\') >= 0 || written.isInCustomProperty(css);
                mentions.add(of(text, url, stays ? Purpose.OTHER : purpose, Optional.empty()));
            });
        }
        return mentions;
    }

    /** Tells whether a browser fetches this with the text that holds it, as it does not a link. */
    public boolean isLoaded() {
        return purpose != Purpose.OTHER
                || holder.filter(own ->
                                own.tag().name().equals("img") && !own.tag().has("biu-ignore"))
                        .filter(own ->
                                TemplateAttributes.nativeName(own.attribute()).equals("src"))
                        .isPresent();
    }

    public boolean hasIntegrity() {
        return holder.isPresent() && TemplateAttributes.has(holder.get().tag(), "integrity");
    }

    /** Returns where the file's name is written. */
    public Span name(String text) {
        Span written = url.path();
        return new Span(Math.max(written.start(), text.lastIndexOf('/', written.end() - 1) + 1), written.end());
    }
}
