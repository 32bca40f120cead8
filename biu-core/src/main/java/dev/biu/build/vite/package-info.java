/** Projects that were made for Vite or Create React App: their config, their plugins and their {@code .env} files. */
@NullMarked
package dev.biu.build.vite;

import org.jspecify.annotations.NullMarked;
