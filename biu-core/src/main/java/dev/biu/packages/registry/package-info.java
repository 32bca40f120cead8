/** npm registries: their settings, the packages they describe and the tarballs they serve. */
@NullMarked
package dev.biu.packages.registry;

import org.jspecify.annotations.NullMarked;
