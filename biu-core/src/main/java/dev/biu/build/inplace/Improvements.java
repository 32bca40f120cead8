package dev.biu.build.inplace;

import dev.biu.api.Diagnostic;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * All that one build makes of an application's files.
 *
 * @param contents the bytes that differ from their source, by the path to which they go
 * @param compiled what was built from TypeScript, Sass and the like; its bytes are among the contents
 * @param notes what was left as it is, and why
 */
record Improvements(
        Map<Path, Content> contents,
        List<OutputFile> compiled,
        String summary,
        List<String> notes,
        List<Diagnostic> warnings) {}
