/** The packages in mvnpm and WebJar archives, laid out as node_modules. */
@NullMarked
package dev.biu.packages.webjar;

import org.jspecify.annotations.NullMarked;
