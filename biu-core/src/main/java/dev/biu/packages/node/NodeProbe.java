package dev.biu.packages.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.io.AtomicFiles;
import dev.biu.io.ChildProcesses;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.packages.semver.Version;
import dev.biu.source.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Asks a program which Node.js it is. The answer is remembered while the file stays the same. */
record NodeProbe(Path answers, Path folder, Map<String, String> environment, Host host) {

    private static final int TIMEOUT_SECONDS = 30;
    private static final String QUESTION = "[process.version,process.release.lts,process.execPath].join()";

    /** Returns nothing for a program that does not work. */
    Optional<NodeJs> identify(Path program) {
        try {
            Path real = program.toRealPath();
            Path note = answers.resolve(Digests.sha256(real + " " + Stamp.ofContent(real)));
            if (Files.isRegularFile(note)) {
                return parse(Files.readString(note));
            }
            String answer = ask(program);
            Optional<NodeJs> node = parse(answer);
            // The launcher of a version manager gives another answer in another folder.
            if (node.isPresent() && Files.isSameFile(node.get().executable(), real)) {
                remember(note, answer);
            }
            return node;
        } catch (IOException | InvalidPathException e) {
            host.log(Level.DEBUG, program + " does not work: " + e.getMessage());
            return Optional.empty();
        }
    }

    /** Returns what the program answers, or throws what it complains of. */
    String ask(Path program) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(program.toString(), "-p", QUESTION).directory(folder.toFile());
        ChildProcesses.setEnvironment(builder, environment);
        // It may name a module that is not installed yet.
        builder.environment().remove("NODE_OPTIONS");
        Process process = ChildProcesses.start(builder);
        try {
            process.getOutputStream().close();
            if (!process.waitFor(TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
                throw new IOException("it gave no answer in " + TIMEOUT_SECONDS + " seconds");
            }
            if (process.exitValue() != 0) {
                throw new IOException(new String(process.getErrorStream().readAllBytes(), UTF_8).strip());
            }
            return new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BiuException(Diagnostic.error("The build was interrupted."), e);
        } finally {
            ChildProcesses.stop(process);
        }
    }

    private void remember(Path note, String answer) {
        try {
            AtomicFiles.write(note, answer.getBytes(UTF_8));
        } catch (IOException e) {
            host.log(Level.DEBUG, "Cannot write " + note + ": " + Failures.reason(e));
        }
    }

    private static Optional<NodeJs> parse(String answer) {
        String[] parts = answer.substring(answer.lastIndexOf('\n') + 1).split(",", 3);
        return Version.parse(parts[0])
                .filter(version -> parts.length == 3)
                .map(version -> new NodeJs(Path.of(parts[2]), version, parts[1].toLowerCase(Locale.ROOT)));
    }
}
