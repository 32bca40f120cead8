package dev.biu.bundle.env;

import dev.biu.api.Hooks;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in {@code %NAME%} in pages, for the names that scripts can read too. Any other stays as it is. */
record PageVariables(Map<String, String> values) implements Hooks {

    private static final Pattern NAME = Pattern.compile("%([A-Za-z_]\\w*)%");

    /** Takes the values from the constants, so that one which the user defined wins here as well. */
    static PageVariables of(Options options) {
        Map<String, String> values = new HashMap<>();
        options.get(Option.DEFINE).forEach((name, value) -> {
            if (name.startsWith("import.meta.env.") || name.startsWith("process.env.REACT_APP_")) {
                values.put(name.substring(name.lastIndexOf('.') + 1), text(value));
            }
        });
        return new PageVariables(values);
    }

    static String text(String constant) {
        try {
            return constant.startsWith("\"") ? Json.string(Json.parse(constant)) : constant.replaceAll("^'|'$", "");
        } catch (IOException e) {
            return constant;
        }
    }

    @Override
    public String transformHtml(String html, String path) {
        return NAME.matcher(html)
                .replaceAll(name -> Matcher.quoteReplacement(values.getOrDefault(name.group(1), name.group())));
    }
}
