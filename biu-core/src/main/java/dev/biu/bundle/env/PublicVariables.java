package dev.biu.bundle.env;

import dev.biu.api.Hooks;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Json;
import dev.biu.source.Layout;
import dev.biu.source.findings.FilesRead;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The variables that a site may see, which are those with one of two prefixes.
 *
 * @param constants each as a compile-time constant, such as {@code import.meta.env.VITE_API}
 */
public record PublicVariables(Map<String, String> constants) {
    public static final PublicVariables NONE = new PublicVariables(Map.of());

    /** Reads the files of the project folder, then those of the source folder. */
    public static PublicVariables read(
            Options options, Layout layout, Map<String, String> environment, FilesRead reads) {
        String mode = mode(options);
        List<Path> files = new ArrayList<>(EnvFiles.of(layout.project(), mode));
        files.addAll(EnvFiles.of(layout.source(), mode));
        // A folder of that name is someone's Python environment.
        files.stream().filter(file -> !Files.isDirectory(file)).forEach(reads::add);
        Map<String, String> constants = new TreeMap<>();
        EnvFiles.read(files, List.of("VITE_", "REACT_APP_"), environment).forEach((name, value) -> {
            if (name.matches("[\\w$]+")) {
                constants.put(
                        (name.startsWith("VITE_") ? "import.meta.env." : "process.env.") + name, Json.quote(value));
            }
        });
        return new PublicVariables(constants);
    }

    private static String mode(Options options) {
        String named = options.get(Option.DEFINE).get("import.meta.env.MODE");
        if (named != null) {
            return PageVariables.text(named);
        }
        return options.get(Option.DEVELOPMENT) ? "development" : "production";
    }

    /** Adds the constants, of which the user's own win. */
    public Options addedTo(Options options) {
        Map<String, String> all = new TreeMap<>(constants);
        all.putAll(options.get(Option.DEFINE));
        return constants.isEmpty() ? options : options.with(Option.DEFINE, all);
    }

    /** Returns what fills in {@code %NAME%} in pages, if there are any variables. */
    public List<Hooks> pageHooks(Options options) {
        return constants.isEmpty() ? List.of() : List.of(PageVariables.of(addedTo(options)));
    }
}
