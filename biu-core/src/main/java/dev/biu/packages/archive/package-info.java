/** Unpacks package archives, within their folder and within limits. */
@NullMarked
package dev.biu.packages.archive;

import org.jspecify.annotations.NullMarked;
