package dev.biu.syntax.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class SrcsetTest {

    record Candidate(String url, String ending) {}

    @Provide
    Arbitrary<List<Candidate>> candidates() {
        Arbitrary<String> urls =
                Arbitraries.of("a.png", "a,b.png", "data:image/png;base64,AA==", "/x/(1).png?w=1,2", "é.png");
        Arbitrary<String> endings = Arbitraries.of(", ", " ,", ",,\n", " 2x,", "\t100w , ", " 1x (a, b),");
        return Combinators.combine(urls, endings).as(Candidate::new).list().ofMaxSize(6);
    }

    @Property(seed = "4")
    void findsExactlyTheUrls(@ForAll("candidates") List<Candidate> candidates) {
        String value = candidates.stream()
                .map(candidate -> candidate.url() + candidate.ending())
                .collect(Collectors.joining());
        assertThat(Srcset.urls(value).stream().map(url -> url.of(value)))
                .containsExactlyElementsOf(
                        candidates.stream().map(Candidate::url).toList());
    }
}
