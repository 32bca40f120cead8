/** The import graph, and which output each script goes into. */
@NullMarked
package dev.biu.bundle.script.split;

import org.jspecify.annotations.NullMarked;
