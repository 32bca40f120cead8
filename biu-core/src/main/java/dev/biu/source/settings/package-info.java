/** What a project's own build tool, such as Vite, was told, in the form in which biu's compilers need it. */
@NullMarked
package dev.biu.source.settings;

import org.jspecify.annotations.NullMarked;
