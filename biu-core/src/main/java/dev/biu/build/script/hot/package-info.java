/** Makes the project's modules known to the page's runtime for hot updates, under {@code serve} only. */
@NullMarked
package dev.biu.build.script.hot;

import org.jspecify.annotations.NullMarked;
