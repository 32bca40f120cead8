package dev.biu.build.fork;

import dev.biu.api.InPlace;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;

/** Tells whether a project has enough to read for a JVM of its own to pay. It looks no further than it must. */
final class ProjectSize {
    private static final long LARGE = 1 << 20;

    /** What a file costs besides its text, in bytes of text. So a hundred files are enough. */
    private static final long EACH_FILE = 10 << 10;

    private static final Set<String> TEXTS = Set.of("js", "mjs", "jsx", "ts", "tsx", "css", "html");

    private ProjectSize() {}

    static boolean isLarge(Options options) {
        Set<Path> roots = new LinkedHashSet<>(Set.of(options.get(Option.SOURCE_DIRECTORY)));
        for (InPlace.Folder folder : options.get(Option.IN_PLACE).own().folders()) {
            roots.add(folder.source());
        }
        for (TemplateDirectory folder : options.get(Option.TEMPLATE_DIRECTORIES)) {
            roots.add(options.projectDirectory().resolve(folder.source()));
        }
        Deque<File> pending = new ArrayDeque<>();
        roots.forEach(root -> pending.add(root.toFile()));
        File build = options.get(Option.BUILD_DIRECTORY).toFile();
        long size = 0;
        while (!pending.isEmpty() && size < LARGE) {
            File file = pending.pop();
            String name = file.getName();
            size += EACH_FILE + (TEXTS.contains(name.substring(name.lastIndexOf('.') + 1)) ? file.length() : 0);
            for (String member : Objects.requireNonNullElse(file.equals(build) ? null : file.list(), new String[0])) {
                if (!member.startsWith(".") && !member.equals("node_modules")) {
                    pending.push(new File(file, member));
                }
            }
        }
        return size >= LARGE;
    }
}
