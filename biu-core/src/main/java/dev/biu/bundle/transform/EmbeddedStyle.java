package dev.biu.bundle.transform;

import dev.biu.source.SitePaths;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A stylesheet inside a component. The compiled component imports it as a file that is on no disk, such as
 * {@code App.vue.0.scoped.scss}, so that every later step can take it for an ordinary stylesheet.
 *
 * @param index its place in {@link TransformResult#styles}
 * @param scoped whether it applies to its component alone
 */
public record EmbeddedStyle(Path component, int index, boolean scoped) {
    /** Matches the end of such a name, in Java and in Go. */
    public static final String ENDING = "\\.(vue|svelte)\\.(\\d+)(\\.scoped)?(\\.module)?\\.(css|scss|sass|less)$";

    private static final Pattern NAME = Pattern.compile(ENDING);

    public static Optional<EmbeddedStyle> of(Path file) {
        String name = SitePaths.fileName(file);
        Matcher match = NAME.matcher(name);
        return match.find() && !Files.exists(file)
                ? Optional.of(new EmbeddedStyle(
                        file.resolveSibling(name.substring(0, match.end(1))),
                        Integer.parseInt(match.group(2)),
                        match.group(3) != null))
                : Optional.empty();
    }

    /** Returns the file on disk that holds a file's text. */
    public static Path holder(Path file) {
        return of(file).map(EmbeddedStyle::component).orElse(file);
    }
}
