package dev.biu.frontend;

import dev.biu.io.Failures;
import dev.biu.io.FileNames;
import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ThreadLocalRandom;

/** What the Node.js processes of one run of a script did. Native code and shells are not seen. */
final class Observations {
    /** Files that were opened, or looked for, before anything wrote them. */
    final Set<Path> read = new HashSet<>();

    final Set<Path> probed = new HashSet<>();
    final Set<Path> listed = new HashSet<>();

    /** Folders that were copied whole. */
    final Set<Path> copied = new HashSet<>();

    final Set<Path> written = new HashSet<>();
    final Set<Path> madeFolders = new HashSet<>();
    final Set<String> variables = new TreeSet<>();
    final Set<String> servers = new TreeSet<>();

    /** Each is a folder and a line for the shell. */
    final Set<List<String>> lines = new LinkedHashSet<>();

    /** Each is a folder, a program and its arguments. */
    final Set<List<String>> programs = new LinkedHashSet<>();

    private final Path folder;

    private Observations(Path folder) {
        this.folder = folder;
    }

    /** Has every Node.js process that a command starts write a log. */
    static Observations prepare(ProcessBuilder command, Path work) {
        Path folder = work.resolve(
                "observations-" + Long.toHexString(ThreadLocalRandom.current().nextLong()));
        Path observer = folder.resolve("observer.cjs");
        try (InputStream script = Objects.requireNonNull(Observations.class.getResourceAsStream("observer.js"))) {
            Files.createDirectories(folder);
            Files.copy(script, observer);
        } catch (IOException e) {
            throw Failures.cannot("write", observer, e);
        }
        String option =
                "--require \"" + observer.toString().replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        command.environment().merge("NODE_OPTIONS", option, (given, own) -> own + " " + given);
        command.environment().put("BIU_OBSERVER", option);
        command.environment().put("BIU_OBSERVATIONS", folder.toString());
        return new Observations(folder);
    }

    /** Reads the logs, and removes them. */
    void collect() {
        try {
            for (Path log : Files.isDirectory(folder) ? Folders.list(folder) : List.<Path>of()) {
                Set<Path> ownWrites = new HashSet<>();
                for (String line :
                        SitePaths.extension(log).equals("log") ? Files.readAllLines(log) : List.<String>of()) {
                    add(Json.strings(Json.parse(line)), ownWrites);
                }
            }
            Folders.delete(folder);
        } catch (IOException e) {
            throw Failures.cannot("read", folder, e);
        }
    }

    private void add(List<String> entry, Set<Path> ownWrites) {
        List<String> values = entry.subList(1, entry.size());
        switch (entry.get(0)) {
            case "variable" -> variables.add(values.get(0));
            case "network" -> servers.add(values.get(0));
            case "script", "shell" -> lines.add(values);
            case "program" -> programs.add(values);
            default -> path(values.get(0)).ifPresent(file -> addFile(entry.get(0), file, ownWrites));
        }
    }

    private void addFile(String kind, Path file, Set<Path> ownWrites) {
        switch (kind) {
            case "write" -> {
                written.add(file);
                ownWrites.add(file);
            }
            case "folder" -> madeFolders.add(file);
            case "list" -> listed.add(file);
            case "tree" -> copied.add(file);
            default -> {
                if (!ownWrites.contains(file)) {
                    (kind.equals("read") ? read : probed).add(file);
                }
            }
        }
    }

    /** Tools probe for names such as those of virtual modules, which no file can have. */
    private Optional<Path> path(String name) {
        return FileNames.resolve(folder, name).filter(file -> !file.startsWith(folder));
    }
}
