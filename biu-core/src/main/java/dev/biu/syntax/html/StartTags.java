package dev.biu.syntax.html;

import dev.biu.api.MinifyOptions.Step;
import java.util.Map;
import java.util.Set;

/** Minifies one start tag. Names keep their letter case and values their quotes. */
final class StartTags {

    private static final Map<String, String> DEFAULTS = Map.of(
            "input type", "text",
            "button type", "submit",
            "form method", "get",
            "area shape", "rect",
            "script language", "javascript",
            "link media", "all",
            "style media", "all");

    private StartTags() {}

    static String minify(String html, Token tag, Set<Step> steps) {
        String written = html.substring(tag.start(), tag.end());
        if (Expressions.areIn(written)) {
            return written;
        }
        boolean collapses = steps.contains(Step.COLLAPSE_WHITESPACE);
        int previousEnd = tag.start() + 1 + tag.name().length();
        StringBuilder out = new StringBuilder().append(html, tag.start(), previousEnd);
        boolean endsUnquoted = false;
        for (Attribute attribute : tag.attributes()) {
            String gap = html.substring(previousEnd, attribute.start());
            previousEnd = attribute.end();
            if (!isDropped(tag, attribute, steps)) {
                // A slash can be all that keeps two attributes apart, as in <a b / =c>.
                out.append(gap.isEmpty() || (collapses && gap.isBlank()) ? " " : gap);
                out.append(html, attribute.start(), attribute.end());
                endsUnquoted = attribute.hasValue() && attribute.valueEnd() == attribute.end();
            }
        }
        if (!collapses) {
            return out.append(html, previousEnd, tag.end()).toString();
        }
        return out.append(tag.selfClosing() ? (endsUnquoted ? " />" : "/>") : ">")
                .toString();
    }

    private static boolean isDropped(Token tag, Attribute attribute, Set<Step> steps) {
        String name = attribute.name();
        if (steps.contains(Step.REMOVE_REDUNDANT_ATTRIBUTES)
                && tag.keyword(name).equals(DEFAULTS.get(tag.name() + " " + name))) {
            return true;
        }
        if (!name.equals("type")) {
            return false;
        }
        return switch (tag.name()) {
            case "script" ->
                steps.contains(Step.REMOVE_SCRIPT_TYPE_ATTRIBUTES) && ScriptType.of(tag) == ScriptType.CLASSIC;
            case "style", "link" ->
                steps.contains(Step.REMOVE_STYLE_LINK_TYPE_ATTRIBUTES)
                        && tag.keyword(name).equals("text/css");
            default -> false;
        };
    }
}
