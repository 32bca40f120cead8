/** JavaScript, TypeScript and JSX as tokens: just enough to find imports, strings and template literals. */
@NullMarked
package dev.biu.syntax.js;

import org.jspecify.annotations.NullMarked;
