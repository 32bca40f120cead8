package dev.biu.dev.serve;

import dev.biu.dev.http.UrlPaths;
import dev.biu.output.OutputFile;
import dev.biu.source.MediaTypes;
import dev.biu.source.SitePaths;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Lets a page load its files when it is shown at a URL in another folder than its own. A base element would do that
 * too, but would change what every link, fragment and fetch means. So only URLs that name an output are changed.
 */
final class DeepRoutes {

    private static final Pattern BASE = Pattern.compile("<base\\s[^>]*href", Pattern.CASE_INSENSITIVE);
    private static final Pattern TAG = Pattern.compile("(<[a-zA-Z])((?:[^'\"<>]++|\"[^\"]*+\"|'[^']*+')*+)");
    private static final Pattern URL_ATTRIBUTE = Pattern.compile(
            "([\\s:](?:src|href|poster|data)\\s*=\\s*[\"']?)((?<=\")[^\"]*|(?<=')[^']*|[^\\s\"']+)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern SOURCE_SET =
            Pattern.compile("(srcset\\s*=\\s*)(\"[^\"]*|'[^']*|\\S+)", Pattern.CASE_INSENSITIVE);
    private static final Pattern CANDIDATE = Pattern.compile("(^[\"']?|[\\s,])([^\\s,\"']+)");
    private static final Pattern CSS_URL = Pattern.compile("(url\\(\\s*[\"']?)([^\"')\\s]+)");
    private static final Pattern SPECIFIER = Pattern.compile("([\"'])(\\.\\.?/[^\"'\\s]+)");
    private static final Pattern RELATIVE_URL = Pattern.compile("([^/?#:][^?#:]*)([?#].*)?");

    private final Map<String, OutputFile> files;
    private final String mount;
    private final String folder;

    private DeepRoutes(Map<String, OutputFile> files, String mount, String folder) {
        this.files = files;
        this.mount = mount;
        this.folder = folder;
    }

    static String anchorUrls(String page, String pagePath, Map<String, OutputFile> files, String mount) {
        return BASE.matcher(page).find()
                ? page
                : new DeepRoutes(files, mount, SitePaths.directory(pagePath)).inPage(page);
    }

    private String inPage(String page) {
        String tagged = replace(page, TAG, this::inTag);
        String styled = replace(tagged, CSS_URL, url -> anchor(url, false));
        // A redirect would not do for modules: a browser runs one again for each URL that leads to it.
        return replace(styled, SPECIFIER, url -> anchor(url, true));
    }

    private String inTag(String tag) {
        String single = replace(tag, URL_ATTRIBUTE, url -> anchor(url, false));
        return replace(single, SOURCE_SET, set -> replace(set, CANDIDATE, url -> anchor(url, false)));
    }

    private String anchor(String url, boolean scriptsOnly) {
        Matcher parts = RELATIVE_URL.matcher(url);
        if (!parts.matches()) {
            return url;
        }
        OutputFile file = files.get(SitePaths.resolve(folder, UrlPaths.decode(parts.group(1))));
        if (file == null) {
            return url;
        }
        String type = MediaTypes.of(file.path());
        return type.equals("text/html") || (scriptsOnly && !type.equals("text/javascript"))
                ? url
                : mount + SitePaths.resolve(UrlPaths.encode(folder), parts.group(1)) + url.substring(parts.end(1));
    }

    /** Changes the second group of each match. */
    private static String replace(String text, Pattern pattern, UnaryOperator<String> change) {
        return pattern.matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(match.group(1) + change.apply(match.group(2))));
    }
}
