package dev.biu.syntax.css;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The elements to which a stylesheet may give {@code white-space: pre} or the like. A selector is reduced to the last
 * part that names something, and conditions are dropped, since scripts and users change them. So this matches more than
 * a browser would, and never less.
 */
public record PreformattedRules(List<Compound> compounds) {

    public static final PreformattedRules NONE = new PreformattedRules(List.of());

    private static final Pattern DECLARATION = Pattern.compile(
            "white-space(?:-collapse)?\\s*:\\s*(?:[\\w-]+\\s+)?(?:-\\w+-)?(?:pre|break-spaces|var\\()",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern GENERATED_CONTENT = Pattern.compile("::?(before|after|placeholder|marker)\\b|::-");
    private static final Pattern SIMPLE_SELECTOR =
            Pattern.compile("(^|[.#]|\\[\\s*)((?:[\\w\\-\\P{ASCII}]|\\\\\\p{XDigit}{1,6}\\s?|\\\\.)++)");
    private static final Pattern ALTERNATIVES = Pattern.compile("^&?:(?:is|where)\\(");
    private static final Compound ANYTHING = new Compound("", List.of(), List.of(), List.of());

    public static final PreformattedRules ALL = new PreformattedRules(List.of(ANYTHING));

    /** What an element must have. An empty tag stands for any. */
    public record Compound(String tag, List<String> ids, List<String> classes, List<String> attributes) {}

    /** Tells whether declarations, as in a style attribute, preserve white space. */
    public static boolean declares(String css) {
        // Looking for the hyphen first is many times faster than the regex on a large stylesheet.
        for (int i = css.indexOf('-'); i >= 0; i = css.indexOf('-', i + 1)) {
            int start = i - "white".length();
            if (css.regionMatches(true, start, "white-space", 0, "white-space".length())
                    && DECLARATION.matcher(css).region(start, css.length()).lookingAt()) {
                return true;
            }
        }
        return false;
    }

    public static PreformattedRules of(String css) {
        if (!declares(css)) {
            return NONE;
        }
        List<Compound> compounds = new ArrayList<>();
        Deque<String> selectors = new ArrayDeque<>();
        StringBuilder statement = new StringBuilder();
        int i = 0;
        while (i < css.length()) {
            char c = css.charAt(i);
            int end = Math.max(i + 1, Math.max(CssText.skipOpaque(css, i), CssText.skipBareUrl(css, i)));
            if (c == '{') {
                selectors.push(statement.toString().strip());
                statement.setLength(0);
            } else if (c == '}' || c == ';') {
                if (declares(statement.toString())) {
                    compounds.addAll(subjects(List.copyOf(selectors)));
                }
                statement.setLength(0);
                if (c == '}') {
                    selectors.poll();
                }
            } else if (!css.startsWith("/*", i)) {
                statement.append(css, i, end);
            }
            i = end;
        }
        return new PreformattedRules(compounds.stream().distinct().toList());
    }

    public PreformattedRules and(PreformattedRules other) {
        List<Compound> all = new ArrayList<>(compounds);
        all.addAll(other.compounds);
        return new PreformattedRules(all);
    }

    /** Returns rules that no longer ask for some classes and attributes. */
    public PreformattedRules without(Predicate<String> names) {
        return new PreformattedRules(compounds.stream()
                .map(compound -> new Compound(
                        compound.tag(),
                        compound.ids(),
                        compound.classes().stream().filter(names.negate()).toList(),
                        compound.attributes().stream().filter(names.negate()).toList()))
                .toList());
    }

    /** Tells whether a rule matches every element, even one whose tags are not written. */
    public boolean matchesDocument() {
        return compounds.stream()
                .anyMatch(compound -> List.of("", "html", "body").contains(compound.tag())
                        && compound.ids().isEmpty()
                        && compound.classes().isEmpty()
                        && compound.attributes().isEmpty());
    }

    public boolean matches(String tag, Predicate<String> hasAttribute, Function<String, String> attribute) {
        for (Compound compound : compounds) {
            if ((compound.tag().isEmpty() || compound.tag().equals(tag))
                    && compound.attributes().stream().allMatch(hasAttribute)
                    && holdsAll(attribute.apply("id"), compound.ids())
                    && holdsAll(attribute.apply("class"), compound.classes())) {
                return true;
            }
        }
        return false;
    }

    /** Letter case is ignored, as it is in quirks mode. */
    private static boolean holdsAll(String value, List<String> names) {
        return names.isEmpty()
                || List.of(value.toLowerCase(Locale.ROOT).split("\\s+")).containsAll(names);
    }

    /** @param nesting the selectors around a declaration, innermost first */
    private static List<Compound> subjects(List<String> nesting) {
        if (nesting.isEmpty()) {
            return List.of(ANYTHING);
        }
        List<String> outer = nesting.subList(1, nesting.size());
        if (nesting.get(0).startsWith("@")) {
            return subjects(outer);
        }
        List<Compound> subjects = new ArrayList<>();
        for (String selector : CssText.split(nesting.get(0), ",")) {
            if (!selector.equals(",") && !GENERATED_CONTENT.matcher(selector).find()) {
                subjects.addAll(subject(selector, outer));
            }
        }
        return subjects;
    }

    /** White space is inherited, so an ancestor can stand in for a part that names nothing. A sibling cannot. */
    private static List<Compound> subject(String selector, List<String> outer) {
        List<String> parts = CssText.split(selector, " \t\r\n>+~");
        for (int i = parts.size() - 1; i >= 0; i--) {
            String part = parts.get(i);
            if (part.equals("+") || part.equals("~")) {
                return List.of(ANYTHING);
            }
            Compound compound = compound(part);
            if (!compound.equals(ANYTHING)) {
                return List.of(compound);
            }
            Matcher alternatives = ALTERNATIVES.matcher(part);
            if (alternatives.find()) {
                String first = CssText.split(part.substring(part.indexOf(':') + 1), ":")
                        .get(0);
                return subjects(List.of(first.substring(first.indexOf('(') + 1).replaceFirst("\\)$", "")));
            }
        }
        return subjects(outer);
    }

    private static Compound compound(String part) {
        String tag = "";
        List<String> ids = new ArrayList<>();
        List<String> classes = new ArrayList<>();
        List<String> attributes = new ArrayList<>();
        // Pseudo-classes and the values of attributes are conditions.
        String names = CssText.split(part, ":").get(0).replaceAll("(?<!\\\\)[~|^$*]?=.*", "");
        for (Matcher match = SIMPLE_SELECTOR.matcher(names); match.find(); ) {
            String name = CssText.unescape(match.group(2)).toLowerCase(Locale.ROOT);
            switch (match.group(1).strip()) {
                case "#" -> ids.add(name);
                case "." -> classes.add(name);
                case "[" -> attributes.add(name);
                default -> tag = name;
            }
        }
        return new Compound(tag, ids, classes, attributes);
    }
}
