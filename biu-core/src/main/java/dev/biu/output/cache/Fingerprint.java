package dev.biu.output.cache;

import dev.biu.io.Digests;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import dev.biu.source.Stamp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * The state of the files that a result depends on, absent ones too, and of the environment variables. A stamp vouches for
 * a file without reading it; a digest vouches for one that was only touched, is in another checkout, or whose stamp was
 * too fresh to be trusted.
 */
public final class Fingerprint {
    /** Reading a larger file, such as a film, would cost more than the build. Its stamp alone vouches for it. */
    private static final long MAX_CHECKED_BYTES = 64 << 20;

    private final List<Input> inputs;
    private final Map<String, String> variables;
    private final boolean isRenewed;

    /** @param digest empty where none was taken */
    private record Input(Path file, Stamp stamp, boolean trusted, String digest) {}

    private Fingerprint(List<Input> inputs, Map<String, String> variables, boolean isRenewed) {
        this.inputs = inputs;
        this.variables = variables;
        this.isRenewed = isRenewed;
    }

    /** Keeps one in a file of its own, for a step that has no result but that all was in order. */
    public static void save(Path marker, String key, Collection<Path> files, FileStates states) {
        take(files, Map.of(), states, false).ifPresent(fingerprint -> {
            CacheFile.Writer out = new CacheFile.Writer(key);
            fingerprint.write(out);
            out.saveAs(marker);
        });
    }

    /** Tells whether one was {@linkplain #save saved} under this key, and none of its files has changed since. */
    public static boolean holds(Path marker, String key, FileStates states) {
        return CacheFile.open(marker, key)
                .flatMap(in -> check(in, in.relocation(), file -> true, states, Map.of()))
                .isPresent();
    }

    /**
     * Returns nothing if a file changed during the build, since the result may then be of either state.
     *
     * @param byContent whether every file gets a digest, and not only those that need one
     */
    static Optional<Fingerprint> take(
            Collection<Path> files, Map<String, String> variables, FileStates states, boolean byContent) {
        List<Input> inputs = new ArrayList<>(files.size());
        for (Path file : files) {
            Stamp stamp = states.stamp(file);
            boolean trusted = states.isSettled(stamp);
            boolean reads = byContent || !trusted || states.holdsOutputs(file);
            inputs.add(new Input(file, stamp, trusted, reads ? digest(file, states) : ""));
            // What was read just now may be of a later state than the stamp.
            Stamp now = reads ? Stamp.of(file) : stamp;
            if ((!now.equals(stamp) || states.isNewer(now)) && !states.holdsOutputs(file)) {
                return Optional.empty();
            }
        }
        return Optional.of(new Fingerprint(inputs, variables, true));
    }

    /** Returns the digest of a file's bytes, or of the names in a folder; empty if those are not to be had. */
    private static String digest(Path file, FileStates states) {
        Stamp stamp = states.stamp(file);
        if (!stamp.isFile() && !stamp.isDirectory()) {
            return FileStates.ABSENT;
        }
        String digest =
                stamp.size() > MAX_CHECKED_BYTES ? "" : stamp.isFile() ? states.digest(file) : states.names(file);
        return digest.equals(FileStates.ABSENT) ? "" : digest;
    }

    /** Returns what stands for the value of a variable, which may be a secret. */
    static String ofVariable(String name, Map<String, String> environment) {
        String value = environment.get(name);
        return value == null ? "" : Digests.sha256(name + value);
    }

    /**
     * Reads one, and returns it with the present paths and stamps if it holds.
     *
     * @param staysPut tells the files that belong to the machine, and so do not move with a project
     */
    static Optional<Fingerprint> check(
            CacheFile.Reader in,
            Relocation relocation,
            Predicate<Path> staysPut,
            FileStates states,
            Map<String, String> environment) {
        Map<String, String> variables = new TreeMap<>();
        for (long count = in.number(); count > 0; count--) {
            String name = in.string();
            String value = in.string();
            variables.put(name, value);
            if (!value.equals(ofVariable(name, environment))) {
                return Optional.empty();
            }
        }
        List<Input> inputs = new ArrayList<>();
        boolean isRenewed = !relocation.stays();
        for (long count = in.number(); count > 0; count--) {
            Input then = new Input(in.path(), in.stamp(), in.number() != 0, in.string());
            for (Path file : relocation.stays() || staysPut.test(then.file)
                    ? List.of(then.file)
                    : places(then.file, relocation, states.layout())) {
                Stamp now = states.stamp(file);
                if (then.trusted && now.equals(then.stamp) && (file.equals(then.file) || now.equals(Stamp.ABSENT))) {
                    inputs.add(file.equals(then.file) ? then : new Input(file, now, true, then.digest));
                } else if (now.size() == then.stamp.size()
                        && !then.digest.isEmpty()
                        && digest(file, states).equals(then.digest)) {
                    inputs.add(new Input(file, now, states.isSettled(now), then.digest));
                    isRenewed |=
                            now.isFile() && !file.startsWith(states.layout().build());
                } else {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(new Fingerprint(inputs, variables, isRenewed));
    }

    /** Returns where a file is to be looked for after a move. Of one far from the project, nobody knows if it moved too. */
    private static List<Path> places(Path file, Relocation relocation, Layout layout) {
        Path moved = relocation.apply(file);
        if (moved.startsWith(layout.project())) {
            return List.of(moved);
        }
        List<Path> places = new ArrayList<>(relocation.furtherUp(file));
        places.add(moved);
        Path holder = Relocation.holder(moved);
        if (layout.publishable().stream().noneMatch(folder -> moved.startsWith(folder) || folder.startsWith(holder))) {
            places.add(file);
        }
        return places;
    }

    /** Tells whether saving this again would spare a later build the reading of files. */
    boolean isRenewed() {
        return isRenewed;
    }

    Set<String> variables() {
        return variables.keySet();
    }

    void write(CacheFile.Writer out) {
        out.number(variables.size());
        for (Map.Entry<String, String> variable : variables.entrySet()) {
            out.string(variable.getKey());
            out.string(variable.getValue());
        }
        out.number(inputs.size());
        for (Input input : inputs) {
            out.string(input.file.toString());
            out.stamp(input.stamp);
            out.number(input.trusted ? 1 : 0);
            out.string(input.digest);
        }
    }
}
