package dev.biu.build.transform;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.build.bundling.InputTracker;
import dev.biu.source.FileTypes;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import dev.biu.source.findings.PackageUse;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Passes a file through each transform that accepts it, in order, and accounts for what they read and report. */
public final class Transforms {
    private final SourceTree tree;
    private final List<Transform> all;
    private final TransformCache cache;

    /** @param cacheKey stands for biu's version and the options */
    public Transforms(SourceTree tree, List<Transform> all, String cacheKey) {
        this.tree = tree;
        this.all = all;
        this.cache = new TransformCache(tree, cacheKey);
    }

    /**
     * Returns nothing when no transform wants the file.
     *
     * @throws BiuException when one reports an error
     */
    public Optional<TransformResult> run(Transform.Stage stage, TransformInput first, Findings findings) {
        TransformResult result = null;
        TransformInput input = first;
        for (Transform transform : all) {
            if (transform.stage() == stage && transform.accepts(input)) {
                result = apply(transform, input, findings);
                input = TransformInput.generated(input.file(), result.language(), result.code());
            }
        }
        return Optional.ofNullable(result);
    }

    private TransformResult apply(Transform transform, TransformInput input, Findings findings) {
        findings.reads().add(input.file());
        Optional<TransformCache.Slot> slot = cache.slot(transform, input);
        Optional<TransformResult> cached = slot.flatMap(TransformCache.Slot::load);
        TransformResult result = cached.orElseGet(() -> transform.apply(input));
        account(input.file(), result, findings);
        if (cached.isEmpty()) {
            slot.ifPresent(place -> place.save(result, findings.reads().all()));
        }
        return result;
    }

    private void account(Path file, TransformResult result, Findings findings) {
        TransformResult.Dependencies needs = result.dependencies();
        findings.reads().add(needs.consulted());
        InputTracker.note(tree, needs.imported(), findings);
        needs.imported().stream()
                .filter(read -> FileTypes.isStyle(SitePaths.extension(read)))
                .forEach(read -> tree.refusal(read).ifPresent(findings.diagnostics()::report));
        needs.packages().forEach(name -> findings.packages().add(new PackageUse(name, true, Location.of(file))));
        needs.missing()
                .forEach(absent ->
                        findings.packages().add(new PackageUse(absent.packageName(), false, absent.location())));
        findings.diagnostics().report(result.diagnostics());
        if (result.diagnostics().stream().anyMatch(Diagnostic::isError)) {
            throw new BiuException(result.diagnostics(), null);
        }
    }
}
