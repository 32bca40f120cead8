package dev.biu.build.vite;

import dev.biu.io.Json;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the {@code build} script of a package.json tells Vite on its command line, since that script is what biu takes
 * the place of.
 *
 * @param mode empty when it names none; likewise {@code base}
 */
record BuildScript(boolean runsVite, String mode, String base) {

    static BuildScript of(Map<String, Object> packageJson) {
        Map<String, Object> scripts = Json.object(packageJson.get("scripts"));
        // Vue's template has "build" run "build-only" beside the type check.
        for (String name : List.of("build", "build-only")) {
            Matcher command = Pattern.compile("\\bvite build\\b([^&|;]*)").matcher(Json.string(scripts.get(name)));
            if (command.find()) {
                return new BuildScript(true, flag(command.group(1), "--mode|-m"), flag(command.group(1), "--base"));
            }
        }
        return new BuildScript(false, "", "");
    }

    private static String flag(String arguments, String names) {
        Matcher flag =
                Pattern.compile("\\s(?:" + names + ")[= ]['\"]?([^\\s'\"$]+)").matcher(arguments);
        return flag.find() ? flag.group(1) : "";
    }
}
