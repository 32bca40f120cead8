/** One class that has to run inside Javet's class loader. */
@NullMarked
package com.caoccao.javet.interop.loader;

import org.jspecify.annotations.NullMarked;
