package dev.biu.build.inplace.read;

import dev.biu.source.text.Span;
import dev.biu.syntax.css.CssUrl;
import dev.biu.syntax.html.Attribute;
import dev.biu.syntax.html.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A URL in a page, template or stylesheet.
 *
 * @param holder the attribute that it stands in, if any
 */
public record Mention(WrittenPath url, Purpose purpose, Optional<Holder> holder) {

    public enum Purpose {
        CLASSIC_SCRIPT,
        MODULE_SCRIPT,
        STYLESHEET,
        PRELOAD,
        /** The server keeps the URL in a variable, for a tag that biu cannot tell. */
        VARIABLE,
        OTHER,
        /** It must stay as written. */
        BARE
    }

    public record Holder(Token tag, Attribute attribute) {}

    public boolean hasIntegrity() {
        return holder.filter(held -> held.tag().has("integrity") || held.tag().has("th:integrity"))
                .isPresent();
    }

    /** Returns the URLs of a stylesheet, or of styles in markup. */
    public static List<Mention> inCss(String text, Span styles, String ampersand) {
        String css = styles.of(text);
        List<Mention> mentions = new ArrayList<>();
        for (CssUrl url : CssUrl.findAll(css)) {
            Span span = new Span(styles.start() + url.start(), styles.start() + url.end());
            // A browser resolves the URL of a custom property from the stylesheet that uses it.
            WrittenPath.read(text, span, ampersand)
                    .map(path -> new Mention(
                            path,
                            path.lead() == WrittenPath.Lead.HERE && url.isInCustomProperty(css)
                                    ? Purpose.BARE
                                    : Purpose.OTHER,
                            Optional.empty()))
                    .ifPresent(mentions::add);
        }
        return mentions;
    }
}
