package dev.biu.bundle.script;

import dev.biu.bundle.link.Piece;
import dev.biu.bundle.script.hot.HotSource;
import dev.biu.bundle.script.split.Graph;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * What came of one unit.
 *
 * @param outputs can take long to give its pieces, so it is asked only once the bundle is known to be wanted
 * @param nodes the part of the graph that it revealed
 * @param overlooked scripts that needed rewriting, but that esbuild read from disk
 * @param hot under {@code serve}, the project's modules in a bundle that a page runs
 * @param corrections with which to bundle again, if the status asks for that
 */
record Bundle(
        Status status,
        Supplier<List<Piece.Text>> outputs,
        Map<String, Graph.Node> nodes,
        Set<Path> overlooked,
        Optional<Map<String, HotSource>> hot,
        Corrections corrections) {

    Bundle(Status status, List<Piece.Text> pieces, Map<String, Graph.Node> nodes, Set<Path> overlooked) {
        this(status, () -> pieces, nodes, overlooked, Optional.empty(), Corrections.NONE);
    }

    /** Returns a bundle whose pieces are made when they are first asked for. */
    static Bundle uncut(Supplier<List<Piece.Text>> cutting, Map<String, Graph.Node> nodes, Set<Path> overlooked) {
        return new Bundle(Status.BUILT, new Cutting(cutting), nodes, overlooked, Optional.empty(), Corrections.NONE);
    }

    /** Makes the pieces now, where a failure can be reported. */
    Bundle cut() {
        return new Bundle(status, pieces(), nodes, overlooked).with(hot);
    }

    List<Piece.Text> pieces() {
        return outputs.get();
    }

    private static final class Cutting implements Supplier<List<Piece.Text>> {
        private Supplier<List<Piece.Text>> rest;

        Cutting(Supplier<List<Piece.Text>> work) {
            this.rest = work;
        }

        @Override
        public synchronized List<Piece.Text> get() {
            List<Piece.Text> pieces = rest.get();
            // This also lets go of the uncut text.
            rest = () -> pieces;
            return pieces;
        }
    }

    Bundle with(Optional<Map<String, HotSource>> sources) {
        return new Bundle(status, outputs, nodes, overlooked, sources, corrections);
    }

    enum Status {
        BUILT,
        FAILED,
        /** esbuild must run again, with corrections. */
        AGAIN,
        /** A classic script uses top-level await, so it must be planned as a module. */
        AWAITS
    }

    static Bundle again(Corrections corrections) {
        return new Bundle(Status.AGAIN, List::of, Map.of(), Set.of(), Optional.empty(), corrections);
    }

    static Bundle without(Status status) {
        return new Bundle(status, List.of(), Map.of(), Set.of());
    }
}
