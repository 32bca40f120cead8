/** Sends an edit to open pages at once, and lets the whole build follow behind. */
@NullMarked
package dev.biu.dev.hot;

import org.jspecify.annotations.NullMarked;
