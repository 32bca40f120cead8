package dev.biu.source.settings;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names that stand for paths or for other packages. The first rule that matches counts.
 *
 * @param deduplicated the packages of which everyone gets the project's own copy
 */
public record Aliases(List<Rule> rules, List<String> deduplicated) {

    public static final Aliases NONE = new Aliases(List.of(), List.of());

    private static final Pattern REFERENCE = Pattern.compile("\\$([$&\\d])");

    /** @param replacement as for JavaScript's {@code replace}: it may hold {@code $1} and {@code $&} */
    public record Rule(Pattern find, String replacement) {}

    /** Returns what an import stands for: an absolute path, or another import. Nothing when no rule matches. */
    public Optional<String> apply(String specifier) {
        for (Rule rule : rules) {
            Matcher match = rule.find().matcher(specifier);
            if (match.find()) {
                String replacement = REFERENCE
                        .matcher(rule.replacement())
                        .replaceAll(reference -> Matcher.quoteReplacement(expand(reference.group(1), match)));
                return Optional.of(
                        specifier.substring(0, match.start()) + replacement + specifier.substring(match.end()));
            }
        }
        return Optional.empty();
    }

    private static String expand(String reference, Matcher match) {
        if (reference.equals("$")) {
            return "$";
        }
        int group = reference.equals("&") ? 0 : Integer.parseInt(reference);
        return group > match.groupCount() ? "$" + reference : Objects.requireNonNullElse(match.group(group), "");
    }
}
