package dev.biu.packages.registry;

import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** The settings "before" and "min-release-age", by which a project holds new releases back. */
public final class ReleaseCutoff {

    private static final String BEFORE = "before";
    private static final String AGE = "min-release-age";

    private ReleaseCutoff() {}

    /** Tells whether a setting is one of the two, in a form that biu reads. npm takes any date that JavaScript does. */
    public static boolean understands(String name, String value) {
        return (name.equals(BEFORE) || name.equals(AGE))
                && (value.matches("(null)?") || parse(name, value).isPresent());
    }

    /** Returns the time after which a release is too new. */
    static Optional<Instant> of(NpmConfig config) {
        return Stream.of(BEFORE, AGE)
                .flatMap(name -> parse(name, config.text(name)).stream())
                .min(Comparator.naturalOrder());
    }

    static Optional<Instant> time(String text) {
        try {
            return Optional.of(OffsetDateTime.parse(text.contains("T") ? text : text + "T00:00Z")
                    .toInstant());
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }

    private static Optional<Instant> parse(String name, String value) {
        if (name.equals(BEFORE)) {
            return value.isEmpty() ? Optional.empty() : time(value);
        }
        return value.matches("\\d{1,5}")
                ? Optional.of(Instant.now().minus(Duration.ofDays(Long.parseLong(value))))
                : Optional.empty();
    }
}
