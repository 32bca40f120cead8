package dev.biu.pipeline;

import dev.biu.api.BiuException;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.syntax.html.Selection;
import java.util.Map;

/** Completes the options from environment variables, and checks what the options cannot check themselves. */
final class Environment {

    private Environment() {}

    static Options apply(Options given, Map<String, String> variables) {
        Options options = fill(given, Option.EXCLUDED, "BIU_EXCLUDED", variables);
        options = fill(options, Option.ASSET_EXTENSIONS, "BIU_ASSETS_EXTS", variables);
        options.get(Option.EXCLUDE_SELECTORS).forEach(selector -> Selection.check("excludeSelectors", selector));
        options.get(Option.SOURCES).forEach(rule -> Selection.check("sources.selector", rule.selector()));
        options.get(Option.MINIFY_OPTIONS)
                .keepWhitespace()
                .forEach(selector -> Selection.check("minifyOptions.keepWhitespace", selector));
        return options;
    }

    private static Options fill(Options options, Option<?> option, String variable, Map<String, String> variables) {
        String value = variables.getOrDefault(variable, "");
        try {
            return options.isSet(option) || value.isBlank() ? options : options.withText(option, value);
        } catch (BiuException e) {
            throw new BiuException(
                    e.diagnostics()
                            .get(0)
                            .withRemedy("The value comes from the environment variable " + variable + "."),
                    e);
        }
    }
}
