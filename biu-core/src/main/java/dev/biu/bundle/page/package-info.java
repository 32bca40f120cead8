/** Pages and server templates: reading their references, and writing them back. */
@NullMarked
package dev.biu.bundle.page;

import org.jspecify.annotations.NullMarked;
