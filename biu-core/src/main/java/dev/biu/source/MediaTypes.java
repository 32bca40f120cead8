package dev.biu.source;

import java.net.URLConnection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Content types by extension. The JDK's own table lacks many of the web's, and differs between versions. */
public final class MediaTypes {

    private static final Map<String, String> BY_EXTENSION = parse("""
            text/html html htm
            text/css css
            text/javascript js mjs cjs
            text/plain txt
            text/markdown md
            text/csv csv
            text/tab-separated-values tsv
            text/calendar ics
            text/vtt vtt
            application/json json map
            application/ld+json jsonld
            application/geo+json geojson
            application/manifest+json webmanifest
            application/xml xml xsl
            application/xhtml+xml xhtml
            application/rss+xml rss
            application/atom+xml atom
            application/yaml yaml yml
            application/wasm wasm
            application/pdf pdf
            application/zip zip
            application/gzip gz
            application/vnd.apple.mpegurl m3u8
            application/vnd.ms-fontobject eot
            image/png png
            image/apng apng
            image/jpeg jpg jpeg jfif
            image/gif gif
            image/webp webp
            image/avif avif
            image/jxl jxl
            image/bmp bmp
            image/tiff tif tiff
            image/svg+xml svg
            image/x-icon ico cur
            font/woff woff
            font/woff2 woff2
            font/ttf ttf
            font/otf otf
            audio/mpeg mp3
            audio/mp4 m4a
            audio/aac aac
            audio/flac flac
            audio/ogg ogg oga opus
            audio/wav wav
            video/mp4 mp4 m4v
            video/webm webm
            video/ogg ogv
            video/quicktime mov
            model/gltf+json gltf
            model/gltf-binary glb
            """);

    private MediaTypes() {}

    /** Tells whether a path ends as a file for browsers does. */
    public static boolean isKnown(String path) {
        return BY_EXTENSION.containsKey(SitePaths.extension(path));
    }

    public static String of(String path) {
        String extension = SitePaths.extension(path);
        String known = BY_EXTENSION.get(extension);
        return known != null
                ? known
                : Objects.requireNonNullElse(
                        URLConnection.guessContentTypeFromName("file." + extension), "application/octet-stream");
    }

    private static Map<String, String> parse(String table) {
        Map<String, String> types = new HashMap<>();
        table.lines().map(line -> line.split(" ", -1)).forEach(words -> {
            for (int i = 1; i < words.length; i++) {
                types.put(words[i], words[0]);
            }
        });
        return Map.copyOf(types);
    }
}
