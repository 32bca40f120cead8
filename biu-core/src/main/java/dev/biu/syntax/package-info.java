/** What the minifiers of scripts and stylesheets share. */
@NullMarked
package dev.biu.syntax;

import org.jspecify.annotations.NullMarked;
