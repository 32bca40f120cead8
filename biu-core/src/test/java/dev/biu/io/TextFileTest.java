package dev.biu.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.api.BiuException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextFileTest {

    /** Whole characters, halves of them, an overlong one, a surrogate, and the marks. */
    private static final List<String> PIECES = List.of(
            "61",
            "61",
            "00",
            "c3a9",
            "e4b8ad",
            "f09f9880",
            "efbfbd",
            "efbbbf",
            "fffe",
            "feff",
            "c3",
            "a9",
            "c080",
            "eda080");

    @Test
    void tellsUtf8AsDecodingDoes() {
        Random random = new Random(3);
        int valid = 0;
        for (int round = 0; round < 5000; round++) {
            StringBuilder hex = new StringBuilder();
            random.ints(random.nextInt(6), 0, PIECES.size()).forEach(i -> hex.append(PIECES.get(i)));
            byte[] bytes = HexFormat.of().parseHex(hex);

            assertThat(TextFile.isUtf8(bytes)).as("%s", hex).isEqualTo(decodesAsUtf8(bytes));
            valid += TextFile.isUtf8(bytes) ? 1 : 0;
        }
        assertThat(valid).isBetween(1000, 4000);
    }

    private static boolean decodesAsUtf8(byte[] bytes) {
        try {
            return TextFile.decode(Path.of("a.js"), bytes, UTF_8).charset().equals(UTF_8);
        } catch (BiuException e) {
            return false;
        }
    }
}
