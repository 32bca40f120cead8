/** Fetching and running a project's own npm, pnpm, Yarn or Bun. */
@NullMarked
package dev.biu.packages.manager;

import org.jspecify.annotations.NullMarked;
