/** What the steps that compile pages, scripts and styles have in common. */
@NullMarked
package dev.biu.bundle.toolchain;

import org.jspecify.annotations.NullMarked;
