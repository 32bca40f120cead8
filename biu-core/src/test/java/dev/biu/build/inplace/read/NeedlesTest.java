package dev.biu.build.inplace.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NeedlesTest {

    private static final String LETTERS = "ab<%\u00e1";

    @Test
    void findsWhatASearchAtEachPlaceWould() {
        List<String> wanted = List.of("<%", "aab", "ab", "abab", "b<%a", "%%%");
        Needles needles = new Needles(wanted);
        Random random = new Random(7);
        for (int round = 0; round < 2000; round++) {
            StringBuilder letters = new StringBuilder();
            random.ints(random.nextInt(12), 0, LETTERS.length()).forEach(i -> letters.append(LETTERS.charAt(i)));
            String text = letters.toString();
            List<Needles.Hit> expected = new ArrayList<>();
            for (int at = 0; at < text.length(); at++) {
                for (String needle : wanted) {
                    if (text.startsWith(needle, at)) {
                        expected.add(new Needles.Hit(needle, at));
                    }
                }
            }

            assertThat(needles.in(text)).as(text).isEqualTo(expected);
        }
    }
}
