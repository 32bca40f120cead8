package dev.biu.packages.node;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The variable PATH, which Windows spells in any case. */
public final class SearchPath {

    private SearchPath() {}

    /** Returns each Node.js on the PATH, in order. */
    public static Stream<Path> nodes(Map<String, String> environment) {
        String name = File.separatorChar == '\\' ? "node.exe" : "node";
        return Stream.of(environment.getOrDefault(variable(environment), "").split(File.pathSeparator, -1))
                .map(folder -> new File(folder.replace("\"", ""), name))
                .filter(file -> file.isAbsolute() && file.isFile())
                .map(File::toPath);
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
