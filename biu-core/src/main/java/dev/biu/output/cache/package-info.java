/** What one build leaves under target/ so that the next can skip work. All of it is disposable. */
@NullMarked
package dev.biu.output.cache;

import org.jspecify.annotations.NullMarked;
