/** Stylesheets: Sass, Tailwind, CSS modules, and bundling them. */
@NullMarked
package dev.biu.bundle.style;

import org.jspecify.annotations.NullMarked;
