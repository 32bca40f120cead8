package dev.biu.bundle.script.chunk;

import dev.biu.engine.esbuild.Metafile;
import dev.biu.io.Json;
import dev.biu.source.Globs;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Reads {@code sideEffects} in package.json, by which a package says that a file matters only for its exports. */
public final class SideEffectFlags {
    private final Layout layout;
    private final Map<Path, Predicate<Path>> byFolder = new HashMap<>();
    private final Map<String, Boolean> byId = new HashMap<>();

    public SideEffectFlags(Layout layout) {
        this.layout = layout;
    }

    boolean isFree(String id) {
        return byId.computeIfAbsent(id, this::lookUp);
    }

    /** Also believes the project's own package.json, as esbuild does. */
    public boolean isDeclaredFree(Path file) {
        Path folder = file.getParent();
        while (folder != null && !Files.isRegularFile(folder.resolve("package.json"))) {
            folder = folder.getParent();
        }
        return folder != null && of(folder).test(file);
    }

    private boolean lookUp(String id) {
        if (Metafile.isVirtual(id)) {
            return Statement.isImplied(id);
        }
        Path file = Metafile.file(layout.project(), id);
        return layout.isDependency(file) && of(layout.directoryOf(file)).test(file);
    }

    private Predicate<Path> of(Path folder) {
        Predicate<Path> known = byFolder.get(folder);
        if (known == null) {
            Path manifest = folder.resolve("package.json");
            if (Files.isRegularFile(manifest)) {
                known = read(folder, manifest);
            } else {
                known = layout.isDependency(folder) ? of(layout.directoryOf(folder)) : file -> false;
            }
            byFolder.put(folder, known);
        }
        return known;
    }

    private static Predicate<Path> read(Path folder, Path manifest) {
        Object flag;
        try {
            flag = Json.object(Json.parse(Files.readString(manifest))).get("sideEffects");
        } catch (IOException e) {
            return file -> false;
        }
        if (!(flag instanceof List<?> globs)) {
            return file -> Boolean.FALSE.equals(flag);
        }
        Predicate<String> hasEffects = Globs.matcher(globs.stream()
                .map(String::valueOf)
                .map(glob -> glob.contains("/") ? glob : "**/" + glob)
                .toList());
        return file -> !hasEffects.test(SitePaths.between(folder, file));
    }
}
