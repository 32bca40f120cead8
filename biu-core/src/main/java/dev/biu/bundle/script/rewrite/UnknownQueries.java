package dev.biu.bundle.script.rewrite;

import dev.biu.api.Diagnostic;
import dev.biu.source.FileTypes;
import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Refuses a query that asks another bundler's plugin for something, since ignoring it would import the wrong thing. */
final class UnknownQueries {

    private static final Set<String> KNOWN =
            Set.of("raw", "url", "inline", "no-inline", "worker", "sharedworker", "link", "react", "init");
    private static final Pattern OF_COMPONENT = Pattern.compile("(?:vue|svelte)(?:&.*)?");
    private static final Pattern VERSION =
            Pattern.compile("(?:v|ver|version|rev|hash|t|ts|_)=.*|v?[\\d.]*|\\p{XDigit}{6,}");

    private UnknownQueries() {}

    /** @param isIndependent tells the names of scripts that the browser itself imports */
    static Optional<Diagnostic> in(String specifier, FileTypes types, Predicate<String> isIndependent) {
        Optional<Url> url = specifier.indexOf('?') < 0 || specifier.endsWith(ImportPaths.PRIVATE_COPY)
                ? Optional.empty()
                : Url.local(specifier).filter(local -> specifier.startsWith("?", local.pathEnd()));
        if (url.isEmpty()) {
            return Optional.empty();
        }
        String query = specifier.substring(url.get().pathEnd() + 1).split("#", 2)[0];
        String extension = url.get().extension();
        // A browser imports these with any query.
        if (List.of("js", "mjs", "json").contains(extension)
                || isIndependent.test(SitePaths.fileName(url.get().path()))
                || OF_COMPONENT.matcher(query).matches()) {
            return Optional.empty();
        }
        boolean isScript = extension.isEmpty() || types.isScript(extension);
        return Stream.of(query.split("&", -1))
                .filter(part -> !KNOWN.contains(part) && !VERSION.matcher(part).matches())
                .filter(part -> !isScript || !part.contains("="))
                .findFirst()
                .map(part -> Diagnostic.error("biu does not know the import query \"?" + part + "\".")
                        .withRemedy("Remove it, or use ?url, ?raw, ?inline or ?worker."));
    }
}
