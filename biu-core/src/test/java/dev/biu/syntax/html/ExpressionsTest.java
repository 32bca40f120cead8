package dev.biu.syntax.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ExpressionsTest {

    private static final Pattern SERVER_TAG = Pattern.compile("</?(?:[#@]|[a-zA-Z]+:)(?:[^>\"']|\"[^\"]*\"|'[^']*')*>");
    private static final List<String> PIECES = List.of("c:", "c", ":", "/", "#", "@", ">", "'", "\"", " ", "<", "é");

    @Test
    void aServerTagEndsAtItsFirstBracketOutsideQuotes() {
        Random random = new Random(7);
        int tags = 0;
        for (int round = 0; round < 20_000; round++) {
            StringBuilder text = new StringBuilder("<");
            random.ints(random.nextInt(9), 0, PIECES.size()).forEach(i -> text.append(PIECES.get(i)));
            Matcher tag = SERVER_TAG.matcher(text);
            int end = tag.lookingAt() ? tag.end() : 0;
            tags += end > 0 ? 1 : 0;

            assertThat(Expressions.end(text.toString(), 0)).as("%s", text).isEqualTo(end);
        }
        assertThat(tags).isGreaterThan(500);
    }
}
