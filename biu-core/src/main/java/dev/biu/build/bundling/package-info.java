/** What the steps that compile pages, scripts and styles have in common. */
@NullMarked
package dev.biu.build.bundling;

import org.jspecify.annotations.NullMarked;
