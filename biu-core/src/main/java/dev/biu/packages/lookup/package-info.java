/** Finds installed packages, and files in them, for the compilers that cannot do so themselves. */
@NullMarked
package dev.biu.packages.lookup;

import org.jspecify.annotations.NullMarked;
