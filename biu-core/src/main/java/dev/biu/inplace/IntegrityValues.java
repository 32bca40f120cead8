package dev.biu.inplace;

import dev.biu.io.Digests;
import java.util.Base64;

/** The values of {@code integrity} attributes. */
final class IntegrityValues {
    private IntegrityValues() {}

    static String of(String bits, byte[] bytes) {
        return "sha" + bits + "-"
                + Base64.getEncoder()
                        .encodeToString(Digests.create("SHA-" + bits).digest(bytes));
    }
}
