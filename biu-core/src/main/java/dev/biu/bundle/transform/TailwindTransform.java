package dev.biu.bundle.transform;

import dev.biu.engine.tailwind.Tailwind;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Project;
import dev.biu.source.SourceFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;

/**
 * Tailwind CSS 4.
 *
 * @param pages the text of each page and template, as the hooks left it
 */
public record TailwindTransform(
        Project project, Tailwind tailwind, ResultCache results, Supplier<Map<Path, String>> pages)
        implements Transform {
    @Override
    public Stage stage() {
        return Stage.ENTRY;
    }

    @Override
    public boolean accepts(TransformInput input) {
        return isUsedBy(input) && !isOlderThan4(input.file());
    }

    /** Tells whether a stylesheet is one for {@link PostCssTransform} instead. */
    boolean needsVersion3(TransformInput input) {
        return isUsedBy(input) && isOlderThan4(input.file());
    }

    private boolean isUsedBy(TransformInput input) {
        return input.language().equals("css")
                && tailwind.isUsedBy(input.file(), input.code().get());
    }

    private boolean isOlderThan4(Path stylesheet) {
        return PackageVersions.isBelow(project, "tailwindcss", 4, stylesheet);
    }

    @Override
    public TransformResult apply(TransformInput input) {
        Map<Path, String> texts = new HashMap<>(project.tree().virtualFiles());
        Set<Path> searched = new TreeSet<>();
        if (Tailwind.maySearchForClasses(input.code().get())) {
            Map<Path, String> ofPages = pages.get();
            texts.putAll(ofPages);
            searched.addAll(ofPages.keySet());
            searched.addAll(scriptsAndMarkup());
        }
        Tailwind.Result result = tailwind.compile(
                input.file(), input.code().get(), project.packages().roots(), searched, texts);
        results.dependOnVariables(result.variables());
        if (result.isUnwatched()) {
            results.keepNoMore();
        }
        Set<Path> consulted = new HashSet<>(searched);
        consulted.addAll(result.directories());
        consulted.addAll(result.inputs());
        return new TransformResult(
                "css",
                result.css(),
                "",
                List.of(),
                new TransformResult.Dependencies(Set.of(), consulted, result.packages(), result.missing()),
                result.diagnostics());
    }

    private List<Path> scriptsAndMarkup() {
        return project.tree().sources().stream()
                .filter(file -> project.types().isScript(file.extension())
                        || project.types().isComponent(file.extension())
                        || file.extension().startsWith("htm"))
                .filter(file -> !file.path().endsWith(".min.js"))
                .map(SourceFile::file)
                .toList();
    }

    @Override
    public Optional<String> cacheKey() {
        return Optional.of("");
    }

    /** Any new file, or a hook's edit of a page, can bring a class. */
    @Override
    public boolean isKept(TransformInput input) {
        return !Tailwind.maySearchForClasses(input.code().get());
    }
}
