/** biu's bundler, for sources that have no build. {@link dev.biu.bundle.Builder} lists its steps. */
@NullMarked
package dev.biu.bundle;

import org.jspecify.annotations.NullMarked;
