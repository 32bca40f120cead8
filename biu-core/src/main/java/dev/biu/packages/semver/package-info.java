/** Versions and ranges, as npm reads them. */
@NullMarked
package dev.biu.packages.semver;

import org.jspecify.annotations.NullMarked;
