/** What one build leaves, under target/ and in the per-user cache, so that others can skip work. All of it is disposable. */
@NullMarked
package dev.biu.output.cache;

import org.jspecify.annotations.NullMarked;
