package dev.biu.build.vite;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The frameworks whose projects only their own tools can build. */
final class OtherTools {

    /** @param signs files of which one stands beside the package.json of such a project */
    private record Tool(String name, String packageName, List<String> signs) {}

    private static final List<Tool> ALL = List.of(
            new Tool("Angular", "@angular/core", List.of("angular.json", "project.json", "src/app")),
            new Tool("Vue CLI", "@vue/cli-service", List.of("public/index.html", "vue.config.js")),
            new Tool("Next.js", "next", List.of("app", "pages", "src/app", "src/pages")),
            new Tool("Nuxt", "nuxt", List.of("nuxt.config.ts", "nuxt.config.js")),
            new Tool("Astro", "astro", List.of("src/pages")));

    private OtherTools() {}

    /** @throws BiuException for a folder that holds such a project */
    static void refuse(Path folder, Set<String> declared) {
        for (Tool tool : ALL) {
            if (declared.contains(tool.packageName())
                    && tool.signs().stream().anyMatch(sign -> Files.exists(folder.resolve(sign)))) {
                throw new BiuException(refusal(tool.name(), folder.resolve("package.json")));
            }
        }
    }

    static Diagnostic refusal(String tool, Path file) {
        return Diagnostic.error("This project is made with " + tool + ", which biu cannot build.")
                .at(Location.of(file))
                .withRemedy(
                        "Keep building it with its own tools, and set viteConfig to false so that biu leaves it alone.");
    }
}
