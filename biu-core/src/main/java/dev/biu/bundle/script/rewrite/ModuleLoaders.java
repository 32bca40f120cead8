package dev.biu.bundle.script.rewrite;

import dev.biu.bundle.link.MentionedFiles;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.PublishRules;
import dev.biu.syntax.js.Tokens;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * Recognises classic scripts that load others by computed names, as those of GWT, Dojo and TinyMCE do. They give
 * themselves away by looking through the page's script tags, for their own folder or their settings.
 */
final class ModuleLoaders {

    /** The first tag alone is only a place to insert another. */
    private static final Pattern READS_TAGS =
            Pattern.compile("getElementsByTagName\\(\\s*[\"']script[\"']\\s*\\)(?!\\s*\\[0])|document\\.scripts\\b");

    private static final Pattern LOADS =
            Pattern.compile("createElement\\(\\s*[\"']script|XMLHttpRequest|document\\.write");
    private static final Pattern OPTIONAL_MIN = Pattern.compile("\\(?(\\?:)?\\\\?\\.min\\)?\\??|\\\\");

    private ModuleLoaders() {}

    static void note(Layout layout, MentionedFiles mentions, Path file, Tokens tokens, PublishRules publishing) {
        String source = tokens.source();
        if (!source.contains("getElementsByTagName")
                && !source.contains(".scripts")
                && !source.contains("script[src")) {
            return;
        }
        if (holdsOwnName(file, tokens)) {
            publishing.pin(file);
            layout.sitePath(file).ifPresent(path -> mentions.keepAllCode(SitePaths.directory(path), publishing));
        }
        // Old versions of jQuery do both, to run the scripts in markup that they insert.
        if (READS_TAGS.matcher(source).find() && LOADS.matcher(source).find() && !source.contains("isXMLDoc")) {
            publishing.keepUnusedCode();
        }
    }

    private static boolean holdsOwnName(Path file, Tokens tokens) {
        String name = SitePaths.fileName(file).replace(".min.", ".");
        Pattern mention = Pattern.compile("(?<![\\w.-])" + Pattern.quote(name) + "[^\\w\\s:]");
        for (int i = tokens.nextNotable(0); i >= 0; i = tokens.nextNotable(i + 1)) {
            boolean isLiteral = tokens.kind(i) == Tokens.Kind.STRING || tokens.kind(i) == Tokens.Kind.REGEX;
            if (isLiteral
                    && tokens.text(i).contains("js")
                    && mention.matcher(OPTIONAL_MIN.matcher(tokens.text(i)).replaceAll(""))
                            .find()) {
                return true;
            }
        }
        return false;
    }
}
