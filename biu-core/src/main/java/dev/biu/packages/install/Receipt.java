package dev.biu.packages.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.io.Json;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.tree.LockFile;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What biu last installed in a node_modules: the tree as a lock file, and which folders are biu's. It tells what may
 * be removed, and stands in for the lock file of a project that must not get one.
 */
record Receipt(LockFile tree) {

    private static final String INSTALLED = "installed";
    private static final String PINS = "pins";

    static Path file(Path base) {
        return base.resolve(NodeModules.NAME).resolve(NodeModules.RECEIPT);
    }

    static Receipt read(Path base) {
        return new Receipt(new LockFile(file(base), NodeModules.readIfValid(file(base))));
    }

    static byte[] bytes(Map<String, Object> lock, Map<String, Object> installed, String pins) {
        Map<String, Object> json = new LinkedHashMap<>(lock);
        json.put(INSTALLED, installed);
        json.put(PINS, pins);
        return Json.write(json, "").getBytes(UTF_8);
    }

    /** What was asked for and what its folder says it is, which for some published packages is not the same. */
    static String identity(Manifest wanted, Path folder) {
        return wanted + " " + wanted.integrity() + " " + NodeModules.manifest(folder, wanted.name());
    }

    /** Returns the identity of each package that biu put there, by location. */
    Map<String, Object> installed() {
        return Json.object(tree.json().get(INSTALLED));
    }

    /** Tells whether the tree was chosen under these versions from a lock file of version 1. */
    boolean follows(String pins) {
        return pins.equals(tree.json().get(PINS));
    }

    boolean exists() {
        return !tree.packages().isEmpty();
    }
}
