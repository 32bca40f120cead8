/** Which version of each package goes where in node_modules, and the lock file that says so. */
@NullMarked
package dev.biu.packages.tree;

import org.jspecify.annotations.NullMarked;
