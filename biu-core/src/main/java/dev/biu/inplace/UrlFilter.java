package dev.biu.inplace;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.source.SitePaths;
import java.util.List;
import java.util.regex.Pattern;

/** The URLs that the user's settings keep biu off. */
public record UrlFilter(List<Pattern> patterns, List<String> extensions) {
    public static UrlFilter of(Options options) {
        return new UrlFilter(
                options.get(Option.URL_FILTER).stream().map(Pattern::compile).toList(),
                options.get(Option.EXCLUDE_EXTENSIONS));
    }

    public boolean covers(String path) {
        for (Pattern pattern : patterns) {
            if (pattern.matcher(path).find()) {
                return true;
            }
        }
        return extensions.contains(SitePaths.extension(path));
    }
}
