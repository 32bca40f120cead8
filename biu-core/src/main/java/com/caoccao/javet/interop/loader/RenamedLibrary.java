package com.caoccao.javet.interop.loader;

import dev.biu.engine.Engines;
import java.io.File;

/**
 * Loads Javet's library from a file of another name. Native methods find only a library that a class of their own loader
 * has loaded, so {@code NodeMain} defines this class in Javet's loader, which takes one of Javet's packages.
 */
final class RenamedLibrary {

    static {
        System.load(new File(System.getProperty("biu.javet"), Engines.NODE_DLL).getPath());
    }

    private RenamedLibrary() {}
}
