package dev.biu.packages.semver;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A semantic version without its build metadata. Parts are long, since some packages put a timestamp there. */
public record Version(long major, long minor, long patch, List<String> prerelease) implements Comparable<Version> {

    private static final Pattern FORM = Pattern.compile(
            "[v=\\s]*(\\d{1,18})\\.(\\d{1,18})\\.(\\d{1,18})(?!\\d)(?:-?([0-9A-Za-z-][0-9A-Za-z.-]*))?(?:\\+\\S+)?\\s*");

    public static Optional<Version> parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        return Optional.of(new Version(
                Long.parseLong(parts.group(1)),
                Long.parseLong(parts.group(2)),
                Long.parseLong(parts.group(3)),
                parts.group(4) == null ? List.of() : List.of(parts.group(4).split("\\.", -1))));
    }

    /** Tells whether two texts name one version, as "v1.0.0" and "1.0.0+7" do. */
    public static boolean same(String one, String other) {
        return one.equals(other) || (parse(one).isPresent() && parse(one).equals(parse(other)));
    }

    public boolean isPrerelease() {
        return !prerelease.isEmpty();
    }

    @Override
    public int compareTo(Version other) {
        int order = compareRelease(other);
        if (order != 0) {
            return order;
        }
        if (!isPrerelease() || !other.isPrerelease()) {
            return Boolean.compare(other.isPrerelease(), isPrerelease());
        }
        for (int i = 0; order == 0 && i < Math.min(prerelease.size(), other.prerelease.size()); i++) {
            order = compareIdentifiers(prerelease.get(i), other.prerelease.get(i));
        }
        return order != 0 ? order : Integer.compare(prerelease.size(), other.prerelease.size());
    }

    @Override
    public String toString() {
        return major + "." + minor + "." + patch + (isPrerelease() ? "-" + String.join(".", prerelease) : "");
    }

    int compareRelease(Version other) {
        if (major != other.major) {
            return Long.compare(major, other.major);
        }
        return minor != other.minor ? Long.compare(minor, other.minor) : Long.compare(patch, other.patch);
    }

    private static int compareIdentifiers(String one, String other) {
        boolean oneIsNumber = one.chars().allMatch(Character::isDigit);
        boolean otherIsNumber = other.chars().allMatch(Character::isDigit);
        if (oneIsNumber != otherIsNumber) {
            return oneIsNumber ? -1 : 1;
        }
        return oneIsNumber && one.length() != other.length() ? one.length() - other.length() : one.compareTo(other);
    }
}
