/**
 * The classes that run inside the application under a run goal, and tell the dev loop where that listens. They are compiled
 * for Java 8, and copied by name into a jar of their own, so none may have a nested class.
 */
@NullMarked
package dev.biu.agent;

import org.jspecify.annotations.NullMarked;
