package dev.biu.bundle.script.split;

import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.split.Graph.Edge;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.source.Layout;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The scripts that get an output because something names them, as far as the graph is known. */
public final class Roots {

    /** In the role in which they are built. */
    final Set<Ref> all = new LinkedHashSet<>();

    final Map<Ref, Ref> aliases = new HashMap<>();
    /** The files that a page's code imports without asking for a copy. */
    final Set<String> imported = new HashSet<>();

    private final Layout layout;
    private final Set<Ref> tagged = new HashSet<>();
    private final Sources sources;

    /** What the planner must know of the scripts' own text. */
    public interface Sources {
        /** Tells whether a classic script or a worker has syntax that needs a bundle. */
        boolean needsBundle(Ref script);

        /** Returns the scripts that one that needs no bundle names. */
        List<Ref> links(Ref script);
    }

    public Roots(EntryPoints demand, Graph graph, Layout layout, Sources sources, Predicate<String> isNamedInPage) {
        this.layout = layout;
        this.sources = sources;
        demand.pages().forEach(page -> tagged.addAll(page.scripts()));
        tagged.addAll(demand.others());
        Deque<Ref> pending = new ArrayDeque<>(tagged);
        Set<String> seen = new HashSet<>();
        while (!pending.isEmpty()) {
            Ref ref = built(pending.remove());
            if (!all.add(ref)) {
                continue;
            }
            if (isStandalone(ref)) {
                pending.addAll(sources.links(ref));
            } else if (ref.role() == Role.WORKER || ref.role() == Role.SERVICE_WORKER) {
                pending.addAll(RootContents.of(id(ref), graph, Set.of()).links());
            } else {
                walk(id(ref), graph, seen, isNamedInPage, pending);
            }
        }
    }

    /** Rule one: a file that pages reach, and whose name is in a page, is a module of its own. */
    private void walk(String root, Graph graph, Set<String> seen, Predicate<String> isNamedInPage, Deque<Ref> found) {
        Deque<String> pending = new ArrayDeque<>(seen.add(root) ? List.of(root) : List.of());
        while (!pending.isEmpty()) {
            String id = pending.remove();
            graph.node(id).ifPresent(node -> found.addAll(node.links()));
            for (Edge edge : graph.edges(id)) {
                // Most edges lead to a file that an earlier one has settled.
                String file = imported.contains(edge.target())
                        ? null
                        : RootContents.linkable(edge).orElse(null);
                if (file != null
                        && imported.add(file)
                        && isNamedInPage.test(file)
                        && graph.node(edge.target())
                                .map(node -> node.nameable() && !node.commonJs())
                                .orElse(true)) {
                    found.add(module(file));
                }
                if (seen.add(edge.target())) {
                    pending.add(edge.target());
                }
            }
        }
    }

    /** Settles how a script is loaded whose reference does not say: as its tag says, else as its syntax does. */
    Ref built(Ref ref) {
        if (ref.role() != Role.SCRIPT) {
            return ref;
        }
        Ref classic = ref.as(Role.CLASSIC);
        boolean asModule = tagged.contains(ref.as(Role.MODULE))
                ? !tagged.contains(classic) || sources.needsBundle(classic)
                : !tagged.contains(classic) && sources.needsBundle(classic);
        Ref settled = asModule ? ref.as(Role.MODULE) : classic;
        aliases.put(ref, settled);
        return settled;
    }

    boolean isStandalone(Ref ref) {
        return ref.role() != Role.MODULE && !sources.needsBundle(ref);
    }

    String id(Ref ref) {
        return layout.name(ref.file()) + ref.variant();
    }

    Ref module(String id) {
        return new Ref(Role.MODULE, Metafile.file(layout.project(), id), Metafile.suffix(id));
    }
}
