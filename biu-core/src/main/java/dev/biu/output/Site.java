package dev.biu.output;

import java.nio.file.Path;
import java.util.Map;

/**
 * Everything that one good build made.
 *
 * @param files by their path below the output folder
 * @param templates rewritten server templates, by the absolute path to which they go; never served
 * @param hashed the URLs that hold a hash, each with the digest of its file
 */
public record Site(Map<String, OutputFile> files, Map<Path, Content> templates, Map<String, String> hashed) {
    public Site(Map<String, OutputFile> files, Map<Path, Content> templates) {
        this(files, templates, Map.of());
    }
}
