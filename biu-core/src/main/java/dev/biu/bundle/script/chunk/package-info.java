/**
 * Cuts one bundle into chunks. esbuild resolves, shakes and renames all the code of a unit as one file, in which each
 * top-level name is unique. Its statements are then dealt out to chunks such that files run in the browser's order.
 */
@NullMarked
package dev.biu.bundle.script.chunk;

import org.jspecify.annotations.NullMarked;
