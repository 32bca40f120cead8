package dev.biu.packages.registry;

import dev.biu.packages.semver.Range;
import dev.biu.packages.semver.Version;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a dependency asks for: a range, a dist-tag, or a source other than a registry.
 *
 * @param name the package in the registry, which for an alias differs from its folder
 * @param wanted the range, tag or source, without the prefix of an alias
 */
public record Spec(String name, String wanted, @Nullable Range range, boolean alias) {

    private static final String ALIAS = "npm:";

    public static Spec parse(String name, String text) {
        String wanted = text.strip();
        boolean alias = wanted.toLowerCase(Locale.ROOT).startsWith(ALIAS);
        String target = name;
        if (alias) {
            int at = wanted.indexOf('@', ALIAS.length() + 1);
            target = wanted.substring(ALIAS.length(), at < 0 ? wanted.length() : at);
            wanted = at < 0 ? "" : wanted.substring(at + 1);
        }
        return new Spec(
                target, wanted.isEmpty() ? "*" : wanted, Range.parse(wanted).orElse(null), alias);
    }

    public boolean isTag() {
        return range == null && wanted.matches("[\\w-][\\w.-]*") && !wanted.matches("(?i).*\\.(tgz|tar|tar\\.gz)");
    }

    public boolean isFromRegistry() {
        return PackageNames.isValid(name) && (range != null || isTag());
    }

    /** Only a range can be checked without the registry; anything else is met by whatever is there. */
    public boolean accepts(Manifest manifest) {
        if (alias && !name.equals(manifest.name())) {
            return false;
        }
        return range == null
                || wanted.equals("*")
                || Version.parse(manifest.version()).map(range::contains).orElse(true);
    }

    /** Leaves out the user information and query of a URL, where secrets may stand. */
    @Override
    public String toString() {
        return name + "@" + wanted.replaceFirst("//[^/]*@", "//").replaceFirst("\\?.*", "");
    }
}
