package dev.biu.build.inplace;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/**
 * What the bundled site has written.
 *
 * @param files its outputs, which take the place of any file at the same path
 * @param templates where each template that it rewrote waits, by the path to which it is to go
 */
record SiteSoFar(Set<Path> files, Map<Path, Path> templates) {}
