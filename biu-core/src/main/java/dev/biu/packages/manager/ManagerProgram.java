package dev.biu.packages.manager;

import dev.biu.packages.node.NodeJs;
import dev.biu.packages.node.ToolFolders;
import dev.biu.source.SitePaths;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A package manager that is ready to run.
 *
 * @param file a script for Node.js, or a native program
 * @param commands the folder through which scripts find it, unless Node.js or the manager sees to that
 */
record ManagerProgram(ManagerKind kind, String version, Path file, Optional<Path> commands) {

    /** Returns the command line for some arguments. No shell reads it. */
    List<String> commandLine(NodeJs node, List<String> arguments) {
        List<String> line = new ArrayList<>();
        if (ToolFolders.isScript(SitePaths.fileName(file))) {
            line.add(node.executable().toString());
        }
        line.add(file.toString());
        // Windows has one string for all arguments, and Java does not escape the quotes within one.
        arguments.forEach(argument ->
                line.add(File.separatorChar == '\\' ? argument.replaceAll("(\\\\*)\"", "$1$1\\\\\"") : argument));
        return line;
    }

    /** Returns the arguments that run a script. The others would hand a "--" on to it. */
    List<String> run(String script, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of("run", script));
        if (!arguments.isEmpty()
                && (kind == ManagerKind.NPM || (kind == ManagerKind.PNPM && version.matches("[0-6]\\..*")))) {
            words.add("--");
        }
        words.addAll(arguments);
        return words;
    }
}
