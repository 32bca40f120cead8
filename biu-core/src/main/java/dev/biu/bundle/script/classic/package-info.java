/** What keeps a classic script global and sloppy while it is minified, compiled or bundled. */
@NullMarked
package dev.biu.bundle.script.classic;

import org.jspecify.annotations.NullMarked;
