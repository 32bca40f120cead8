package dev.biu.bundle.link;

import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A value that is only known once its target has a name.
 *
 * @param argument for a relative URL, the site folder from which it leads, if not from the file that holds it; for
 *     {@link Form#INTEGRITY}, the algorithm
 */
public record Link(Ref target, Form form, @Nullable String argument, boolean ownOrigin) {

    public Link(Ref target, Form form, @Nullable String argument) {
        this(target, form, argument, false);
    }

    public Link(Ref target, Form form) {
        this(target, form, null);
    }

    /**
     * Returns the link for a URL in a server template. Nobody knows under which path the template is shown, so a
     * relative URL must climb as many folders as it was written to.
     */
    public static Link inTemplate(Ref target, Form form, Url url, Layout layout) {
        boolean leadsFromRoot = layout.sitePath(target.file())
                .map(SitePaths::withoutExtension)
                .equals(Optional.of(SitePaths.withoutExtension(SitePaths.resolve("", url.path()))));
        StringBuilder below = new StringBuilder();
        for (String rest = url.path().replaceFirst("^\\./", ""); rest.startsWith("../"); rest = rest.substring(3)) {
            below.append("?/");
        }
        return new Link(target, form, leadsFromRoot && !below.isEmpty() ? below.toString() : null);
    }

    /** Returns this link such that a publicPath on another host does not apply. */
    public Link fromOwnOrigin() {
        return new Link(target, form, argument, true);
    }

    public enum Form {
        /** {@code img/a.png} */
        RELATIVE,
        /** {@code ./img/a.png} */
        DOTTED,
        /** As {@link #DOTTED}, in a string that is to be made absolute against the URL of its module. */
        FROM_MODULE,
        /** {@code /img/a.png} */
        ROOT,
        /** As {@link #ROOT}, where a template adds the context path, so that publicPath must not. */
        IN_CONTEXT,
        /** As {@link #IN_CONTEXT}, where the template's prefix ends in a slash. */
        AFTER_SLASH,
        /** {@code -1a2b3c4d.png}: what follows the stem of a file that stays in its folder. */
        ENDING,
        /** {@code sha384-…} */
        INTEGRITY;

        /** Returns the form in which a URL is written, so that its replacement keeps it. */
        public static Form of(Url url) {
            return url.isFromRoot() ? ROOT : url.path().startsWith("./") ? DOTTED : RELATIVE;
        }
    }
}
