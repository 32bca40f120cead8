package dev.biu.output.cache;

import dev.biu.io.Digests;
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
final class Fingerprint {

    private static final long TRUSTED = 1;
    private static final long CHECKED = 2;

    private final List<Input> inputs;
    private final Map<String, String> variables;
    private final boolean isRenewed;

    private record Input(Path file, Stamp stamp, boolean trusted, Optional<String> digest) {}

    private Fingerprint(List<Input> inputs, Map<String, String> variables, boolean isRenewed) {
        this.inputs = inputs;
        this.variables = variables;
        this.isRenewed = isRenewed;
    }

    /**
     * Returns nothing if a file changed during the build, since the result may then be of either state.
     *
     * @param byContent whether every file gets a digest, and not only those that have one at hand or need one
     */
    static Optional<Fingerprint> take(
            Collection<Path> files, Map<String, String> variables, FileStates states, boolean byContent) {
        List<Input> inputs = new ArrayList<>(files.size());
        for (Path file : files) {
            Stamp stamp = states.stamp(file);
            boolean trusted = states.isSettled(stamp);
            boolean reads = byContent || !trusted || states.holdsOutputs(file);
            inputs.add(new Input(file, stamp, trusted, reads ? states.digest(file) : states.digestAtHand(file)));
            if (!states.isSteady(file, reads)) {
                return Optional.empty();
            }
        }
        return Optional.of(new Fingerprint(inputs, variables, true));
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
            Move move,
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
        boolean isRenewed = !move.stays();
        for (long count = in.number(); count > 0; count--) {
            Input then = read(in);
            for (Path file : move.stays() || staysPut.test(then.file)
                    ? List.of(then.file)
                    : places(then.file, move, states.layout())) {
                Stamp now = states.stamp(file);
                if (then.trusted && now.equals(then.stamp) && (file.equals(then.file) || now.equals(Stamp.ABSENT))) {
                    inputs.add(file.equals(then.file) ? then : new Input(file, now, true, then.digest));
                } else if (now.size() == then.stamp.size()
                        && then.digest.isPresent()
                        && states.digest(file).equals(then.digest)) {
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
    private static List<Path> places(Path file, Move move, Layout layout) {
        Path moved = move.apply(file);
        if (moved.startsWith(layout.project())) {
            return List.of(moved);
        }
        List<Path> places = new ArrayList<>(move.furtherUp(file));
        places.add(moved);
        Path holder = Move.holder(moved);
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
            out.number((input.trusted ? TRUSTED : 0) | (input.digest.isPresent() ? CHECKED : 0));
            out.string(input.digest.orElse(""));
        }
    }

    private static Input read(CacheFile.Reader in) {
        Path file = in.path();
        Stamp stamp = in.stamp();
        long flags = in.number();
        String digest = in.string();
        return new Input(
                file, stamp, (flags & TRUSTED) != 0, (flags & CHECKED) == 0 ? Optional.empty() : Optional.of(digest));
    }
}
