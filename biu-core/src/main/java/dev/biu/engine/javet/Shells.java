package dev.biu.engine.javet;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Finds the program that runs a shell script: the one that its first line names, else bash, else sh. */
final class Shells {

    private static final boolean WINDOWS = File.separatorChar == '\\';

    private Shells() {}

    static boolean isShell(String program) {
        return new File(program).getName().matches("(ba|da|a|k|z)?sh(\\.exe)?");
    }

    /** Returns the program, followed by the options that the first line gives it. */
    static List<String> interpreter(Path script, String text, Map<String, String> environment) {
        String shebang =
                text.startsWith("#!") ? text.lines().findFirst().orElseThrow().substring(2) : "";
        String line = shebang.strip().replaceFirst("^\\S*/env\\s+(-S\\s+)?", "");
        List<String> words = new ArrayList<>(List.of(line.split("\\s+", -1)));
        String named = words.get(0);
        Optional<File> program = named.isEmpty()
                ? find("bash", environment).or(() -> find("sh", environment))
                : Optional.of(new File(named))
                        .filter(file -> file.isAbsolute() && file.isFile())
                        .or(() -> find(new File(named).getName(), environment));
        words.set(
                0,
                program.orElseThrow(() -> new BiuException(Diagnostic.error("This script needs "
                                        + (named.isEmpty() ? "a shell" : named) + ", which is not on the PATH.")
                                .at(Location.of(script))
                                .withRemedy(
                                        "Install it (on Windows, Git has one), or write the script in JavaScript.")))
                        .getPath());
        return words;
    }

    private static Optional<File> find(String name, Map<String, String> environment) {
        String path = environment.getOrDefault("PATH", environment.getOrDefault("Path", ""));
        List<String> folders = new ArrayList<>(List.of(path.split(File.pathSeparator, -1)));
        folders.add(WINDOWS ? environment.getOrDefault("ProgramFiles", "C:\\Program Files") + "\\Git\\bin" : "/bin");
        return folders.stream()
                // The bash there starts WSL, which does not understand Windows paths.
                .filter(folder -> !folder.toLowerCase(Locale.ROOT).matches(".*\\\\(system32|windowsapps)\\\\?"))
                .map(folder -> new File(folder, WINDOWS ? name + ".exe" : name))
                .filter(file -> file.isFile() && file.canExecute())
                .findFirst();
    }
}
