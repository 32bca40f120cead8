package dev.biu.engine.sass;

import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;

/** Between paths and the URLs by which Sass names stylesheets. */
final class FileUrls {

    private FileUrls() {}

    static String of(Path file) {
        return file.toUri().toASCIIString();
    }

    static Optional<Path> toPath(String url) {
        try {
            return url.startsWith("file:") ? Optional.of(Path.of(URI.create(url))) : Optional.empty();
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
