/** Edits to a script's text before it is compiled: the files that it names, and its imports. */
@NullMarked
package dev.biu.bundle.script.rewrite;

import org.jspecify.annotations.NullMarked;
