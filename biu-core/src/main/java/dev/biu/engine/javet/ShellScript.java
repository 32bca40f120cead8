package dev.biu.engine.javet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.io.ChildProcesses;
import dev.biu.io.Failures;
import dev.biu.io.TextFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A post-build script for a shell. It needs no executable bit, and may have been saved on Windows. */
final class ShellScript {

    private final Path script;
    private final Path project;
    private final Host host;
    private final String marker = LineProcess.newMarker();
    private String lastLine = "";

    ShellScript(Path script, Path project, Host host) {
        this.script = script;
        this.project = project;
        this.host = host;
    }

    void run(Path outputDirectory) {
        // Latin-1 keeps every byte, whatever the script's encoding is.
        byte[] bytes = TextFile.bytes(script);
        TextFile saved = TextFile.decode(script, bytes, ISO_8859_1);
        String text = saved.text().replace("\r\n", "\n");
        try {
            if (text.length() == bytes.length) {
                run(script, text, outputDirectory);
            } else {
                Path copy = Files.createTempFile("biu-", ".sh");
                try {
                    Files.writeString(copy, text, saved.charset().equals(ISO_8859_1) ? ISO_8859_1 : UTF_8);
                    run(copy, text, outputDirectory);
                } finally {
                    Files.deleteIfExists(copy);
                }
            }
        } catch (IOException e) {
            throw Failures.cannot("run", script, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BiuException(Diagnostic.error("The build was interrupted."), e);
        }
    }

    private void run(Path file, String text, Path outputDirectory) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(Shells.interpreter(script, text, host.environment()));
        if (Shells.isShell(command.get(0))) {
            // The shell reports its status and lingers, so that its background jobs can still be found and stopped.
            String quoted = "'" + forShell(file).replace("'", "'\\''") + "'";
            command.addAll(List.of("-c", "trap 'echo " + marker + "$?; exec sleep 10' EXIT; . " + quoted));
            command.add(forShell(script));
        } else {
            command.add(forShell(file));
        }
        command.add(forShell(outputDirectory));
        ProcessBuilder builder = new ProcessBuilder(command).directory(project.toFile());
        ChildProcesses.setEnvironment(builder, host.environment());
        try (LineProcess shell = new LineProcess(builder)) {
            shell.endInput();
            int status = await(shell);
            if (status != 0) {
                throw failure(status, file, text);
            }
        }
    }

    private int await(LineProcess shell) throws InterruptedException {
        for (Optional<String> next = shell.next(); next.isPresent(); next = shell.next()) {
            String line = next.get();
            int end = line.indexOf(marker);
            // Under "set -x" the trap's own command is printed too.
            if (end >= 0 && line.contains("echo " + marker)) {
                continue;
            }
            if (end != 0) {
                lastLine = end < 0 ? line : line.substring(0, end);
                host.log(Level.INFO, lastLine);
            }
            if (end >= 0) {
                return Integer.parseInt(line.substring(end + marker.length()).strip());
            }
        }
        return shell.exitCode();
    }

    private BiuException failure(int status, Path file, String text) {
        // bash writes "after.sh: line 3: ...", and dash "after.sh: 3: ...".
        Matcher place =
                Pattern.compile("\\.(?:ba)?sh: (?:line )?([1-9]\\d{0,8}): ").matcher(lastLine);
        Location location = Location.of(script);
        if (place.find() && (lastLine.startsWith(forShell(script)) || lastLine.startsWith(forShell(file)))) {
            int line = Integer.parseInt(place.group(1));
            location = new Location(
                    script, line, 1, text.lines().skip(line - 1L).findFirst().orElse(""));
        }
        return new BiuException(Diagnostic.error("The post-build script failed with exit code " + status + "."
                        + (lastLine.isBlank() ? "" : "\n  Its last output: " + lastLine))
                .at(location));
    }

    private static String forShell(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }
}
