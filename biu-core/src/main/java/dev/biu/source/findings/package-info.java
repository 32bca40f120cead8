/** What a step comes across besides its result. */
@NullMarked
package dev.biu.source.findings;

import org.jspecify.annotations.NullMarked;
