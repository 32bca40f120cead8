/** Pages and server templates: reading their references, and writing them back. */
@NullMarked
package dev.biu.build.page;

import org.jspecify.annotations.NullMarked;
