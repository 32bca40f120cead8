package dev.biu.build.inplace;

import dev.biu.api.BuildResult.Output;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the bundled site has written.
 *
 * @param outputs without the templates
 * @param files the paths of those, which take the place of any file at the same path
 * @param templates where each template that it rewrote waits, by the path to which it is to go
 */
record SiteSoFar(List<Output> outputs, Set<Path> files, Map<Path, Path> templates) {}
