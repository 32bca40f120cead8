package dev.biu.packages.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.biu.io.Json;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class NpmrcTest {

    @Example
    void readsWhatPeopleWrite() {
        String text = """
                ; a comment
                # another
                  registry = http://a.test/ ; why
                //a.test/:_authToken=${TOKEN}==\r
                cafile=C:\\certs\\ca.pem
                ca[]="one\\ntwo"
                ca[]='three'
                unset=${NOT_SET}${NOT_SET?}\\${TOKEN}
                save-exact
                [section]
                ignored=1
                """;

        assertThat(Npmrc.parse(text, Map.of("TOKEN", "$1;#")))
                .containsOnly(
                        entry("registry", "http://a.test/"),
                        entry("//a.test/:_authToken", "$1;#=="),
                        entry("cafile", "C:\\certs\\ca.pem"),
                        entry("ca", "one\ntwo\nthree"),
                        entry("unset", "${NOT_SET}${TOKEN}"),
                        entry("save-exact", "true"));
    }

    @Property(seed = "1", tries = 300)
    void anyValueSurvivesQuotingEscapingOrAVariable(@ForAll("texts") String value, @ForAll boolean windows) {
        String plain = value.replace("$", "");
        String bare = "x" + plain.replaceAll("\\s", "") + "x";
        String text = String.join(
                windows ? "\r\n" : "\n",
                "quoted = " + Json.quote(plain),
                "escaped=" + bare.replaceAll("[\\\\;#]", "\\\\$0") + " # comment",
                "variable=${V}");

        assertThat(Npmrc.parse(text, Map.of("V", value)))
                .containsOnly(entry("quoted", plain), entry("escaped", bare), entry("variable", value));
    }

    @Property(seed = "2", tries = 500)
    void noTextDisturbsALineThatComesAfterIt(@ForAll("texts") String noise) {
        String withoutSections = noise.replace("[", "a[");

        assertThat(Npmrc.parse(withoutSections + "\nregistry=r", Map.of("a", "\nb")))
                .containsEntry("registry", "r");
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.strings().withChars("ab =;#\\\"'${}?[]/:\n\r\té").ofMaxLength(40);
    }
}
