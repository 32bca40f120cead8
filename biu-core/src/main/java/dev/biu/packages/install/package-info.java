/** Brings node_modules and the lock file into line with package.json, wholly or not at all. */
@NullMarked
package dev.biu.packages.install;

import org.jspecify.annotations.NullMarked;
