/** Chooses the jobs of a build, runs them in order, and reports. */
@NullMarked
package dev.biu.pipeline;

import org.jspecify.annotations.NullMarked;
