package dev.biu.bundle.script.chunk;

import java.util.List;
import java.util.Map;

/**
 * A module that is loaded by its URL: a root of the unit, or the target of an {@code import()}.
 *
 * @param id of its input
 * @param part runs last, and its chunk has the exports
 * @param exports by the name as an export clause writes it
 * @param reexports the paths, as they are written, of the URLs whose exports it passes on
 * @param isBoxed whether its exports are only known at run time, and so are one object, the default export
 */
record ChunkEntry(
        String id,
        boolean isRoot,
        Part part,
        Map<String, Part.Binding> exports,
        List<String> reexports,
        boolean isBoxed) {}
