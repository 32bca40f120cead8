/** What each page loads, what biu left alone, and the largest gain that is still open: as a page, and in the log. */
@NullMarked
package dev.biu.report;

import org.jspecify.annotations.NullMarked;
