package dev.biu.source;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/** The packages that come from Maven: folders laid out like node_modules, and the names in them. */
public record WebPackages(List<Path> roots, Set<String> names) {}
