/** Lock files that biu follows and never writes: each is read into one graph, which is then laid out in folders. */
@NullMarked
package dev.biu.packages.foreign;

import org.jspecify.annotations.NullMarked;
