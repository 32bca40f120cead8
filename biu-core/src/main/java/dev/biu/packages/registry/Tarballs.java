package dev.biu.packages.registry;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.net.DownloadRequest;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * The per-user cache of tarballs. A file is named for its package and digest, enters by a rename once it is checked, and is
 * checked again at each use: builds share it without a lock, and damage mends itself.
 */
record Tarballs(Registry registry, NpmConfig config, Path directory) {

    Path get(Manifest locked) {
        Manifest manifest =
                locked.integrity().isEmpty() && locked.resolved().isEmpty() ? registry.published(locked) : locked;
        Optional<Integrity> integrity = Integrity.parse(manifest.integrity());
        if (integrity.isEmpty() && !manifest.integrity().isEmpty()) {
            throw new BiuException(Diagnostic.error(
                    "The integrity of " + manifest + " is no digest that biu knows: " + manifest.integrity() + "."));
        }
        // By its digest alone, an entry with another version's digest would get that version from a warm cache.
        String key = manifest + " " + integrity.map(Integrity::toString).orElse(manifest.resolved());
        Path file = directory.resolve(Digests.sha256(key) + ".tgz");
        try {
            if (Files.isRegularFile(file)
                    && (integrity.isEmpty() || integrity.get().matches(file))) {
                return file;
            }
            Path unchecked = AtomicFiles.temporarySibling(file);
            try {
                download(manifest, unchecked);
                Integrity.check(manifest, unchecked);
                keep(unchecked, file, integrity);
            } finally {
                Files.deleteIfExists(unchecked);
            }
            return file;
        } catch (IOException e) {
            throw Failures.cannot("write", file, e);
        }
    }

    /** Windows cannot replace a file that another build is reading; that build has put the same bytes there. */
    private static void keep(Path checked, Path file, Optional<Integrity> integrity) throws IOException {
        if (integrity.isEmpty()
                || !Files.isRegularFile(file)
                || !integrity.get().matches(file)) {
            AtomicFiles.move(checked, file);
        }
    }

    private void download(Manifest manifest, Path file) throws IOException {
        if (!manifest.resolved().isEmpty()) {
            registry.download(manifest, address(manifest), file);
            return;
        }
        try {
            registry.download(manifest, uri(registry.usualAddress(manifest), manifest), file);
        } catch (BiuException e) {
            if (!Registry.isRefusal(e)) {
                throw e;
            }
            registry.download(manifest, address(registry.published(manifest)), file);
        }
    }

    /** As in npm, an address on registry.npmjs.org stands for the registry that is configured. */
    private URI address(Manifest manifest) {
        URI uri = uri(manifest.resolved(), manifest);
        URI configured = config.registry(manifest.name());
        String rule = config.text("replace-registry-host");
        String replaced = rule.isEmpty() || rule.equals("npmjs") ? NpmConfig.NPMJS : rule;
        boolean onRegistry = DownloadRequest.withoutSecrets(uri).startsWith(DownloadRequest.withoutSecrets(configured));
        if (onRegistry || !(rule.equals("always") || replaced.equalsIgnoreCase(uri.getHost()))) {
            return uri;
        }
        String path = String.valueOf(uri.getRawPath());
        return URI.create(configured + path.substring(Math.max(path.indexOf("/" + manifest.name() + "/"), 0) + 1));
    }

    private static URI uri(String url, Manifest manifest) {
        try {
            if (!url.matches("(?i)https?://[^/]+/.*")) {
                throw new URISyntaxException(manifest.toString(), "no http or https URL");
            }
            return new URI(url);
        } catch (URISyntaxException e) {
            throw new BiuException(Diagnostic.error("The address of " + manifest + " is not an http or https URL."));
        }
    }
}
