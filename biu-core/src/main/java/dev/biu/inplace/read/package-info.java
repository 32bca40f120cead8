/** What one file of an application says by itself: the URLs in it, and how it relies on URLs and bytes. */
@NullMarked
package dev.biu.inplace.read;

import org.jspecify.annotations.NullMarked;
