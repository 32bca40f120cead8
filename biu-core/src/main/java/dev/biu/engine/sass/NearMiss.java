package dev.biu.engine.sass;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds the stylesheet that a mistyped import meant, so that the slip is not taken for a package to install. */
final class NearMiss {

    private NearMiss() {}

    static Optional<String> of(Path importer, String url) {
        String folder = url.substring(0, url.lastIndexOf('/') + 1);
        String written = stem(url.substring(folder.length()));
        try (Stream<Path> siblings = Files.list(importer.resolveSibling("./" + folder))) {
            return siblings.filter(file ->
                            Stylesheets.isStylesheet(file) && !file.normalize().equals(importer))
                    .map(file -> stem(String.valueOf(file.getFileName())))
                    .filter(name -> !name.equals(written)
                            && isOneSlipApart(name.toLowerCase(Locale.ROOT), written.toLowerCase(Locale.ROOT)))
                    .sorted()
                    .findFirst()
                    .map(name -> folder + name);
        } catch (IOException | InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static String stem(String name) {
        return name.replaceAll("^_|\\.(scss|sass|css)$", "");
    }

    /** A slip is one letter added, dropped or changed, or two swapped. */
    private static boolean isOneSlipApart(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int start = 0;
        while (start < shorter && a.charAt(start) == b.charAt(start)) {
            start++;
        }
        int end = 0;
        while (end < shorter - start && a.charAt(a.length() - 1 - end) == b.charAt(b.length() - 1 - end)) {
            end++;
        }
        String left = a.substring(start, a.length() - end);
        String right = b.substring(start, b.length() - end);
        return (left.length() <= 1 && right.length() <= 1)
                || (left.length() == 2
                        && new StringBuilder(left).reverse().toString().equals(right));
    }
}
