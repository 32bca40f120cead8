package dev.biu.delivery;

import dev.biu.output.Content;

/**
 * A file of the package that a server may send as it is.
 *
 * @param path below its served folder
 * @param content whose digest may be anything that changes with its bytes
 * @param group the jar or module that has it
 * @param isReleased whether its path holds the version of a released WebJar
 */
record WebFile(String path, Content content, String group, boolean isReleased) {}
