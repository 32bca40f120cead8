/** Edits to text, and the source maps that follow them. */
@NullMarked
package dev.biu.source.text;

import org.jspecify.annotations.NullMarked;
