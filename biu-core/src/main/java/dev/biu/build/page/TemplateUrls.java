package dev.biu.build.page;

import dev.biu.source.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the literal paths inside the URL expressions of template engines. */
final class TemplateUrls {

    private static final int LOOK_BEHIND = 200;

    /** A path with an extension, between things that cannot be part of a file's name. */
    private static final Pattern PATH =
            Pattern.compile("(?<=['\"{}>|~])[\\p{L}\\p{N}_./@%+-]++(?<=\\.[a-zA-Z0-9]{2,12})(?=$|['\"}(?#|\\s,)])");

    /** Thymeleaf's {@code @{…}}, and the tags and macros that build a URL from a literal. */
    private static final Pattern URL_BUILDER = Pattern.compile(
            "(?:@\\{['|]?~?|<\\w+:url\\s[^<>]*?value\\s*=\\s*['\"]|[.@]url\\s*\\(?\\s*(?:\\w+\\s*=\\s*)?['\"])\\z");

    /** An expression at the very start of a URL, as in {@code ${ctx}/js/app.ts}. */
    private static final Pattern PREFIX =
            Pattern.compile("(?:^|[\\s'\"|(=])(?:[$#]?\\{\\{?[^{}]*}?}|<%=[^%]*%>|<[@\\w][^<>]*/>)\\z");

    private static final Pattern CONTEXT_PATH = Pattern.compile("(?i)context|ctx|root|base");
    private static final Pattern ARGUMENT = Pattern.compile("['\"]\\z");

    private TemplateUrls() {}

    /**
     * @param certain whether the syntax leaves no doubt that the path leads from the root of the application
     * @param takesAnyUrl whether the URL of another host could stand in the place of the path
     */
    record Found(Span path, boolean certain, boolean takesAnyUrl) {}

    static boolean hasExpression(String url) {
        return url.indexOf('{') >= 0 || url.indexOf('<') >= 0 || url.startsWith("'") || url.startsWith("|");
    }

    static List<Found> in(String text, Span range) {
        List<Found> found = new ArrayList<>();
        for (Matcher path = PATH.matcher(text).region(range.start(), range.end()); path.find(); ) {
            String before = text.substring(Math.max(range.start(), path.start() - LOOK_BEHIND), path.start());
            classify(before, path.group(), new Span(path.start(), path.end())).ifPresent(found::add);
        }
        return found;
    }

    private static Optional<Found> classify(String before, String path, Span span) {
        if (URL_BUILDER.matcher(before).find()) {
            return Optional.of(new Found(span, true, !before.endsWith("~")));
        }
        if (!path.startsWith("/")) {
            return Optional.empty();
        }
        Matcher prefix = PREFIX.matcher(before);
        if (prefix.find()) {
            return Optional.of(
                    new Found(span, CONTEXT_PATH.matcher(prefix.group()).find(), false));
        }
        return ARGUMENT.matcher(before).find() ? Optional.of(new Found(span, false, false)) : Optional.empty();
    }
}
