package dev.biu.packages.lookup;

import dev.biu.api.Location;

/** An import that would resolve, by the look of it, if this package were installed. */
public record MissingImport(String packageName, Location location) {}
