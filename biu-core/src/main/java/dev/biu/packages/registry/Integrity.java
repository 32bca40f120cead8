package dev.biu.packages.registry;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.io.Digests;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Optional;

/**
 * The strongest digests of a subresource-integrity string; a file must have one of them.
 *
 * @param algorithm such as "sha512"
 * @param digests in Base64
 */
public record Integrity(String algorithm, List<String> digests) {
    /** Refuses a tarball that does not have the digest in a manifest, if there is one. */
    public static void check(Manifest manifest, Path tarball) throws IOException {
        Optional<Integrity> expected = parse(manifest.integrity());
        if (expected.isPresent() && !expected.get().matches(tarball)) {
            throw mismatch(
                    manifest,
                    expected.get().toString(),
                    expected.get().of(tarball).toString());
        }
    }

    public static BiuException mismatch(Manifest manifest, String expected, String actual) {
        return new BiuException(Diagnostic.error("The download of " + manifest
                        + " failed its integrity check: its digest is " + actual + ", but should be " + expected + ".")
                .withRemedy("The registry, a proxy or the lock file is wrong. Nothing was installed."));
    }

    static Optional<Integrity> parse(String text) {
        for (String algorithm : List.of("sha512", "sha384", "sha256", "sha1")) {
            List<String> digests = Arrays.stream(text.split("\\s+", -1))
                    .filter(entry -> entry.startsWith(algorithm + "-"))
                    .map(entry -> entry.substring(algorithm.length() + 1).replaceFirst("\\?.*", ""))
                    .toList();
            if (!digests.isEmpty()) {
                return Optional.of(new Integrity(algorithm, digests));
            }
        }
        return Optional.empty();
    }

    /** Returns the file's digest in the same algorithm. */
    Integrity of(Path file) throws IOException {
        byte[] digest = Digests.of(algorithm.replace("sha", "SHA-"), file);
        return new Integrity(algorithm, List.of(Base64.getEncoder().encodeToString(digest)));
    }

    boolean matches(Path file) throws IOException {
        return digests.containsAll(of(file).digests());
    }

    @Override
    public String toString() {
        return algorithm + "-" + digests.get(0);
    }
}
