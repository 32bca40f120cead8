/** Runs the project's own scripts: hooks and post-build steps, in the Node.js that Javet embeds or in a shell. */
@NullMarked
package dev.biu.engine.javet;

import org.jspecify.annotations.NullMarked;
