package dev.biu.bundle.style;

import dev.biu.source.text.Code;
import dev.biu.source.text.SourceMap;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * One stylesheet as plain CSS, before its imports are bundled.
 *
 * @param generated whether a compiler wrote the text, so that its lines are not those of the file
 * @param origins says which file wrote which part; only Sass has that
 * @param inputs the files that its compiler read
 */
record Sheet(Code code, boolean generated, Supplier<Optional<SourceMap>> origins, Supplier<List<Path>> inputs) {}
