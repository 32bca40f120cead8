package dev.biu.bundle;

import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.script.Scripts;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A site whose files are compiled but not yet named.
 *
 * @param pieces by every reference that stands for them
 * @param roots what is published even if nothing links to it
 * @param templates by the path to which they go
 * @param entries the scripts and styles that pages or the user name, each with the stylesheets for its imports
 */
record CompiledSite(
        Map<Ref, Piece> pieces,
        List<Ref> roots,
        Map<Path, Piece.Text> templates,
        Map<Ref, List<Ref>> entries,
        List<Path> unusedSources,
        Scripts scripts) {}
