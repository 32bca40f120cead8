package dev.biu.packages.node;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The variable PATH, which Windows spells in any case. */
public final class SearchPath {

    private SearchPath() {}

    /** Returns the Node.js that a shell would run. One further down the PATH may be hidden on purpose. */
    public static Optional<Path> node(Map<String, String> environment) {
        String name = File.separatorChar == '\\' ? "node.exe" : "node";
        return Stream.of(environment.getOrDefault(variable(environment), "").split(File.pathSeparator, -1))
                .map(folder -> new File(folder.replace("\"", ""), name))
                .filter(file -> file.isAbsolute() && file.isFile())
                .map(File::toPath)
                .findFirst();
    }

    public static void prepend(Map<String, String> environment, Path folder) {
        environment.merge(
                variable(environment),
                folder.toString(),
                (rest, first) -> rest.isEmpty() ? first : first + File.pathSeparator + rest);
    }

    private static String variable(Map<String, String> environment) {
        return environment.keySet().stream()
                .filter(name -> File.separatorChar == '\\' && name.equalsIgnoreCase("PATH"))
                .findFirst()
                .orElse("PATH");
    }
}
