package dev.biu.build.vite;

import dev.biu.api.Hooks;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Json;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.Scanner.Listing;
import dev.biu.source.settings.ToolSettings;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * How a project is to be built, with what its own tools were told.
 *
 * @param options the user's, completed from the config and the {@code .env} files
 * @param hooks what is done to pages before their references are read
 * @param arrangement turns a scan into the files that count
 */
public record Setup(Options options, ToolSettings settings, List<Hooks> hooks, UnaryOperator<Listing> arrangement) {

    public static Setup plain(Options options) {
        return new Setup(
                options, ToolSettings.none(Layout.real(options.projectDirectory())), List.of(), listing -> listing);
    }

    public Listing scan(Layout layout) {
        return arrangement.apply(Scanner.scan(layout));
    }

    /** Adds constants, of which the user's own win. */
    static Options define(Options options, Map<String, String> constants) {
        Map<String, String> all = new TreeMap<>(constants);
        all.putAll(options.get(Option.DEFINE));
        return options.with(Option.DEFINE, all);
    }

    /** Returns variables as constants below a name such as {@code import.meta.env}. */
    static Map<String, String> constants(String owner, Map<String, String> variables) {
        Map<String, String> constants = new TreeMap<>();
        variables.forEach((name, value) -> {
            if (name.matches("[A-Za-z_$][\\w$]*")) {
                constants.put(owner + "." + name, Json.quote(value));
            }
        });
        return constants;
    }

    static <T> Options unlessSet(Options options, Option<T> option, T value) {
        return options.isSet(option) ? options : options.with(option, value);
    }
}
