package dev.biu.bundle.page;

import dev.biu.source.text.Edit;
import dev.biu.source.text.Span;
import dev.biu.syntax.html.Attribute;
import dev.biu.syntax.html.Token;
import java.util.regex.Pattern;

/** Small changes to a start tag that leave the rest of it as written. */
public final class TagEdits {

    /** A link that a script needs must appear exactly when that script does. */
    private static final Pattern SHARED_WITH_LINK =
            Pattern.compile("(th:|data-th-)(if|unless|fragment|nonce)|nonce|sec:authorize");

    private TagEdits() {}

    public static Edit set(Token tag, String name, String value) {
        String written = name + "=\"" + value + '"';
        return tag.attribute(name)
                .map(old -> old.end() > old.valueEnd()
                        ? new Edit(old.valueStart(), old.valueEnd(), value)
                        : new Edit(old.start(), old.end(), written))
                .orElseGet(() -> Edit.insert(tag.attributesEnd(), " " + written));
    }

    /** Returns a script's {@code src} as an {@code href} in the same form, with one part of its value replaced. */
    public static String asHref(Attribute source, String html, Span part, String replacement) {
        String name = source.name().replaceFirst("src$", "href");
        String rest = replacement + html.substring(part.end(), source.end());
        return source.start() == source.valueStart()
                ? name + "=\"" + html.substring(source.valueStart(), part.start()) + rest + '"'
                : name + html.substring(source.start() + source.name().length(), part.start()) + rest;
    }

    /** Returns the attributes of a script, each with a space before it, that a link for that script must have too. */
    public static String sharedWithLink(Token script, String html) {
        StringBuilder shared = new StringBuilder();
        script.attributes().stream()
                .filter(attribute -> SHARED_WITH_LINK.matcher(attribute.name()).matches())
                .forEach(attribute -> shared.append(' ').append(html, attribute.start(), attribute.end()));
        return shared.toString();
    }
}
