package dev.biu.build.vite;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Finds the commands of an npm script without which the site may lack something. biu runs none of them. */
final class OtherCommands {

    private static final Pattern COMMAND =
            Pattern.compile("(?:\"[^\"]*\"|'[^']*'|`[^`]*`|\\$\\([^)]*\\)|>&|[^&|;()\\n])++");
    private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|`[^`]*`|\\$\\([^)]*\\)|\\S)++");

    /** These only start the program or script that follows them. */
    private static final Set<String> LAUNCHERS = words("cross-env env npx bunx shx npm pnpm yarn bun exec run");

    /** These run nothing but scripts, which are looked at in their turn. */
    private static final Set<String> RUNNERS = words("run-s run-p npm-run-all");

    private static final Set<String> OTHER_PACKAGE_FLAGS =
            words("-w --workspace --workspaces --prefix -F --filter -r --recursive -C --dir --cwd");

    /** These check, tidy up or install, and add nothing to a site. */
    private static final Set<String> HARMLESS = words("tsc tsgo vue-tsc svelte-check eslint oxlint biome prettier"
            + " stylelint vitest jest test rimraf rm rmdir del del-cli mkdir mkdirp cd echo export set true exit"
            + " install i ci");

    private static final Set<String> COPIERS = words("cp mv copy move xcopy robocopy rsync ncp cpy cpx");

    private OtherCommands() {}

    /** @param followed the names of the scripts whose own commands are looked at too */
    static List<String> in(String script, Set<String> followed) {
        List<String> commands = new ArrayList<>();
        for (String command : matches(COMMAND, script)) {
            // A variable's value may be a secret, and the command is shown.
            List<String> words = matches(WORD, command).stream()
                    .filter(word -> !word.matches("(?s)[A-Za-z_]\\w*=.*"))
                    .toList();
            if (mayChangeSite(words, followed)) {
                commands.add(String.join(" ", words));
            }
        }
        return commands;
    }

    private static boolean mayChangeSite(List<String> words, Set<String> followed) {
        List<String> operands = words.stream()
                .filter(word -> !word.startsWith("-"))
                .map(word -> word.replaceAll("[\"']", ""))
                .toList();
        List<String> call = operands.stream().dropWhile(LAUNCHERS::contains).toList();
        if (call.isEmpty() || RUNNERS.contains(call.get(0))) {
            return false;
        }
        String program = call.get(0).replaceFirst(".*/\\.bin/", "");
        if (HARMLESS.contains(program)) {
            return program.equals("echo") && words.stream().anyMatch(word -> word.matches("[^\"']*>(?!&).*"));
        }
        if (call.size() < operands.size() && followed.contains(program)) {
            return words.stream().anyMatch(word -> OTHER_PACKAGE_FLAGS.contains(word.split("=", 2)[0]));
        }
        // Bringing the whole site to where Maven packs it is what biu does itself.
        return !(COPIERS.contains(program) && call.size() > 1 && isWholeSite(call.get(1)));
    }

    private static boolean isWholeSite(String path) {
        return path.matches("(\\.[/\\\\])?(dist|build)[/\\\\.*]*");
    }

    private static List<String> matches(Pattern pattern, String text) {
        return pattern.matcher(text).results().map(MatchResult::group).toList();
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" ", -1));
    }
}
