package dev.biu.source.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class NeedlesTest {

    private static final String LETTERS = "ab<%\u00e1";

    @Test
    void findsWhatASearchOfTheStringWould() {
        Needles needles = new Needles(List.of(List.of("<%", "aab", "ab", "abab"), List.of("ab", "b<%a", "%%%")));
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            StringBuilder letters = new StringBuilder();
            random.ints(random.nextInt(round % 10 == 0 ? 300 : 12), 0, LETTERS.length())
                    .forEach(i -> letters.append(LETTERS.charAt(i)));
            String text = letters.toString();
            IndexedText indexed = needles.in(text);
            for (String word : List.of("<%", "aab", "ab", "abab", "b<%a", "%%%", "ba", "a")) {
                for (int from = 0; from <= text.length(); from++) {
                    assertThat(indexed.indexOf(word, from)).as(text).isEqualTo(text.indexOf(word, from));
                }
            }
        }
    }
}
