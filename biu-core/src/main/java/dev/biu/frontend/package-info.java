/** Runs the build that a front end has, and remembers what that depended on. */
@NullMarked
package dev.biu.frontend;

import org.jspecify.annotations.NullMarked;
