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
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The URLs of bundled sites that have a hash in them, each with the SHA-256 of the bytes that it stands for. Such a fact
 * stays true, so a stale one does no harm. Each line has the digest, a space and the URL from the root of its site.
 */
public final class HashedUrls {
    /** Where a package tells them to the modules that use it. */
    public static final String IN_PACKAGE = "META-INF/biu/hashed.txt";

    private static final String PREFIX = "hashed-";

    private HashedUrls() {}

    /** Returns those of every site of the project. */
    public static Map<String, String> ofSites(Layout layout) {
        Map<String, String> urls = new TreeMap<>();
        try {
            for (Path file : Files.isDirectory(layout.work()) ? Folders.list(layout.work()) : List.<Path>of()) {
                if (SitePaths.fileName(file).startsWith(PREFIX)) {
                    urls.putAll(read(file));
                }
            }
        } catch (IOException e) {
            throw Failures.cannot("list", layout.work(), e);
        }
        return urls;
    }

    /** Returns none if the file is absent. */
    public static Map<String, String> read(Path file) {
        Map<String, String> urls = new TreeMap<>();
        try {
            for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
                urls.put(line.substring(line.indexOf(' ') + 1), line.substring(0, Math.max(0, line.indexOf(' '))));
            }
        } catch (IOException e) {
            throw Failures.cannot("read", file, e);
        }
        return urls;
    }

    public static byte[] toBytes(Map<String, String> urls) {
        StringBuilder text = new StringBuilder();
        new TreeMap<>(urls)
                .forEach((url, digest) ->
                        text.append(digest).append(' ').append(url).append('\n'));
        return text.toString().getBytes(UTF_8);
    }

    static void save(Layout layout, Map<String, String> urls) throws IOException {
        Path file = layout.work().resolve(PREFIX + layout.id() + ".txt");
        if (urls.isEmpty()) {
            Files.deleteIfExists(file);
        } else {
            AtomicFiles.write(file, toBytes(urls));
        }
    }
}
