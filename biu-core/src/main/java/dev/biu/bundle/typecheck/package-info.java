/** Checks a project's types with TypeScript's native compiler. */
@NullMarked
package dev.biu.bundle.typecheck;

import org.jspecify.annotations.NullMarked;
