package dev.biu.build.fork;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import dev.biu.source.SitePaths;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;

/** Quick looks at a project's files, from which to guess whether a JVM of its own will pay. No result depends on them. */
final class ProjectFiles {
    private static final long LARGE = 1 << 20;

    /** What a file costs besides its text, in bytes of text. So a hundred files are enough. */
    private static final long EACH_FILE = 10 << 10;

    private static final Set<String> TEXTS = Set.of("js", "mjs", "jsx", "ts", "tsx", "css", "html");

    private final File project;
    private final File build;
    private final Set<File> roots = new LinkedHashSet<>();

    ProjectFiles(Options options) {
        Path directory = options.projectDirectory();
        project = directory.toFile();
        build = options.get(Option.BUILD_DIRECTORY).toFile();
        roots.add(options.get(Option.SOURCE_DIRECTORY).toFile());
        // Without a site, the templates are not compiled.
        if (Files.isDirectory(options.get(Option.SOURCE_DIRECTORY))) {
            for (TemplateDirectory folder : options.get(Option.TEMPLATE_DIRECTORIES)) {
                roots.add(directory.resolve(folder.source()).toFile());
            }
        }
    }

    /** Looks no further than it must. */
    boolean areMany() {
        Deque<File> pending = new ArrayDeque<>(roots);
        long size = 0;
        while (!pending.isEmpty() && size < LARGE) {
            File file = pending.pop();
            String[] members = members(file);
            size += TEXTS.contains(SitePaths.extension(file.getName())) ? file.length() : 0;
            for (int i = 0; i < members.length && size < LARGE; i++) {
                if (mayHoldSources(members[i])) {
                    size += EACH_FILE;
                    pending.push(new File(file, members[i]));
                }
            }
        }
        return size >= LARGE;
    }

    /** Returns a number that changes when a source is saved, or a file such as package.json beside the POM. */
    long state() {
        long state = state(project, false);
        for (File root : roots) {
            state += state(root, true);
        }
        return state;
    }

    private long state(File folder, boolean descends) {
        long sum = 0;
        for (String name : members(folder)) {
            File file = new File(folder, name);
            // Telling a folder by its name spares a call of the system for each file.
            if (name.lastIndexOf('.') > 0 || name.startsWith(".env")) {
                sum += (name.hashCode() | 1) * file.lastModified();
            } else if (descends && mayHoldSources(name)) {
                sum += state(file, true);
            }
        }
        return sum;
    }

    /** A link is not followed, since it may lead to a folder above. */
    private String[] members(File folder) {
        boolean isListed = !folder.equals(build) && (roots.contains(folder) || !Files.isSymbolicLink(folder.toPath()));
        return Objects.requireNonNullElse(isListed ? folder.list() : null, new String[0]);
    }

    private static boolean mayHoldSources(String name) {
        return !name.startsWith(".") && !name.equals("node_modules");
    }
}
