package dev.biu.bundle.page;

import dev.biu.bundle.link.Link;
import dev.biu.source.text.Span;
import dev.biu.syntax.html.Attribute;
import dev.biu.syntax.html.Token;
import java.util.Optional;

/**
 * A {@code script} or {@code link} tag whose target biu builds.
 *
 * @param content what is between a script's tags
 * @param inert whether it is inside {@code noscript} or {@code template}
 * @param url absent for an inline module
 */
public record Include(Token tag, Span content, boolean inert, Link link, Optional<WrittenUrl> url) {

    static final String OPT_IN = "biu-inline";
    static final String OPT_OUT = "biu-ignore";

    /** @param path where the path of the URL is in the page */
    public record WrittenUrl(Attribute attribute, Span path) {}

    boolean isScript() {
        return tag.name().equals("script");
    }

    boolean isStylesheet() {
        return tag.hasRel("stylesheet");
    }
}
