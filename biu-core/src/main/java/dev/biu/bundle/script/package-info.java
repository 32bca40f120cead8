/** Scripts: their references, the plan that splits them into outputs, and compiling them. */
@NullMarked
package dev.biu.bundle.script;

import org.jspecify.annotations.NullMarked;
