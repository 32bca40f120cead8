package dev.biu.packages.semver;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RangeTest {

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ^1.2.3          ; 1.2.3 1.9.0 v1.2.4+7          ; 1.2.2 2.0.0 2.0.0-0 1.3.0-rc.1
            ^0.2.3          ; 0.2.3 0.2.9                   ; 0.3.0
            ^0.0.3          ; 0.0.3                         ; 0.0.4
            ^0.x            ; 0.0.0 0.9.0                   ; 1.0.0
            ^0.0            ; 0.0.9                         ; 0.1.0
            ~1.2            ; 1.2.0 1.2.9                   ; 1.3.0
            ~> 1            ; 1.9.0                         ; 2.0.0
            x               ; 0.0.0 1.0.20240101123456      ; 1.0.0-rc.1
            1.2 - 2.3       ; 1.2.0 2.3.9                   ; 1.1.9 2.4.0
            >1.2 <=2        ; 1.3.0 2.9.0                   ; 1.2.9 3.0.0
            >= 1.0.0 < 2    ; 1.0.0                         ; 2.0.0 2.0.0-rc.1
            1||^3.1         ; 1.5.0 3.2.0                   ; 2.0.0 3.0.0
            ^1.0.0-beta.2   ; 1.0.0-beta.10 1.0.0-rc 1.1.0  ; 1.0.0-beta.1 1.0.0-beta 1.1.0-beta.3
            =v1.2.3         ; 1.2.3                         ; 1.2.4
            """)
    void holdsWhatNpmSaysItHolds(String text, String inside, String outside) {
        Range range = Range.parse(text).orElseThrow();

        assertThat(inside.split(" "))
                .allMatch(version -> range.contains(Version.parse(version).orElseThrow()));
        assertThat(outside.split(" "))
                .noneMatch(version -> range.contains(Version.parse(version).orElseThrow()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"latest", "next-1", "me/x", "file:1.0.0", "1 -", "^"})
    void otherTextIsNoRange(String text) {
        assertThat(Range.parse(text)).isEmpty();
    }
}
