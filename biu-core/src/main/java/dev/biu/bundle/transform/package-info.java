/** The seam for compilers: each kind of file that needs one of its own is a {@code Transform}. */
@NullMarked
package dev.biu.bundle.transform;

import org.jspecify.annotations.NullMarked;
