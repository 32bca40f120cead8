package dev.biu.build.inplace.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class QuotedNamesTest {

    private static List<String> in(String code) {
        return QuotedNames.in(code.getBytes(ISO_8859_1)).stream()
                .map(name -> name.of(code))
                .toList();
    }

    @Test
    void findsTheLastNameOfEachPath() {
        assertThat(in("load('lib/a.min.js', \"b@2x.png?v=1\", `${base}/c%20\u00e9.svg#top`, 'site.webmanifest')"))
                .containsExactly("a.min.js", "b@2x.png", "c%20\u00e9.svg", "site.webmanifest");
        assertThat(in("a.js'")).containsExactly("a.js");
    }

    @Test
    void passesOverWhatIsNoFileName() {
        assertThat(in("'js' + a.js + '.js' + 'dir/.js' + 'a.b' + 'a.twelveletter' + 'a.js/' + b.js"))
                .isEmpty();
    }
}
