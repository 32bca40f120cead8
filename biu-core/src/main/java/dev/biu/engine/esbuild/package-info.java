/** The esbuild process and its service protocol. */
@NullMarked
package dev.biu.engine.esbuild;

import org.jspecify.annotations.NullMarked;
