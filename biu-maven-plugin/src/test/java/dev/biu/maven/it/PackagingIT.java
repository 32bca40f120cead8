package dev.biu.maven.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.biu.maven.it.DrawnReactor.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs random commands on two copies of a random project, one with {@code -Dbiu.skip}, and compares what they package.
 * Each round has a seed: {@code -Dpackaging.seed} sets the first, and {@code -Dpackaging.rounds} their number.
 */
class PackagingIT {

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path work;

    private final List<String> steps = new ArrayList<>();
    private final Map<String, Map<String, String>> contents = new HashMap<>();
    private Map<String, String> written = Map.of();
    private DrawnReactor reactor;
    private Copy plain;
    private Copy improved;

    static LongStream seeds() {
        long first = Long.getLong("packaging.seed", 1);
        return LongStream.range(first, first + Integer.getInteger("packaging.rounds", 5));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void thePackageIsMavensOwnImproved(long seed) throws Exception {
        reactor = new DrawnReactor(seed);
        plain = new Copy(work.resolve("plain"), "dev.biu.it.seed" + seed + ".plain");
        improved = new Copy(work.resolve("improved"), "dev.biu.it.seed" + seed + ".improved");
        try {
            run(reactor.first());
            for (int step = 0; step < 2; step++) {
                reactor.edit();
                run(reactor.any());
            }
            reactor.edit();
            run(reactor.whole());
            reactor.edit();
            run(reactor.skipped());
        } catch (AssertionError failure) {
            StringBuilder report =
                    new StringBuilder("-Dpackaging.seed=" + seed + " -Dpackaging.rounds=1 fails in " + work);
            reactor.poms().forEach((path, text) -> report.append("\n\n" + path + ":\n" + text));
            report.append("\n\nSteps:\n" + String.join("\n", steps) + "\n\n" + failure.getMessage());
            throw new AssertionError(report.toString());
        }
    }

    private void run(Command command) throws IOException, InterruptedException {
        if (reactor.hasOverlay() && !written.isEmpty()) {
            awaitNextZipTime();
        }
        writeChanges();
        steps.add("mvn " + String.join(" ", command.arguments()));
        try (Program without = plain.maven(command, "-Dbiu.skip");
                Program with = improved.maven(command)) {
            without.succeed();
            with.succeed();
        }
        List<String> problems = new ArrayList<>();
        for (DrawnSources module : command.packaged()) {
            PackageOracle oracle = new PackageOracle(
                    plain.entries(module),
                    improved.entries(module),
                    command.packaged(),
                    contents.computeIfAbsent(module.name(), name -> new HashMap<>()));
            (command.skips() ? oracle.differences() : oracle.problems(module))
                    .forEach(problem -> problems.add("* " + module.name() + ": " + problem));
        }
        if (!problems.isEmpty()) {
            throw new AssertionError(String.join("\n", problems));
        }
        written.forEach(
                (path, text) -> assertThat(improved.folder().resolve(path)).hasContent(improved.own(text)));
    }

    /** A zip counts time in steps of two seconds, and the war plugin takes only newer files from an overlay. */
    private static void awaitNextZipTime() throws InterruptedException {
        long step = System.currentTimeMillis() / 2000;
        while (System.currentTimeMillis() / 2000 == step) {
            Thread.sleep(20);
        }
    }

    /** Maven's plugins compare the times of files, so both copies get the same. */
    private void writeChanges() throws IOException {
        Map<String, String> files = reactor.files();
        FileTime now = FileTime.from(Instant.now());
        for (Map.Entry<String, String> file : files.entrySet()) {
            if (!file.getValue().equals(written.get(file.getKey()))) {
                plain.write(file.getKey(), file.getValue(), now);
                improved.write(file.getKey(), file.getValue(), now);
                if (!written.isEmpty()) {
                    steps.add((written.containsKey(file.getKey()) ? "  edit " : "  add ") + file.getKey());
                }
            }
        }
        for (String path : written.keySet()) {
            if (!files.containsKey(path)) {
                Files.delete(plain.folder().resolve(path));
                Files.delete(improved.folder().resolve(path));
                steps.add("  delete " + path);
            }
        }
        written = files;
    }

    private record Copy(Path folder, String group) {

        String own(String text) {
            return text.replace(DrawnPom.GROUP, group);
        }

        void write(String path, String text, FileTime time) throws IOException {
            Path file = folder.resolve(path);
            Files.createDirectories(file.getParent());
            Files.writeString(file, own(text));
            Files.setLastModifiedTime(file, time);
        }

        Program maven(Command command, String... more) throws IOException {
            return Program.maven(
                    folder,
                    Stream.concat(command.arguments().stream(), Stream.of(more)).toArray(String[]::new));
        }

        /** Returns a module's entries. A jar also gets those of the jars beside it on the class path. */
        SortedMap<String, String> entries(DrawnSources module) throws IOException {
            SortedMap<String, String> entries = new TreeMap<>();
            read(module.name(), module.isWar() ? ".war" : ".jar", "", entries);
            for (String dependency : module.isWar() ? List.<String>of() : module.dependencies()) {
                read(dependency, ".jar", dependency + ".jar!/", entries);
            }
            return entries;
        }

        private void read(String module, String ending, String prefix, Map<String, String> entries) throws IOException {
            List<Path> archives;
            try (Stream<Path> files = Files.list(folder.resolve(module).resolve("target"))) {
                archives =
                        files.filter(file -> file.toString().endsWith(ending)).toList();
            }
            assertThat(archives).as("the archives of %s", module).hasSize(1);
            Archive.entries(archives.get(0)).forEach((name, text) -> {
                // Older plugins write the time into a comment there.
                String timeless = name.endsWith("/pom.properties") ? text.replaceAll("(?m)^#.*", "") : text;
                entries.put(prefix + name.replace(group, DrawnPom.GROUP), timeless.replace(group, DrawnPom.GROUP));
            });
        }
    }
}
