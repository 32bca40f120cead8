package dev.biu.bundle.script.hot;

import dev.biu.bundle.link.Ref;
import dev.biu.bundle.script.split.Graph;
import java.util.Map;
import java.util.Set;

/**
 * What a build under {@code serve} knows of its scripts.
 *
 * @param sources the project's own modules, by their ids in the graph
 * @param bundles the outputs that consist of the graph's modules and of nothing else
 */
public record HotScripts(Graph graph, Map<String, HotSource> sources, Set<Ref> bundles) {}
