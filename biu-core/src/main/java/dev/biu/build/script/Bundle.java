package dev.biu.build.script;

import dev.biu.build.link.Piece;
import dev.biu.build.script.split.Graph;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What came of one unit.
 *
 * @param nodes the part of the graph that it revealed
 * @param overlooked scripts that needed rewriting, but that esbuild read from disk
 */
record Bundle(Status status, List<Piece.Text> pieces, Map<String, Graph.Node> nodes, Set<Path> overlooked) {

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
