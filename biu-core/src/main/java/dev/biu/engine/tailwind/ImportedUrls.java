package dev.biu.engine.tailwind;

import dev.biu.source.SitePaths;
import dev.biu.source.Url;
import dev.biu.syntax.css.CssUrl;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Keeps URLs right when Tailwind moves the text of an imported file into the entry stylesheet. */
final class ImportedUrls {

    private ImportedUrls() {}

    /** Rewrites each URL that names a file in the folder {@code from}. Others are left to resolve from {@code to}. */
    static String rebase(String css, Path from, Path to) {
        if (from.equals(to)) {
            return css;
        }
        String prefix = Url.encode(SitePaths.between(to, from)) + "/";
        StringBuilder out = new StringBuilder();
        int copied = 0;
        for (CssUrl url : CssUrl.findAll(css)) {
            // Tailwind follows a quoted import itself, from the right folder.
            boolean followed =
                    url.isImport() && !css.startsWith("(", url.start() - 1) && !css.startsWith("(", url.start() - 2);
            if (!followed
                    && Url.local(url.value())
                            .filter(local -> exists(from, local))
                            .isPresent()) {
                out.append(css, copied, url.start()).append(prefix);
                copied = url.start();
            }
        }
        return out.append(css, copied, css.length()).toString();
    }

    private static boolean exists(Path directory, Url url) {
        try {
            return !url.isFromRoot() && Files.isRegularFile(directory.resolve(url.path()));
        } catch (InvalidPathException e) {
            return false;
        }
    }
}
