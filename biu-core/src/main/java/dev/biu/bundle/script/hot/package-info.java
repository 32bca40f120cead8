/** Makes the project's modules known to the page's runtime for hot updates, under {@code serve} only. */
@NullMarked
package dev.biu.bundle.script.hot;

import org.jspecify.annotations.NullMarked;
