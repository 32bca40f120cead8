package dev.biu.dev.serve;

import dev.biu.dev.http.UrlPaths;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.output.OutputFile.Kind;
import dev.biu.output.Site;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what differs between two sites beyond the outputs that a hot update covers, and beyond the names of those. */
final class OtherChanges {
    private static final Pattern TAG_OR_NAME = Pattern.compile(
            "(?i)<(?:link|script)\\s[^>]*>|(?<![^\\s\"'`/<>=])[^\\s\"'`/<>=]+?\\.m?js\\b(?:\\?v=\\w+)?");
    private static final Pattern NAME =
            Pattern.compile("(?<![^\\s\"'`/<>=])([^\\s\"'`/<>=]+?\\.(?:m?js|css))\\b(?:\\?v=\\w+)?");
    private static final Pattern DIGEST = Pattern.compile("sha(256|384|512)-[\\w+/=]+");
    private static final Pattern PRELOAD = Pattern.compile("(?i)<link\\s[^>]*modulepreload.*");

    private final Site site;
    private final Set<String> paths = new HashSet<>();
    /** By file name, what stands for it in any build. */
    private final Map<String, String> standIns = new HashMap<>();

    private OtherChanges(Site site, Set<String> identities) {
        this.site = site;
        for (OutputFile file : site.files().values()) {
            if (identities.contains(file.identity())) {
                paths.add(file.path());
                standIns.put(
                        SitePaths.fileName(file.path()),
                        file.identity().startsWith("IMPORTED") ? "styles" : file.identity());
            }
        }
    }

    static SiteChange between(Site before, Site after, Set<String> identities) {
        // A page would get the new text of a chunk that keeps its path, and run it beside the old chunks.
        boolean replacesChunk = before.files().values().stream()
                .filter(file -> file.identity().startsWith("CHUNK") && file.kind() == Kind.SCRIPT)
                .anyMatch(old -> !old.content()
                        .digest()
                        .equals(after.files()
                                .getOrDefault(old.path(), old)
                                .content()
                                .digest()));
        return replacesChunk
                ? SiteChange.RELOAD
                : SiteChange.between(
                        new OtherChanges(before, identities).rest(), new OtherChanges(after, identities).rest());
    }

    private Site rest() {
        Map<String, OutputFile> files = new HashMap<>();
        site.files().forEach((path, file) -> {
            if (!paths.contains(path)
                    && !(path.matches(".*\\.(gz|br)") && paths.contains(SitePaths.withoutExtension(path)))) {
                files.put(
                        path,
                        file.kind() == Kind.PAGE
                                ? new OutputFile(path, file.identity(), file.kind(), withoutNames(file.content()))
                                : file);
            }
        });
        Map<Path, Content> templates = new HashMap<>(site.templates());
        templates.replaceAll((path, content) -> withoutNames(content));
        return new Site(files, templates);
    }

    private Content withoutNames(Content page) {
        if (!(page instanceof Content.InMemory made)) {
            return page;
        }
        PageText text = PageText.of(made.bytes());
        String changed = TAG_OR_NAME.matcher(text.text()).replaceAll(found -> {
            String plain = NAME.matcher(found.group())
                    .replaceAll(name -> Matcher.quoteReplacement(
                            standIns.getOrDefault(UrlPaths.decode(name.group(1)), name.group())));
            return Matcher.quoteReplacement(
                    plain.equals(found.group())
                            ? plain
                            : PRELOAD.matcher(plain).lookingAt()
                                    ? ""
                                    : DIGEST.matcher(plain).replaceAll(""));
        });
        return Content.of(text.withText(changed).bytes());
    }
}
