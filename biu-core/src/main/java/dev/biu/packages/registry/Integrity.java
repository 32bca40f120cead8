package dev.biu.packages.registry;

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
record Integrity(String algorithm, List<String> digests) {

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
