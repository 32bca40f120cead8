/** Noticing that the files of a project changed. */
@NullMarked
package dev.biu.dev.watch;

import org.jspecify.annotations.NullMarked;
