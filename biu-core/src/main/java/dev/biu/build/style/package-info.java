/** Stylesheets: Sass, Tailwind, CSS modules, and bundling them. */
@NullMarked
package dev.biu.build.style;

import org.jspecify.annotations.NullMarked;
