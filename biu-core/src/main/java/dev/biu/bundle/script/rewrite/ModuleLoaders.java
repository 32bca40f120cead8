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
 * themselves away by looking at their own tag or through all, for their own folder or their settings.
 */
final class ModuleLoaders {

    /** The first tag alone is only a place to insert another. */
    private static final Pattern READS_TAGS =
            Pattern.compile("getElementsByTagName\\(\\s*[\"']script[\"']\\s*\\)(?!\\s*\\[0])|document\\.scripts\\b");

    private static final Pattern READS_SRC = Pattern.compile("[.\"']src\\b");
    private static final Pattern ADDS_TAG = Pattern.compile("createElement\\(\\s*[\"']script");
    private static final Pattern LOADS = Pattern.compile(ADDS_TAG + "|XMLHttpRequest|document\\.write");
    private static final Pattern OPTIONAL_MIN =
            Pattern.compile("\\((\\?:)?min\\\\\\.\\)\\?|\\(?(\\?:)?\\\\?\\.min\\)?\\??|\\\\");

    private ModuleLoaders() {}

    static void note(Layout layout, MentionedFiles mentions, Path file, Tokens tokens, PublishRules publishing) {
        String source = tokens.source();
        boolean readsOwnTag = source.contains("currentScript");
        boolean readsTags = readsTags(source);
        if ((readsOwnTag || readsTags) && READS_SRC.matcher(source).find()) {
            publishing.anchor(file);
        }
        boolean loadsBesideItself = readsOwnTag && ADDS_TAG.matcher(source).find();
        if (!loadsBesideItself
                && !source.contains("getElementsByTagName")
                && !source.contains(".scripts")
                && !source.contains("script[src")) {
            return;
        }
        boolean holdsOwnName = holdsOwnName(file, tokens);
        if (holdsOwnName) {
            publishing.pin(file);
        }
        if (holdsOwnName || loadsBesideItself) {
            layout.sitePath(file).ifPresent(path -> mentions.keepAllCode(SitePaths.directory(path), publishing));
        }
        // Prism's autoloader cuts its name and two folders off its URL.
        if (holdsOwnName && loadsBesideItself) {
            publishing.keepUnusedCode();
        }
        // Old versions of jQuery do both, to run the scripts in markup that they insert.
        if (readsTags && LOADS.matcher(source).find() && !source.contains("isXMLDoc")) {
            publishing.keepUnusedCode();
        }
    }

    private static boolean readsTags(String source) {
        return (source.contains("getElementsByTagName") || source.contains(".scripts"))
                && READS_TAGS.matcher(source).find();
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
