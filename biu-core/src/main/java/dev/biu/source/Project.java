package dev.biu.source;

import dev.biu.api.Options;

/** What one build is made from. */
public record Project(Options options, SourceTree tree, FileTypes types, WebPackages packages) {
    public Layout layout() {
        return tree.layout();
    }
}
