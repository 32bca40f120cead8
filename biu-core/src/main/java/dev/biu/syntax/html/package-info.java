/** HTML as text: tokens with their positions, and a minifier that works on them. */
@NullMarked
package dev.biu.syntax.html;

import org.jspecify.annotations.NullMarked;
