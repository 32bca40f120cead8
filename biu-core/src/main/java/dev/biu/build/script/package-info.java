/** Scripts: their references, the plan that splits them into outputs, and compiling them. */
@NullMarked
package dev.biu.build.script;

import org.jspecify.annotations.NullMarked;
