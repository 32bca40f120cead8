/** The packages that a project imports: declaring, resolving, locking and installing them without Node.js. */
@NullMarked
package dev.biu.packages;

import org.jspecify.annotations.NullMarked;
