/** References between files, and the names and URLs that they get once every file is compiled. */
@NullMarked
package dev.biu.bundle.link;

import org.jspecify.annotations.NullMarked;
