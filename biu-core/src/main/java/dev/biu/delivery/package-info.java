/** What {@code biu-runtime} needs in a package: the list of static files, and their smaller copies. */
@NullMarked
package dev.biu.delivery;

import org.jspecify.annotations.NullMarked;
