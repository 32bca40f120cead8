package dev.biu.packages.lookup;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An import that can be read as a package's name and a path in it.
 *
 * @param subpath empty for the package itself
 * @param explicit whether it can mean nothing else, as {@code ~name} and {@code pkg:name}
 */
public record PackageUrl(String name, String subpath, boolean explicit) {

    private static final Pattern FORM =
            Pattern.compile("(pkg:|~|node_modules/)?((?:@[\\w.-]+/[\\w.-]|[A-Za-z0-9])[\\w.-]*)(?:/(.*))?");

    public static Optional<PackageUrl> parse(String url) {
        Matcher form = FORM.matcher(url);
        if (!form.matches()) {
            return Optional.empty();
        }
        String name = form.group(2);
        return Optional.of(new PackageUrl(
                name, form.group(3) == null ? "" : form.group(3), form.group(1) != null || name.startsWith("@")));
    }
}
