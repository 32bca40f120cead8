package dev.biu.engine.sass;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A stylesheet to compile. Paths are absolute and normalized.
 *
 * @param packageRoots folders laid out like node_modules, searched before the node_modules above the importing file
 * @param virtualFiles text that stands in for files, whether or not they exist
 * @param maps whether to make a source map
 * @param embedsSources whether that map holds the text of its sources
 */
public record SassRequest(
        Path entry, List<Path> packageRoots, Map<Path, String> virtualFiles, boolean maps, boolean embedsSources) {}
