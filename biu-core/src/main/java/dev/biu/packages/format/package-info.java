/** The syntaxes in which pnpm, Yarn and Bun keep their lock files and settings, each read into the maps of JSON. */
@NullMarked
package dev.biu.packages.format;

import org.jspecify.annotations.NullMarked;
