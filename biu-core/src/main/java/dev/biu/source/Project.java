package dev.biu.source;

import dev.biu.api.Options;
import dev.biu.source.settings.ToolSettings;

/** What one build is made from. */
public record Project(Options options, SourceTree tree, FileTypes types, WebPackages packages, ToolSettings settings) {
    public Layout layout() {
        return tree.layout();
    }
}
