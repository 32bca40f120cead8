package dev.biu.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A URL with a hash in its name or query, and the bytes that it stands for. Such a fact stays true, so a stale one does
 * no harm. In a file, each line has the digest, a space and the URL.
 *
 * @param url from the root of its site
 * @param digest the SHA-256 of the bytes
 */
public record HashedUrl(String url, String digest) {
    private static final String PREFIX = "hashed-";

    /** Returns those that a folder lists: biu's own in the build folder, or {@code META-INF/biu} in a package. */
    public static Set<HashedUrl> listedIn(Path folder) {
        Set<HashedUrl> urls = new HashSet<>();
        try {
            for (Path file : Files.isDirectory(folder) ? Folders.list(folder) : List.<Path>of()) {
                if (SitePaths.fileName(file).startsWith(PREFIX)) {
                    Files.readAllLines(file).stream()
                            .map(line -> line.split(" ", 2))
                            .filter(fields -> fields.length == 2)
                            .forEach(fields -> urls.add(new HashedUrl(fields[1], fields[0])));
                }
            }
        } catch (IOException e) {
            throw Failures.cannot("read", folder, e);
        }
        return urls;
    }

    public static String fileName(String id) {
        return PREFIX + id + ".txt";
    }

    public static byte[] toBytes(Collection<HashedUrl> urls) {
        return urls.stream()
                .map(each -> each.digest + " " + each.url + "\n")
                .sorted()
                .collect(Collectors.joining())
                .getBytes(UTF_8);
    }

    /** Keeps those of a site for the step that packages it. */
    static void save(Layout layout, Map<String, String> digests) throws IOException {
        Path file = layout.work().resolve(fileName(layout.id()));
        if (digests.isEmpty()) {
            Files.deleteIfExists(file);
        } else {
            AtomicFiles.write(
                    file,
                    toBytes(digests.entrySet().stream()
                            .map(each -> new HashedUrl(each.getKey(), each.getValue()))
                            .toList()));
        }
    }
}
