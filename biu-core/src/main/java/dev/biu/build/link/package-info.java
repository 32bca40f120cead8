/** References between files, and the names and URLs that they get once every file is compiled. */
@NullMarked
package dev.biu.build.link;

import org.jspecify.annotations.NullMarked;
