/** The import graph, and which output each script goes into. */
@NullMarked
package dev.biu.build.script.split;

import org.jspecify.annotations.NullMarked;
