package dev.biu.packages.webjar;

import java.nio.file.Path;

/** A package that came out of a jar, under its npm name. */
record WebPackage(String name, String version, Path folder) {}
