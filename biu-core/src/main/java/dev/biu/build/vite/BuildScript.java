package dev.biu.build.vite;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Json;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the {@code build} script of a package.json tells Vite, on its command line and through variables, since that
 * script is what biu takes the place of.
 *
 * @param mode empty when it names none; likewise {@code base}
 * @param variables what npm and the script add to the environment
 * @param ignored the flags and commands that would change the site, and that biu does not follow
 * @param undecided the scripts among which biu cannot choose, where none is named build
 * @param run the text of each script that npm would run, by name
 * @param replaced the script whose builds are biu's work, or are among the {@code ignored}; empty when there is none
 */
record BuildScript(
        boolean runsVite,
        String mode,
        String base,
        boolean sourceMaps,
        Map<String, String> variables,
        List<String> ignored,
        List<String> undecided,
        Map<String, String> run,
        String replaced) {

    static final BuildScript NONE = new BuildScript(false, "", "", false, Map.of(), List.of(), List.of(), Map.of(), "");

    private static final List<String> CONFIG_FLAGS = List.of("-c", "--config");

    /** Compiled only for a project that has a package.json. */
    private static final class Syntax {
        static final Pattern COMMAND = Pattern.compile("\\b(vite|react-scripts)(?:\\.js)? build\\b([^&|;]*)");
        static final Pattern ASSIGNMENT = Pattern.compile(
                "(?<!\\S)([A-Za-z_]\\w*)=((?:\"[^\"]*\"|'[^']*'|`[^`]*`|\\$\\([^)]*\\)|[^\\s&|;\"'`])*+)");
        static final Pattern RUN =
                Pattern.compile("(?<!\\S)(?:npm run|yarn|pnpm|bun run|run-[sp]|npm-run-all)\\s([^&|;]*)");
        static final Pattern QUOTED = Pattern.compile("'([^']*)'|\"([^\"]*)\"|[^'\"]+");
        static final Pattern NOT_FOLLOWED =
                Pattern.compile("\\s(--(?:config|target|assetsDir|minify|manifest|ssr)|-c)(?![\\w-])");
    }

    /** @param hasNamedConfig whether the user has told biu which config to take */
    static BuildScript of(Map<String, Object> packageJson, Map<String, String> environment, boolean hasNamedConfig) {
        Map<String, Object> scripts = Json.object(packageJson.get("scripts"));
        Set<String> names = new LinkedHashSet<>();
        List<String> candidates = candidates(scripts);
        follow(candidates.size() == 1 ? candidates.get(0) : "build", scripts, names);
        Map<String, String> run = new LinkedHashMap<>();
        names.forEach(name -> run.put(name, Json.string(scripts.get(name))));
        // Vue's template has "build" run "build-only" beside the type check.
        follow("build-only", scripts, names);
        for (String name : names) {
            String text = Json.string(scripts.get(name));
            Matcher command = Syntax.COMMAND.matcher(text);
            if (command.find()) {
                String arguments = command.group(2);
                boolean runsVite = command.group(1).equals("vite");
                List<String> ignored = new ArrayList<>();
                Map<String, String> variables = npmVariables(packageJson, name);
                assign(text.substring(0, command.start()), environment, variables, ignored);
                Syntax.NOT_FOLLOWED.matcher(arguments).results().forEach(flag -> ignored.add(flag.group(1)));
                ignored.removeIf(flag -> hasNamedConfig && CONFIG_FLAGS.contains(flag));
                while (command.find()) {
                    ignored.add("the further \"" + command.group().strip() + "\"");
                }
                return new BuildScript(
                        runsVite,
                        flag(arguments, "--mode|-m"),
                        flag(arguments, "--base"),
                        arguments.contains(" --sourcemap")
                                && !flag(arguments, "--sourcemap").equals("false"),
                        variables,
                        ignored,
                        List.of(),
                        run,
                        name);
            }
        }
        List<String> undecided = candidates.size() > 1 ? candidates : List.of();
        return new BuildScript(false, "", "", false, npmVariables(packageJson, "build"), List.of(), undecided, run, "");
    }

    /** Many projects have no script named build, but one for each stage. Returns those that may be the one to follow. */
    private static List<String> candidates(Map<String, Object> scripts) {
        if (scripts.containsKey("build") || scripts.containsKey("build-only")) {
            return List.of("build");
        }
        List<String> building = scripts.keySet().stream()
                .filter(name -> name.matches("build\\W.*")
                        && Syntax.COMMAND
                                .matcher(Json.string(scripts.get(name)))
                                .find())
                .toList();
        return building.stream()
                .filter(name -> name.matches("build\\W(pro|prod|production)"))
                .findFirst()
                .map(List::of)
                .orElse(building);
    }

    /** The server and the watcher stand for another script, so only what npm itself sets is left. */
    BuildScript forDevelopment(Map<String, Object> packageJson) {
        return new BuildScript(
                runsVite, "", "", false, npmVariables(packageJson, "dev"), List.of(), List.of(), Map.of(), "");
    }

    BuildScript inMode(String chosen) {
        return new BuildScript(runsVite, chosen, base, sourceMaps, variables, ignored, List.of(), run, replaced);
    }

    Map<String, String> addedTo(Map<String, String> environment) {
        return variables.isEmpty() ? environment : merged(environment, variables);
    }

    List<Diagnostic> warnings(Path manifest) {
        if (!undecided.isEmpty()) {
            return List.of(Diagnostic.warning("There is no script named build, and biu follows none of "
                            + String.join(", ", undecided) + ". It builds in the mode production.")
                    .at(Location.of(manifest))
                    .withRemedy(
                            "Add a build script that runs one of them, or define import.meta.env.MODE in the POM."));
        }
        List<Diagnostic> warnings = new ArrayList<>();
        for (String part : ignored) {
            warnings.add(Diagnostic.warning("biu does not honour " + part + " in the build script.")
                    .at(Location.of(manifest))
                    .withRemedy(
                            CONFIG_FLAGS.contains(part)
                                    ? "Name that file in the parameter viteConfig."
                                    : "Give it in the config or the POM, and take it out of the script."));
        }
        run.forEach((name, text) -> {
            for (String command : OtherCommands.in(text, run.keySet())) {
                if (!name.equals(replaced) || !Syntax.COMMAND.matcher(command).find()) {
                    warnings.add(Diagnostic.warning("biu does not run \"" + command + "\" of the " + name + " script.")
                            .at(Location.of(manifest))
                            .withRemedy("If the site needs what it makes, commit that or have Maven run it."
                                    + " Then take it out of the script."));
                }
            }
        });
        return warnings;
    }

    /** To {@code run-s}, a word such as {@code build:*} means several scripts. */
    private static boolean standsFor(String word, String script) {
        if (!word.endsWith(":*") && !word.endsWith(":**")) {
            return word.equals(script);
        }
        String stem = word.substring(0, word.lastIndexOf(':') + 1);
        return script.startsWith(stem) && (word.endsWith("**") || script.indexOf(':', stem.length()) < 0);
    }

    /** Adds a script, those that it runs by name, and those that npm runs before and after it. */
    private static void follow(String name, Map<String, Object> scripts, Set<String> names) {
        if (scripts.containsKey(name) && names.add(name)) {
            for (Matcher run = Syntax.RUN.matcher(Json.string(scripts.get(name))); run.find(); ) {
                for (String word : run.group(1).split("[\\s\"']+", -1)) {
                    for (String script : scripts.keySet()) {
                        if (standsFor(word, script)) {
                            follow(script, scripts, names);
                        }
                    }
                }
            }
            follow("pre" + name, scripts, names);
            follow("post" + name, scripts, names);
        }
    }

    private static Map<String, String> npmVariables(Map<String, Object> packageJson, String script) {
        Map<String, String> variables = new HashMap<>(Map.of("npm_lifecycle_event", script));
        for (String field : List.of("name", "version")) {
            if (packageJson.get(field) instanceof String value) {
                variables.put("npm_package_" + field, value);
            }
        }
        return variables;
    }

    /** Follows the {@code NAME=value} before the command, with {@code cross-env} or without, and any exported earlier. */
    private static void assign(
            String before, Map<String, String> environment, Map<String, String> variables, List<String> ignored) {
        Matcher assignment = Syntax.ASSIGNMENT.matcher(before);
        String commands = Syntax.ASSIGNMENT
                .matcher(before)
                .replaceAll(found -> "=".repeat(found.group().length()));
        while (assignment.find()) {
            boolean reachesVite = commands.substring(assignment.end()).matches("[^&|;]*")
                    || commands.substring(0, assignment.start()).matches("(?s)(.*[\\s&;])?(export|set)[\\s=]+");
            if (reachesVite && assignment.group(2).matches("(?s)(?!').*(`|\\$\\().*")) {
                ignored.add("the command that sets " + assignment.group(1));
            } else if (reachesVite) {
                variables.put(assignment.group(1), value(assignment.group(2), merged(environment, variables)));
            }
        }
    }

    private static String value(String written, Map<String, String> environment) {
        return Syntax.QUOTED
                .matcher(written)
                .replaceAll(part -> Matcher.quoteReplacement(
                        part.group(1) != null
                                ? part.group(1)
                                : EnvFiles.expand(part.group(2) != null ? part.group(2) : part.group(), environment)));
    }

    private static Map<String, String> merged(Map<String, String> environment, Map<String, String> added) {
        Map<String, String> all = new HashMap<>(environment);
        all.putAll(added);
        return all;
    }

    private static String flag(String arguments, String names) {
        Matcher flag =
                Pattern.compile("\\s(?:" + names + ")[= ]['\"]?([^\\s'\"$]+)").matcher(arguments);
        return flag.find() ? flag.group(1) : "";
    }
}
