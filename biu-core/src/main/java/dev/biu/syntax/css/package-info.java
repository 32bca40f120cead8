/** CSS as text: its URLs, the rules that preserve white space, and literals in scripts. */
@NullMarked
package dev.biu.syntax.css;

import org.jspecify.annotations.NullMarked;
