package dev.biu.bundle.link;

import dev.biu.source.FileTypes;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import dev.biu.source.Url;
import dev.biu.source.findings.PublishRules;
import dev.biu.syntax.css.CssUrl;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps what a file names that is published as it is, since a browser will ask for that by the same names. */
public record CopiedText(MentionedFiles mentions) {

    /** In these, any path in quotes counts. In other text only an asset's does, since prose quotes private files too. */
    private static final Set<String> CODE_AND_DATA =
            Set.of("css csv gltf htm html js json m3u8 mjs mpd svg tsv txt vtt webmanifest xml xsl".split(" "));

    private static final Pattern PLAYLIST_ENTRY = Pattern.compile("(?m)(?<=URI=\")[^\"]+|^[^#\\s].*");
    private static final Pattern LESS_IMPORT = Pattern.compile("@import[^;\"']{0,40}[\"']([^\"']+)");
    private static final Pattern MARKDOWN_LINK = Pattern.compile("(?<=]\\()[^()\\s]+\\.md\\b");

    /** Tells whether a file of this type can be text. */
    public static boolean mayNameFiles(String extension) {
        return CODE_AND_DATA.contains(extension) || !FileTypes.isBuiltInAsset(extension);
    }

    /**
     * Tells whether the text names any file.
     *
     * @param path of the file in the site
     */
    public boolean keepNamedIn(Path file, String path, String text, PublishRules publishing) {
        String extension = SitePaths.extension(path);
        String directory = SitePaths.directory(path);
        SourceTree tree = mentions.tree();
        PublishRules named = new PublishRules();
        mentions.keepNamedIn(text, List.of(directory, ""), named);
        List<Path> kept = new ArrayList<>(named.kept());
        kept.remove(file);
        if (CODE_AND_DATA.contains(extension)) {
            MentionedFiles.noteCaching(text, publishing);
            mentions.pinSwappedBy(text, publishing);
        } else {
            kept.removeIf(other -> tree.layout()
                    .sitePath(other)
                    .flatMap(tree::find)
                    .filter(mentions::isPlainAsset)
                    .isEmpty());
        }
        links(extension, text)
                .flatMap(link ->
                        Url.local(link).flatMap(url -> tree.find(SitePaths.resolve(directory, url.path()))).stream())
                .forEach(other -> kept.add(other.file()));
        kept.forEach(publishing::keep);
        return !kept.isEmpty();
    }

    /** Returns the URLs of a format that has its own way to write them. */
    private static Stream<String> links(String extension, String text) {
        return switch (extension) {
            case "css" -> CssUrl.findAll(text).stream().map(CssUrl::value);
            case "m3u8" -> PLAYLIST_ENTRY.matcher(text).results().map(MatchResult::group);
            case "less" ->
                LESS_IMPORT.matcher(text).results().flatMap(name -> Stream.of(name.group(1), name.group(1) + ".less"));
            case "md" -> MARKDOWN_LINK.matcher(text).results().map(MatchResult::group);
            default -> Stream.empty();
        };
    }
}
