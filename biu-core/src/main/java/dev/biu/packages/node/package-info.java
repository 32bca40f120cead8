/** Finding and downloading Node.js. */
@NullMarked
package dev.biu.packages.node;

import org.jspecify.annotations.NullMarked;
