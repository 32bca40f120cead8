package dev.biu.bundle.page;

import dev.biu.io.TextFile;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The text of a page or of a server template.
 *
 * @param file where the text is from; messages name it
 * @param path where it goes in the site, or below its template folder
 * @param directory the folder from which its URLs lead
 * @param base the path in its {@code <base>}, or empty
 * @param exact false when the encoding is unknown, and each character stands for one byte
 * @param scriptNames the scripts that appear anywhere in it: by file name, or by path with a slash in front
 * @param templateOutput where the rewritten copy of a template goes; absent for a page
 */
public record PageSource(
        Path file,
        String path,
        Path directory,
        String base,
        TextFile content,
        boolean exact,
        Set<String> scriptNames,
        Optional<Path> templateOutput) {

    /** The {@link #base} of a page whose relative URLs lead to another host. */
    static final String ELSEWHERE = "//";

    private static final Pattern DOCUMENT = Pattern.compile("(?i)<(?:!doctype|html|head|body)\\b");

    public String text() {
        return content.text();
    }

    /** Returns the site folder from which the URLs lead. */
    public String folder(Layout layout) {
        return SitePaths.asFolder(SitePaths.between(layout.source(), directory));
    }

    public boolean isTemplate() {
        return templateOutput.isPresent();
    }

    /** Tells whether this is only a part of a page. */
    boolean isFragment() {
        return !DOCUMENT.matcher(text()).find();
    }

    /** Tells whether the page sets a content security policy. */
    boolean hasPolicy() {
        return text().toLowerCase(Locale.ROOT).contains("content-security-policy");
    }
}
