package dev.biu.packages.semver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A set of versions in npm's range syntax. Written here because semver4j 6.0.0 disagrees with npm on ranges that real
 * packages use, such as "^0.x" and "x", and cannot hold a part over 2^31.
 */
public final class Range {

    private static final Pattern TERM = Pattern.compile("(<=|>=|<|>|~>|~|\\^|=|)[v=]*(\\d{1,18}|[xX*])"
            + "(?:\\.(\\d{1,18}|[xX*])(?:\\.(\\d{1,18}|[xX*])(?:-?([0-9A-Za-z-][0-9A-Za-z.-]*))?)?)?(?:\\+\\S+)?");
    private static final Pattern SPACED_OPERATOR = Pattern.compile("([<>=~^])\\s+");
    private static final Pattern SPACE = Pattern.compile("\\s+");
    private static final List<String> LOWEST_PRERELEASE = List.of("0");

    /** A version must lie within all the bounds of one alternative. */
    private final List<List<Bound>> alternatives;

    private Range(List<List<Bound>> alternatives) {
        this.alternatives = alternatives;
    }

    public static Optional<Range> parse(String text) {
        List<List<Bound>> alternatives = new ArrayList<>();
        for (String alternative : text.split("\\|\\|", -1)) {
            String[] terms =
                    SPACE.split(SPACED_OPERATOR.matcher(alternative.strip()).replaceAll("$1"), -1);
            if (terms.length == 3 && terms[1].equals("-")) {
                terms = new String[] {">=" + terms[0], "<=" + terms[2]};
            }
            List<Bound> bounds = new ArrayList<>();
            for (String term : terms) {
                Matcher parts = TERM.matcher(term.isEmpty() ? "*" : term);
                if (!parts.matches()) {
                    return Optional.empty();
                }
                bounds.addAll(bounds(parts));
            }
            alternatives.add(bounds);
        }
        return Optional.of(new Range(alternatives));
    }

    public boolean contains(Version version) {
        for (List<Bound> bounds : alternatives) {
            boolean within = true;
            // A prerelease counts only where the range names a prerelease of the same release.
            boolean admitted = !version.isPrerelease();
            for (Bound bound : bounds) {
                within &= bound.admits(version);
                admitted |= bound.version.isPrerelease() && bound.version.compareRelease(version) == 0;
            }
            if (within && admitted) {
                return true;
            }
        }
        return false;
    }

    private static List<Bound> bounds(Matcher term) {
        String operator = term.group(1);
        long[] numbers = new long[3];
        int given = 0;
        while (given < 3
                && term.group(given + 2) != null
                && Character.isDigit(term.group(given + 2).charAt(0))) {
            numbers[given] = Long.parseLong(term.group(given + 2));
            given++;
        }
        boolean whole = given == 3;
        Version lowest = version(
                numbers, whole && term.group(5) != null ? List.of(term.group(5).split("\\.", -1)) : List.of());
        Bound below = new Bound("<", whole ? lowest : version(numbers, LOWEST_PRERELEASE));
        if (given == 0) {
            return operator.equals("<") || operator.equals(">") ? List.of(below) : List.of();
        }
        Bound from = new Bound(">=", lowest);
        Bound upTo = whole ? new Bound("<=", lowest) : before(numbers, given - 1);
        return switch (operator) {
            case "<" -> List.of(below);
            case "<=" -> List.of(upTo);
            case ">=" -> List.of(from);
            case ">" -> List.of(whole ? new Bound(">", lowest) : new Bound(">=", next(numbers, given - 1, List.of())));
            case "~", "~>" -> List.of(from, before(numbers, Math.min(1, given - 1)));
            case "^" -> List.of(from, before(numbers, firstNonZero(numbers, given)));
            default -> List.of(from, upTo);
        };
    }

    private static int firstNonZero(long[] numbers, int given) {
        int place = 0;
        while (place < given - 1 && numbers[place] == 0) {
            place++;
        }
        return place;
    }

    /** Everything before the next value at a place, and before the prereleases of that. */
    private static Bound before(long[] numbers, int place) {
        return new Bound("<", next(numbers, place, LOWEST_PRERELEASE));
    }

    private static Version next(long[] numbers, int place, List<String> prerelease) {
        long[] next = Arrays.copyOf(Arrays.copyOf(numbers, place + 1), 3);
        next[place]++;
        return version(next, prerelease);
    }

    private static Version version(long[] numbers, List<String> prerelease) {
        return new Version(numbers[0], numbers[1], numbers[2], prerelease);
    }

    private record Bound(String operator, Version version) {
        boolean admits(Version candidate) {
            int order = candidate.compareTo(version);
            return order == 0 ? operator.endsWith("=") : operator.startsWith(order < 0 ? "<" : ">");
        }
    }
}
