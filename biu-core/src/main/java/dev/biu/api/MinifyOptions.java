package dev.biu.api;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * What minifying does.
 *
 * @param steps the steps that are on
 * @param keepWhitespace CSS selectors of elements whose white space stays
 */
public record MinifyOptions(Set<Step> steps, List<String> keepWhitespace) {

    /** Every step that cannot change how a page looks or behaves. */
    public static final MinifyOptions DEFAULT =
            new MinifyOptions(EnumSet.range(Step.HTML, Step.REMOVE_COMMENTS), List.of());

    /** Copies the collections. */
    public MinifyOptions {
        steps = Set.copyOf(steps);
        keepWhitespace = List.copyOf(keepWhitespace);
    }

    /** Returns these options with one step turned on or off. */
    public MinifyOptions with(Step step, boolean on) {
        Set<Step> changed = EnumSet.noneOf(Step.class);
        changed.addAll(steps);
        if (on) {
            changed.add(step);
        } else {
            changed.remove(step);
        }
        return new MinifyOptions(changed, keepWhitespace);
    }

    @Override
    public String toString() {
        return steps.stream().sorted().toList() + " " + keepWhitespace;
    }

    /** One thing that minifying can do. */
    public enum Step {
        /** Minify pages at all. */
        HTML,
        /** Minify stylesheets and style elements. */
        CSS,
        /** Minify scripts, inline ones too. */
        JS,
        /** Minify {@code html}, {@code svg} and {@code css} template literals. */
        TEMPLATE_LITERALS,
        /** Shrink white space in pages. */
        COLLAPSE_WHITESPACE,
        /** Remove comments from pages. */
        REMOVE_COMMENTS,
        /** Remove attributes that state a default, such as {@code type="text"}. */
        REMOVE_REDUNDANT_ATTRIBUTES,
        /** Remove {@code type="text/javascript"}. */
        REMOVE_SCRIPT_TYPE_ATTRIBUTES,
        /** Remove {@code type="text/css"}. */
        REMOVE_STYLE_LINK_TYPE_ATTRIBUTES,
        /** Write the doctype as {@code <!doctype html>}. */
        USE_SHORT_DOCTYPE,
        /** Also rename and rewrite in classic scripts, which other scripts may notice. */
        CLASSIC
    }
}
