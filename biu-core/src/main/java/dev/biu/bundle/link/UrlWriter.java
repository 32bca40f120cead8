package dev.biu.bundle.link;

import dev.biu.api.Options;
import dev.biu.source.PublicPath;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;

/** Writes the URL of a link in its form, with {@code publicPath} where that applies. */
final class UrlWriter {

    private final PublicPath publicPath;

    UrlWriter(Options options) {
        this.publicPath = PublicPath.of(options);
    }

    /**
     * @param path of the target in the site
     * @param directory the site folder against which the holder's URLs resolve
     */
    String write(Link link, String path, String directory, Role holder, boolean prefixable) {
        if (link.form() == Link.Form.AFTER_SLASH) {
            return Url.encode(path);
        }
        if (prefixable && takesPrefix(link, holder)) {
            String url = publicPath.prefix() + Url.encode(path);
            return publicPath.isAbsolute() || link.form() != Link.Form.DOTTED ? url : SitePaths.dotted(url);
        }
        if (link.form() == Link.Form.ROOT || link.form() == Link.Form.IN_CONTEXT) {
            return "/" + Url.encode(path);
        }
        String relative = Url.encode(SitePaths.relative(link.argument() == null ? directory : link.argument(), path));
        return link.form() == Link.Form.RELATIVE && !relative.isEmpty() ? relative : SitePaths.dotted(relative);
    }

    private boolean takesPrefix(Link link, Role holder) {
        if (publicPath.isNone() || link.form() == Link.Form.IN_CONTEXT) {
            return false;
        }
        boolean onOwnOrigin = publicPath.isFromRoot();
        return switch (link.target().role()) {
            case PAGE, PLACE -> false;
            // A browser loads these from the page's own origin only.
            case WORKER, SERVICE_WORKER, WEB_MANIFEST -> onOwnOrigin;
            default -> link.ownOrigin() ? onOwnOrigin : publicPath.isAbsolute() || holder == Role.PAGE;
        };
    }
}
