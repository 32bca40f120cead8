package dev.biu.bundle.page;

import dev.biu.bundle.link.ReferenceResolver.Use;
import dev.biu.syntax.html.ScriptType;
import dev.biu.syntax.html.Token;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The attributes in which URLs stand. */
final class UrlAttributes {

    private static final Map<String, Set<String>> RESOURCES = Map.of(
            "src", Set.of("img", "source", "video", "audio", "track", "input", "embed"),
            "poster", Set.of("video"),
            "data", Set.of("object"),
            "href", Set.of("use", "image", "feimage"));
    private static final Set<String> POSSIBLE = Set.of("href", "src", "background");
    private static final Set<String> META_FILES = Set.of(
            "og:image",
            "og:image:url",
            "og:image:secure_url",
            "og:video",
            "og:audio",
            "twitter:image",
            "twitter:image:src",
            "msapplication-tileimage",
            "image");
    private static final Set<String> LINKS_TO_DOCUMENTS =
            Set.of("canonical", "alternate", "next", "prev", "author", "license", "help", "search");

    private UrlAttributes() {}

    enum Syntax {
        URL,
        SRCSET,
        CSS
    }

    record Place(Syntax syntax, Use use) {}

    /** @param attribute without any prefix of a template engine */
    static Optional<Place> of(Token tag, String attribute) {
        String name = attribute.equals("xlink:href") ? "href" : attribute;
        if (name.equals("style")) {
            return Optional.of(new Place(Syntax.CSS, Use.RESOURCE));
        }
        if (name.endsWith("srcset")) {
            return Optional.of(new Place(Syntax.SRCSET, name.startsWith("data-") ? Use.POSSIBLE : Use.RESOURCE));
        }
        return use(tag, name).map(use -> new Place(Syntax.URL, use));
    }

    private static Optional<Use> use(Token tag, String name) {
        if (tag.name().equals("script") && name.equals(tag.foreign() ? "href" : "src")) {
            return Optional.of(
                    switch (ScriptType.of(tag)) {
                        case CLASSIC -> Use.CLASSIC_SCRIPT;
                        case MODULE -> Use.MODULE_SCRIPT;
                        default -> Use.POSSIBLE;
                    });
        }
        if (tag.name().equals("link") && name.equals("href")) {
            return Optional.of(link(tag));
        }
        if (RESOURCES.getOrDefault(name, Set.of()).contains(tag.name()) || (name.equals("content") && namesFile(tag))) {
            return Optional.of(Use.RESOURCE);
        }
        boolean possible = name.startsWith("data-")
                || (POSSIBLE.contains(name) && !tag.name().equals("base"));
        return possible ? Optional.of(Use.POSSIBLE) : Optional.empty();
    }

    private static Use link(Token tag) {
        if (tag.hasRel("modulepreload")) {
            return Use.MODULE_SCRIPT;
        }
        if (tag.hasRel("manifest")) {
            return Use.WEB_MANIFEST;
        }
        // Less's own script compiles such a stylesheet in the browser.
        return LINKS_TO_DOCUMENTS.contains(tag.keyword("rel")) || tag.hasRel("stylesheet/less")
                ? Use.POSSIBLE
                : Use.RESOURCE;
    }

    private static boolean namesFile(Token tag) {
        return tag.name().equals("meta")
                && (META_FILES.contains(tag.keyword("property"))
                        || META_FILES.contains(tag.keyword("name"))
                        || META_FILES.contains(tag.keyword("itemprop")));
    }
}
