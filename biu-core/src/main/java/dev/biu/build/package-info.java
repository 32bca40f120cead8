/** The steps of a build, in order. */
@NullMarked
package dev.biu.build;

import org.jspecify.annotations.NullMarked;
