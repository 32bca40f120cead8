package dev.biu.build.vite;

import dev.biu.io.Digests;
import dev.biu.output.cache.CacheFile;
import dev.biu.source.Checksum;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import java.io.File;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** The files and variables that a config read, each with a digest of what it was then. Thread-safe. */
final class Observations {

    enum Kind {
        /** A file's content. */
        FILE,
        /** Whether there is a file or a folder. */
        PROBE,
        /** The names in a folder. */
        FOLDER,
        VARIABLE,
        /** The names of the variables that start with some text. */
        PREFIX
    }

    private record Subject(Kind kind, String name) {}

    private final Map<String, String> environment;
    private final Map<Subject, String> states = new ConcurrentHashMap<>();
    private final Instant start = Instant.now();

    Observations(Map<String, String> environment) {
        this.environment = environment;
    }

    static Observations read(CacheFile.Reader in, Map<String, String> environment) {
        Observations read = new Observations(environment);
        for (long count = in.number(); count > 0; count--) {
            read.states.put(new Subject(Kind.valueOf(in.string()), in.string()), in.string());
        }
        return read;
    }

    void write(CacheFile.Writer out) {
        Map<Subject, String> all = Map.copyOf(states);
        out.number(all.size());
        all.forEach((subject, state) ->
                List.of(subject.kind().name(), subject.name(), state).forEach(out::string));
    }

    void note(Kind kind, String name) {
        // A file that was written meanwhile may have been read before that, so nothing vouches for it.
        states.computeIfAbsent(
                new Subject(kind, name),
                subject ->
                        kind == Kind.FILE && Stamp.of(Path.of(name)).changedAfter(start) ? "unknown" : state(subject));
    }

    /** Notes a file that biu may have installed just now, before the config could read it. */
    void notePackage(Path packageJson) {
        states.computeIfAbsent(new Subject(Kind.FILE, packageJson.toString()), this::state);
    }

    /** Returns a digest of the states, without the paths of the files. */
    String digest() {
        return digest(states.entrySet().stream()
                .map(entry -> SitePaths.fileName(entry.getKey().name().replace('\\', '/')) + "=" + entry.getValue()));
    }

    boolean hold() {
        for (Map.Entry<Subject, String> before : states.entrySet()) {
            if (!state(before.getKey()).equals(before.getValue())) {
                return false;
            }
        }
        return true;
    }

    /** Returns the files whose change or appearance matters. */
    List<Path> files() {
        return states.keySet().stream()
                .filter(subject -> subject.kind() == Kind.FILE)
                .map(subject -> Path.of(subject.name()))
                .toList();
    }

    private String state(Subject subject) {
        String name = subject.name();
        return switch (subject.kind()) {
            case FILE -> Checksum.of(Path.of(name)).toString();
            case PROBE -> new File(name).isDirectory() ? "folder" : String.valueOf(new File(name).exists());
            case FOLDER -> digest(Stream.of(Objects.requireNonNullElse(new File(name).list(), new String[0])));
            case VARIABLE -> environment.containsKey(name) ? Digests.sha256(environment.get(name)) : "";
            case PREFIX -> digest(environment.keySet().stream().filter(each -> each.startsWith(name)));
        };
    }

    private static String digest(Stream<String> names) {
        return Digests.sha256(String.join("\n", names.sorted().toList()));
    }
}
