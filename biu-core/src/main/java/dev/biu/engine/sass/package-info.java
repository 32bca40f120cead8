/** Compiles Sass, and finds the files and packages that it imports. */
@NullMarked
package dev.biu.engine.sass;

import org.jspecify.annotations.NullMarked;
