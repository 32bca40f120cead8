package dev.biu.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.engine.Engines;
import dev.biu.io.AtomicFiles;
import dev.biu.io.ChildProcesses;
import dev.biu.io.Failures;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.io.file.PathUtils;
import org.apache.commons.io.file.StandardDeleteOption;

/** Makes a biu that runs where no Java is installed: a Java runtime, this jar, esbuild and Dart Sass. */
final class Standalone {

    /** A build is over before the optimizing compiler or a parallel collector would pay for itself. */
    static final List<String> FLAGS =
            List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData", "-Xshare:auto", "-Xlog:disable");

    private static final boolean WINDOWS = File.separatorChar == '\\';

    private final Optional<Path> cacheDirectory;
    private final Host host;

    Standalone(Optional<Path> cacheDirectory, Host host) {
        this.cacheDirectory = cacheDirectory;
        this.host = host;
    }

    /** Returns the folder of the parts, when this is itself a standalone biu. */
    static Optional<Path> home() {
        return Optional.ofNullable(System.getProperty("biu.home"))
                .map(home -> Path.of(home).toAbsolutePath());
    }

    static Path executable(Path directory, String name) {
        return directory.resolve(WINDOWS ? name + ".exe" : name);
    }

    /** Returns the file to run. */
    Path build(Path outfile) throws InterruptedException {
        boolean inTheWay = WINDOWS
                ? Files.exists(outfile) && !Files.exists(outfile.resolve("biu.cmd"))
                : Files.isDirectory(outfile);
        if (inTheWay) {
            throw new BiuException(Diagnostic.error("Something else is already at this path.")
                    .at(Location.of(outfile))
                    .withRemedy("Name another one: biu --build path/to/biu"));
        }
        host.log(Level.INFO, "Making a standalone biu");
        try {
            Files.createDirectories(AtomicFiles.parent(outfile));
            Path work = Files.createTempDirectory("biu-standalone-");
            try {
                Path parts = Files.createDirectory(work.resolve("parts"));
                collect(parts);
                rehearse(parts, work.resolve("site"));
                return WINDOWS ? writeFolder(parts, outfile) : SelfExtracting.write(parts, outfile);
            } finally {
                PathUtils.deleteDirectory(work, StandardDeleteOption.OVERRIDE_READ_ONLY);
            }
        } catch (IOException e) {
            throw Failures.cannot("make a standalone biu at", outfile, e);
        }
    }

    private void collect(Path parts) throws IOException {
        Optional<Path> home = home();
        if (home.isPresent()) {
            PathUtils.copyDirectory(home.get(), parts, StandardCopyOption.COPY_ATTRIBUTES);
            Files.deleteIfExists(parts.resolve("classes.jsa"));
            return;
        }
        Path jar = Path.of(System.getProperty("java.class.path").split(File.pathSeparator, 2)[0]);
        if (System.getProperty("java.class.path").contains(File.pathSeparator) || !Files.isRegularFile(jar)) {
            throw new BiuException(Diagnostic.error("--build needs the packaged jar.")
                    .withRemedy("Run it as: java -jar biu.jar --build"));
        }
        Files.copy(jar, parts.resolve("biu.jar"));
        JavaRuntime.link(parts.resolve("runtime"));
        Engines engines = new Engines(Options.of(parts).with(Option.CACHE_DIRECTORY, cacheDirectory), host);
        Path dart = Path.of(engines.dartSass().get(0));
        for (Path file : List.of(engines.esbuild(), dart, dart.resolveSibling("sass.snapshot"))) {
            Files.copy(file, parts.resolve(file.getFileName()));
        }
        Files.copy(dart.resolveSibling("LICENSE"), parts.resolve("LICENSE.dart-sass"));
    }

    /** Builds a small site with the parts. That proves them, and lists the classes worth parsing ahead of time. */
    private static void rehearse(Path parts, Path site) throws IOException, InterruptedException {
        Path source = Files.createDirectories(site.resolve("src"));
        Files.writeString(
                source.resolve("index.html"),
                "<!doctype html><link rel=stylesheet href=a.scss><script type=module src=a.ts></script><img src=a.svg>");
        Files.writeString(source.resolve("a.scss"), "a { b { background: url(a.svg) } }");
        Files.writeString(source.resolve("a.ts"), "import './a.scss'; console.log(1 as number);");
        Files.writeString(source.resolve("a.svg"), "<svg/>");
        List<String> command = new ArrayList<>(
                List.of(executable(parts.resolve("runtime/bin"), "java").toString()));
        command.addAll(FLAGS);
        command.addAll(List.of(
                "-XX:DumpLoadedClassList=" + parts.resolve("classes.txt"),
                "-Dbiu.home=" + parts,
                "-jar",
                parts.resolve("biu.jar").toString(),
                "--offline"));
        Process process = ChildProcesses.start(
                new ProcessBuilder(command).directory(site.toFile()).redirectErrorStream(true));
        try {
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            if (process.waitFor() != 0) {
                throw new BiuException(
                        Diagnostic.error("The standalone biu fails its trial build:\n" + output.indent(2)));
            }
        } finally {
            ChildProcesses.stop(process);
        }
    }

    private static Path writeFolder(Path parts, Path folder) throws IOException {
        PathUtils.copyDirectory(parts, folder, StandardCopyOption.REPLACE_EXISTING);
        return Files.writeString(
                folder.resolve("biu.cmd"),
                "@\"%~dp0runtime\\bin\\java.exe\" " + String.join(" ", FLAGS)
                        + " \"-Dbiu.home=%~dp0.\" -jar \"%~dp0biu.jar\" %*\r\n");
    }
}
