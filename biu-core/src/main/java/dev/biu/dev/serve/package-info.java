/** The development server: the last good site, live reload and the proxy. */
@NullMarked
package dev.biu.dev.serve;

import org.jspecify.annotations.NullMarked;
