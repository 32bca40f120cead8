/** Checks a project's types with TypeScript's native compiler. */
@NullMarked
package dev.biu.build.typecheck;

import org.jspecify.annotations.NullMarked;
