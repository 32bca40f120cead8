package dev.biu.packages;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleaseCutoffTest extends PackageTestCase {

    @BeforeEach
    void publish() {
        registry.publish("a@1.0.0", "a@1.1.0")
                .publishedAt("a", "1.1.0", Instant.now().minus(Duration.ofDays(2)));
    }

    @ParameterizedTest
    @CsvSource({
        "before=2021-01-01, ^1.0.0, 1.0.0",
        "before=2021-01-01T10:00:00Z, latest, 1.0.0",
        "min-release-age=3, *, 1.0.0",
        "min-release-age=1, *, 1.1.0"
    })
    void aReleaseThatIsTooNewIsPassedOver(String setting, String range, String version) {
        write(".npmrc", setting);
        declare("'a': '" + range + "'");

        prepare();

        assertThat(installed()).containsExactly("a@" + version);
    }

    @Test
    void anErrorNamesTheSetting() {
        write(".npmrc", "min-release-age=7");
        declare("'a': '1.1.0'");

        assertThat(refusal(this::prepare)).contains("min-release-age");
    }
}
