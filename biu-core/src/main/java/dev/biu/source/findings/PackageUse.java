package dev.biu.source.findings;

import dev.biu.api.Location;
import org.jspecify.annotations.Nullable;

/** An import of a package by one of the project's own files. */
public record PackageUse(
        String name, boolean resolved, @Nullable Location location) {}
