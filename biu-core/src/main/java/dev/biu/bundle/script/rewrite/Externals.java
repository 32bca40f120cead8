package dev.biu.bundle.script.rewrite;

import dev.biu.engine.esbuild.Job;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The imports that stay as written: those that the user listed, and the names of import maps. */
public final class Externals {

    private static final String WEB_JARS = "^/webjars/";

    /** esbuild would bundle a copy of such a module into each importer. */
    private static final String DATA_SCRIPTS = "^data:(?:text|application)/javascript";

    private final List<String> filters;
    private final Pattern pattern;

    /** A listed name covers its subpaths and may hold {@code *}; a mapped name is exact unless it ends in a slash. */
    public Externals(Collection<String> listed, Collection<String> mapped) {
        this.filters = Stream.of(
                        Stream.of(WEB_JARS, DATA_SCRIPTS),
                        listed.stream().map(name -> "^" + wildcards(name) + (name.endsWith("/") ? "" : "([/?#]|$)")),
                        mapped.stream().sorted().map(name -> "^" + Job.literal(name) + (name.endsWith("/") ? "" : "$")))
                .flatMap(group -> group)
                .toList();
        this.pattern = Pattern.compile(String.join("|", filters));
    }

    private static String wildcards(String name) {
        return String.join(
                ".*", Arrays.stream(name.split("\\*", -1)).map(Job::literal).toList());
    }

    public boolean matches(String specifier) {
        return pattern.matcher(specifier).find();
    }

    /** Returns the alternatives that a resolve filter needs. */
    public List<String> filters() {
        return filters;
    }
}
