package dev.biu.bundle.script.split;

import dev.biu.bundle.link.Ref;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How scripts are split into outputs. Scripts are known by esbuild's ids.
 *
 * @param linked the modules that importers link to, instead of inlining them
 * @param specifiers the imports that lead to one of those by another name than the file's
 * @param aliases for each reference that is built in another role than it asks for, the one that is built
 */
public record SplitPlan(List<Unit> units, Set<String> linked, Set<String> specifiers, Map<Ref, Ref> aliases) {

    public enum Kind {
        /** A script without module syntax, compiled by itself. */
        STANDALONE,
        /** A classic script with imports, which are bundled into a function that runs before the rest of it. */
        WRAPPED,
        /** A worker with imports, bundled with everything that it needs. */
        WORKER,
        /** Modules that share nothing, each with its own copy of what it imports. */
        SEPARATE,
        /** Modules that are bundled as one and cut into chunks: they share code, import lazily, or import by URL. */
        CHUNKED,
        /** Under {@code serve}, the packages of one of those two. No plan has it. */
        PACKAGES
    }

    /**
     * One run of esbuild.
     *
     * @param mapped the import-map names that stay as written
     * @param together the sets of these roots that run on one page
     */
    public record Unit(Kind kind, List<Root> roots, Set<String> mapped, Set<Set<String>> together) {
        /** Tells whether what it imports lazily can become a chunk. */
        public boolean splits() {
            return kind == Kind.CHUNKED || kind == Kind.SEPARATE;
        }
    }

    public record Root(String id, Ref ref) {}
}
