package dev.biu.build.script;

import dev.biu.build.link.Piece;
import dev.biu.build.script.hot.HotSource;
import dev.biu.build.script.split.Graph;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What came of one unit.
 *
 * @param nodes the part of the graph that it revealed
 * @param overlooked scripts that needed rewriting, but that esbuild read from disk
 * @param hot under {@code serve}, the project's modules in a bundle that a page runs
 */
record Bundle(
        Status status,
        List<Piece.Text> pieces,
        Map<String, Graph.Node> nodes,
        Set<Path> overlooked,
        Optional<Map<String, HotSource>> hot) {

    Bundle(Status status, List<Piece.Text> pieces, Map<String, Graph.Node> nodes, Set<Path> overlooked) {
        this(status, pieces, nodes, overlooked, Optional.empty());
    }

    Bundle with(Optional<Map<String, HotSource>> sources) {
        return new Bundle(status, pieces, nodes, overlooked, sources);
    }

    enum Status {
        BUILT,
        FAILED,
        /** A classic script uses top-level await, so it must be planned as a module. */
        AWAITS
    }

    static Bundle without(Status status) {
        return new Bundle(status, List.of(), Map.of(), Set.of());
    }
}
