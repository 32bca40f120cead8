/** Runs a one-off build in a JVM of its own, which is set up for short work. */
@NullMarked
package dev.biu.build.fork;

import org.jspecify.annotations.NullMarked;
