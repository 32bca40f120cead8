package dev.biu.packages.foreign;

import dev.biu.packages.project.NodeModules;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A folder of a laid-out tree: a member of the project, or a package in a node_modules. */
public final class Slot {
    final Map<String, Slot> children = new TreeMap<>();
    /** The names that something at or below this folder finds further up, and that must not be hidden here. */
    final Set<String> passing = new HashSet<>();
    /** The names that the package in this folder has from its dependent, and those that it offers to its own. */
    final Set<String> inherited = new HashSet<>();

    final Set<String> offered = new HashSet<>();

    private final String name;
    private final String location;
    private final @Nullable Slot parent;
    private final LockedPackage content;

    Slot(String name, String location, @Nullable Slot parent, LockedPackage content) {
        this.name = name;
        this.location = location;
        this.parent = parent;
        this.content = content;
    }

    /** Returns the path from the root, with forward slashes. */
    public String location() {
        return location;
    }

    /** Returns the name by which the package in it is imported. */
    public String name() {
        return name;
    }

    public LockedPackage content() {
        return content;
    }

    public @Nullable Slot parent() {
        return parent;
    }

    boolean isMember() {
        return name.isEmpty();
    }

    String locationOf(String name) {
        return (location.isEmpty() ? "" : location + "/") + NodeModules.NAME + "/" + name;
    }

    @Nullable
    Slot lookUp(String name) {
        Slot child = children.get(name);
        return child != null || parent == null ? child : parent.lookUp(name);
    }

    /** Keeps a name leading where it now leads from here. */
    void pin(String name) {
        if (lookUp(name) != null) {
            for (Slot level = this; level != null && !level.children.containsKey(name); level = level.parent) {
                level.passing.add(name);
            }
        }
    }
}
