package dev.biu.api;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds a front end that was made for another tool, from which the defaults of some options follow. */
final class FrontEndFolders {

    private static final List<String> PLACES = List.of("src/main/frontend", "src/main/webui", "frontend", "");
    /** In the order in which Vite tries them. */
    private static final List<String> CONFIG_ENDINGS = List.of("js", "mjs", "ts", "cjs", "mts", "cts");

    private static final List<String> TOOLS = List.of(
            "vite build",
            "\"react-scripts\"",
            "\"@angular/core\"",
            "\"@vue/cli-service\"",
            "\"next\"",
            "\"nuxt\"",
            "\"astro\"");

    private FrontEndFolders() {}

    static Optional<Path> viteConfig(Options options) {
        for (Path folder : places(options)) {
            for (String ending : CONFIG_ENDINGS) {
                Path file = folder.resolve("vite.config." + ending);
                if (Files.isRegularFile(file)) {
                    return Optional.of(file);
                }
            }
        }
        return Optional.empty();
    }

    /** Returns the folder of the Vite config, or else the first whose package.json names a tool that biu knows of. */
    static Optional<Path> root(Options options) {
        Optional<Path> config = options.get(Option.VITE_CONFIG);
        if (config.isPresent() || options.isSet(Option.VITE_CONFIG)) {
            return config.map(Path::getParent);
        }
        for (Path folder : places(options)) {
            if (folder.endsWith(PLACES.get(0)) || namesTool(folder.resolve("package.json"))) {
                return Optional.of(folder);
            }
        }
        return Optional.empty();
    }

    private static List<Path> places(Options options) {
        if (options.isSet(Option.SOURCE_DIRECTORY)) {
            return List.of(options.get(Option.SOURCE_DIRECTORY));
        }
        List<Path> folders = new ArrayList<>();
        for (String place : PLACES) {
            Path folder = options.projectDirectory().resolve(place);
            // Beside biu's own folder, another front end is another tool's business.
            boolean isOther =
                    !place.isEmpty() && !folders.isEmpty() && folders.get(0).endsWith(PLACES.get(0));
            if (!isOther && Files.isDirectory(folder)) {
                folders.add(folder);
            }
        }
        return folders;
    }

    private static boolean namesTool(Path packageJson) {
        try {
            String text =
                    Files.isRegularFile(packageJson) ? Files.readString(packageJson, StandardCharsets.ISO_8859_1) : "";
            boolean hasPage = Files.isRegularFile(packageJson.resolveSibling("index.html"));
            for (String tool : TOOLS) {
                if (text.contains(tool) && (hasPage || !tool.startsWith("vite"))) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            return false; // reported by the step that needs the file
        }
    }
}
