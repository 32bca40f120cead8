/** The files that an application already serves: minified at their own paths, and named with a version in the query. */
@NullMarked
package dev.biu.inplace;

import org.jspecify.annotations.NullMarked;
