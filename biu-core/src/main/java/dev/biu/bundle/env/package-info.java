/** The variables of {@code .env} files and of the environment that reach scripts and pages. */
@NullMarked
package dev.biu.bundle.env;

import org.jspecify.annotations.NullMarked;
