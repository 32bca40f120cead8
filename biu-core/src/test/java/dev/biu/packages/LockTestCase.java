package dev.biu.packages;

import dev.biu.packages.project.NodeModules;
import dev.biu.source.Layout;
import dev.biu.testing.TestRegistry;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** A project with another manager's lock file. */
abstract class LockTestCase extends BuildTestCase {
    private static final Pattern DIGEST = Pattern.compile("<([^<>\\s]+@[\\d.]+)>");

    /** Writes a file in which {@code <a@1.0.0>} stands for that package's digest. */
    void lock(String file, String text) {
        write(file, DIGEST.matcher(text).replaceAll(id -> registry.integrity(id.group(1))));
    }

    /** Returns the folder that a chain of imports leads to from a folder of the project, as Node.js finds it. */
    Path folder(String from, String... names) {
        Path folder = project.resolve(from);
        for (String name : names) {
            folder = Layout.real(
                    NodeModules.find(folder, name).orElseThrow(() -> new AssertionError(name + " is absent")));
        }
        return folder;
    }

    /** Returns what the project gets for a chain of imports, as {@code name@version}. */
    String resolved(String... names) {
        return resolvedFrom("", names);
    }

    String resolvedFrom(String member, String... names) {
        return NodeModules.manifest(folder(member, names), "").toString();
    }

    List<String> requested() {
        return registry.requests().stream().map(TestRegistry.Request::path).toList();
    }
}
