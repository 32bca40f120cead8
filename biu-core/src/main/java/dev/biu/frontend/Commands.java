package dev.biu.frontend;

import dev.biu.source.SitePaths;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the shell lines and programs of a run. It knows a few, and anything else may depend on whatever it likes. */
final class Commands {
    private static final Pattern SUBSTITUTION = Pattern.compile("\\$\\(([^()]*)\\)|`([^`]*)`");
    private static final Pattern SEPARATOR = Pattern.compile("\"[^\"]*\"|'[^']*'|(&&|\\|\\||[;|\\n]|&(?![\\d>]))");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{?([A-Za-z_]\\w*)|%(\\w+)%");
    private static final Set<String> MANAGERS = Set.of("npm", "npx", "pnpm", "pnpx", "yarn", "bun");
    private static final Set<String> SHELLS = Set.of("sh", "bash", "cmd");

    /** These read only what their arguments name, or ask about the clock and the machine. */
    private static final Set<String> PLAIN = Set.of(
            "node", "echo", "printf", "rm", "rmdir", "mkdir", "cp", "mv", "cd", "true", "false", "exit", "test", "[",
            "touch", "cat", "sed", "date", "set", "export", "del", "copy", "ls", "gzip", "ldd", "getconf", "uname",
            "command", "tput");

    /** biu asks these again, so none may change anything. */
    private static final Pattern GIT_QUESTION = Pattern.compile("(?s)(--no-pager )?("
            + "(rev-parse|describe|log|status|show|rev-list|diff|ls-files|name-rev|show-ref|version|--version)(?!.*--output).*"
            + "|(branch|tag|config|remote)( (-v|-r|-a|-l|--show-current|--list|--get|--points-at|--contains|get-url)( .*)?)?"
            + "|symbolic-ref( --short| -q)* HEAD)");

    /** Each is a folder and the arguments. */
    final Set<List<String>> git = new LinkedHashSet<>();

    final Set<String> variables = new TreeSet<>();

    /** What the arguments would name if they were paths. */
    final Set<Path> paths = new LinkedHashSet<>();

    /** The files that a shell replaces. */
    final Set<Path> outputs = new HashSet<>();

    /** Why the run cannot be accounted for. */
    final Set<String> unknown = new TreeSet<>();

    /** Whether it runs Windows' own {@code copy}. */
    boolean copies;

    private final Path installRoot;
    private final Set<List<String>> visited = new HashSet<>();

    Commands(Path installRoot) {
        this.installRoot = installRoot;
    }

    /** Reads a script with its hooks, and all that it names. */
    void script(Path folder, String name) {
        Map<String, String> scripts = Script.allIn(folder);
        for (String each : List.of("pre" + name, name, "post" + name)) {
            Optional.ofNullable(scripts.get(each)).ifPresent(command -> line(folder, command));
        }
    }

    void line(Path folder, String line) {
        if (!visited.add(List.of(folder.toString(), line))) {
            return;
        }
        VARIABLE.matcher(line).results().forEach(found -> variables.add(firstGroup(found)));
        SUBSTITUTION.matcher(line).results().forEach(found -> line(folder, firstGroup(found)));
        String rest = SUBSTITUTION.matcher(line).replaceAll("");
        Path at = folder;
        int start = 0;
        for (Matcher separator = SEPARATOR.matcher(rest + ";"); separator.find(); ) {
            if (separator.group(1) != null) {
                at = command(
                        at,
                        Script.words(rest.substring(start, separator.start()).replaceAll("^[\\s(]+|[\\s)]+$", "")));
                start = separator.end();
            }
        }
    }

    /** Returns the folder in which the next command runs. */
    Path command(Path folder, List<String> given) {
        List<String> words = new ArrayList<>(given);
        while (!words.isEmpty() && words.get(0).matches("(?s)\\w+=.*|export|set|env|exec")) {
            String word = words.remove(0);
            if (word.startsWith("NODE_OPTIONS=") && !word.contains("$NODE_OPTIONS")) {
                unknown.add("it replaces NODE_OPTIONS, through which biu watches what it reads");
            }
        }
        if (words.isEmpty()) {
            return folder;
        }
        String program = SitePaths.fileName(words.get(0).replace('\\', '/')).replaceFirst("(?i)\\.(exe|cmd)$", "");
        List<String> arguments = words.subList(1, words.size());
        for (int i = 0; i < arguments.size(); i++) {
            if (arguments.get(i).matches(">[^>&]*")) {
                boolean isApart = arguments.get(i).length() == 1 && i + 1 < arguments.size();
                resolve(
                                folder,
                                isApart
                                        ? arguments.get(i + 1)
                                        : arguments.get(i).substring(1))
                        .ifPresent(outputs::add);
            }
        }
        if (program.equals("git")) {
            git(folder, arguments);
        } else if (SHELLS.contains(program)
                && arguments.size() > 1
                && arguments.get(arguments.size() - 2).matches("[-/]c")) {
            line(folder, arguments.get(arguments.size() - 1));
        } else {
            copies |= program.equals("copy");
            if (!isKnown(folder, program, words)) {
                unknown.add("it runs " + program);
            }
            arguments.forEach(argument -> argument(folder, argument));
        }
        return program.equals("cd") && arguments.size() == 1
                ? resolve(folder, arguments.get(0)).orElse(folder)
                : folder;
    }

    private boolean isKnown(Path folder, String program, List<String> words) {
        if (MANAGERS.contains(program)) {
            String verb = words.size() > 1 ? words.get(1) : "install";
            // Bun can also run a file itself, and then no Node.js is there to watch.
            boolean runsFile =
                    program.equals("bun") && words.stream().anyMatch(word -> word.matches("--bun|.*\\.[cm]?[jt]sx?"));
            return !runsFile && !verb.matches("i|ci|install|add|dlx|view|audit|outdated|update");
        }
        // On Windows, Vite asks "net use" which drives are on the network.
        if (PLAIN.contains(program)
                || words.equals(List.of("net", "use"))
                || words.get(0).replace('\\', '/').contains("node_modules/")) {
            return true;
        }
        for (Path at = folder; at != null && (at.equals(folder) || at.startsWith(installRoot)); at = at.getParent()) {
            Path bin = at.resolve("node_modules/.bin");
            if (resolve(bin, program).filter(Files::exists).isPresent()) {
                return true;
            }
        }
        return false;
    }

    /** A runner such as npm-run-all takes the names of scripts, also as globs. */
    private void argument(Path folder, String argument) {
        String name = argument.replaceFirst("^(npm|pnpm|yarn):", "");
        for (String script : Script.allIn(folder).keySet()) {
            if (script.equals(name)
                    || (name.endsWith("*") && name.contains(":") && script.startsWith(name.replace("*", "")))) {
                script(folder, script);
            }
        }
        for (String part : argument.replaceFirst("^\\d?[<>]+", "").split("[=\\s]")) {
            if (!part.isEmpty() && !part.startsWith("-") && part.indexOf('$') < 0) {
                resolve(folder, References.beforeWildcard(part)).ifPresent(paths::add);
            }
        }
    }

    private void git(Path folder, List<String> given) {
        List<String> arguments =
                given.stream().takeWhile(word -> !word.matches("\\d?>.*")).toList();
        String question = String.join(" ", arguments);
        if (GIT_QUESTION.matcher(question).matches() && !question.contains("$")) {
            git.add(Stream.concat(Stream.of(folder.toString()), arguments.stream())
                    .toList());
        } else {
            unknown.add("it runs git " + question);
        }
    }

    private static Optional<Path> resolve(Path folder, String path) {
        try {
            return Optional.of(folder.resolve(path).normalize());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static String firstGroup(MatchResult found) {
        return Objects.requireNonNullElse(found.group(1), String.valueOf(found.group(2)));
    }
}
