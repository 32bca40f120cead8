/** Compiles Tailwind CSS 4 with the project's own copy of it. */
@NullMarked
package dev.biu.engine.tailwind;

import org.jspecify.annotations.NullMarked;
