package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluator;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * One element of the plugin's configuration, with its expressions evaluated.
 *
 * @param path the parameter and the elements down to this one, for messages
 * @param text empty when the element has none, or has children
 * @param children its elements, and below a parameter its attributes too
 */
record Setting(String path, String name, String text, List<Setting> children) {

    private static final List<String> KEYS = List.of("name", "key", "path", "prefix", "extension");
    private static final List<String> VALUES = List.of("value", "target", "url", "loader");

    static Setting of(PlexusConfiguration parameter, ExpressionEvaluator evaluator) {
        return of(parameter, parameter.getName(), evaluator);
    }

    private static Setting of(PlexusConfiguration xml, String path, ExpressionEvaluator evaluator) {
        List<Setting> children = new ArrayList<>();
        for (String name : xml.getAttributeNames()) {
            if (!isMavens(name)) {
                children.add(new Setting(
                        path + "." + name, name, evaluate(xml.getAttribute(name, ""), evaluator), List.of()));
            }
        }
        for (PlexusConfiguration child : xml.getChildren()) {
            children.add(of(child, path + "." + child.getName(), evaluator));
        }
        String text = xml.getChildCount() == 0 ? evaluate(xml.getValue(""), evaluator) : "";
        return new Setting(path, xml.getName(), text, List.copyOf(children));
    }

    /** Maven puts attributes of its own on parameters, and users steer merging with combine.*. */
    private static boolean isMavens(String attribute) {
        return attribute.equals("implementation")
                || attribute.equals("default-value")
                || attribute.startsWith("combine.")
                || attribute.startsWith("xml");
    }

    static String evaluate(@Nullable String expression, ExpressionEvaluator evaluator) {
        try {
            Object value = expression == null ? null : evaluator.evaluate(expression);
            return value == null ? "" : value.toString().strip();
        } catch (ExpressionEvaluationException e) {
            throw new BiuException(Diagnostic.error("Cannot evaluate " + expression + ": " + e.getMessage()), e);
        }
    }

    boolean isEmpty() {
        return text.isEmpty() && children.isEmpty();
    }

    /** Returns the text of an element that must have nothing else. */
    String plainText() {
        if (!children.isEmpty()) {
            throw invalid("<" + children.get(0).name + ">", "text");
        }
        return text;
    }

    /** Returns the items of a list in which a comma separates nothing: its elements, or its lines. */
    List<String> items() {
        Stream<String> items =
                children.isEmpty() ? text.lines() : children.stream().map(Setting::plainText);
        return items.map(String::strip).filter(item -> !item.isEmpty()).toList();
    }

    /** Returns the children of an element that must have no text. */
    List<Setting> elements() {
        if (!text.isEmpty()) {
            throw invalid(text, "nested elements");
        }
        return children;
    }

    /** Reads entries written as an element named after the key, or as an element that holds a name and a value. */
    Map<String, String> pairs() {
        Map<String, String> pairs = new LinkedHashMap<>();
        for (Setting entry : elements()) {
            if (entry.children.isEmpty()) {
                pairs.put(entry.name, entry.text);
            } else {
                entry.allowOnly(Stream.concat(KEYS.stream(), VALUES.stream()).toList());
                pairs.put(
                        entry.firstOf(KEYS).orElseThrow(() -> entry.missing("name")),
                        entry.firstOf(VALUES).orElse(entry.text));
            }
        }
        return pairs;
    }

    boolean flag() {
        if (!plainText().matches("(?i)true|false")) {
            throw invalid(text, "true or false");
        }
        return Boolean.parseBoolean(text);
    }

    Optional<Setting> child(String childName) {
        return children.stream()
                .filter(child -> child.name.equals(childName) && !child.isEmpty())
                .findFirst();
    }

    Optional<String> optional(String childName) {
        return child(childName).map(Setting::plainText);
    }

    String required(String childName) {
        return optional(childName).orElseThrow(() -> missing(childName));
    }

    /** Refuses other children, so that a misspelt one is not passed over in silence. */
    void allowOnly(List<String> names) {
        for (Setting child : children) {
            if (!names.contains(child.name)) {
                throw invalid("<" + child.name + ">", "the elements " + String.join(", ", names));
            }
        }
    }

    /** As {@link #allowOnly}, for an element that has no text form. */
    void requireElements(List<String> names) {
        if (!text.isEmpty()) {
            throw invalid(text, "the elements " + String.join(", ", names));
        }
        allowOnly(names);
    }

    private Optional<String> firstOf(List<String> names) {
        return names.stream().flatMap(each -> optional(each).stream()).findFirst();
    }

    private BiuException missing(String childName) {
        return new BiuException(Diagnostic.error("The parameter " + path + " needs the element <" + childName + ">."));
    }

    private BiuException invalid(String value, String allowed) {
        return new BiuException(Diagnostic.error(
                "Invalid value \"" + value + "\" for the parameter " + path + ". Allowed: " + allowed + "."));
    }
}
