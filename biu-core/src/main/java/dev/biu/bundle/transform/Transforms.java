package dev.biu.bundle.transform;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.bundle.toolchain.InputTracker;
import dev.biu.output.cache.CacheSlot;
import dev.biu.output.cache.ResultCache;
import dev.biu.packages.lookup.MissingImport;
import dev.biu.source.FileTypes;
import dev.biu.source.Memo;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceTree;
import dev.biu.source.findings.Findings;
import dev.biu.source.findings.PackageUse;
import dev.biu.source.text.SourceMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** Passes a file through each transform that accepts it, in order, and accounts for what they read and report. */
public final class Transforms {
    private final SourceTree tree;
    private final List<Transform> all;
    private final TransformCache cache;
    private final Memo memo;
    private final List<String> scriptEndings;

    private record Key(Path file, String language) {}

    /** @param packageFiles those that say which versions of the compilers, and of what they need, are installed */
    public record Compilers(List<Transform> all, ResultCache results, Collection<Path> packageFiles) {}

    /** @param cacheKey stands for biu's version and the options */
    public Transforms(SourceTree tree, Compilers compilers, String cacheKey, Memo memo) {
        this.tree = tree;
        this.all = compilers.all();
        this.cache = new TransformCache(tree, compilers, cacheKey);
        this.memo = memo;
        this.scriptEndings = all.stream()
                .flatMap(transform -> transform.scriptEndings().stream())
                .distinct()
                .sorted()
                .toList();
    }

    private Transforms(Transforms original, List<Transform> all) {
        this.tree = original.tree;
        this.all = all;
        this.cache = original.cache;
        this.memo = original.memo;
        this.scriptEndings = original.scriptEndings;
    }

    /** For results that are wanted soon, and not kept. */
    public Transforms withoutSassMaps() {
        return new Transforms(
                this,
                all.stream()
                        .map(transform -> transform instanceof SassTransform sass
                                ? new SassTransform(sass.project(), sass.sass(), false)
                                : transform)
                        .toList());
    }

    /** Returns how the names of the files end that a transform may turn into scripts. */
    public List<String> scriptEndings() {
        return scriptEndings;
    }

    public boolean mayCompileScript(Path file) {
        String name = file.toString();
        for (String ending : scriptEndings) {
            if (name.endsWith(ending)) {
                return true;
            }
        }
        return false;
    }

    /**
     * Compiles a file that a script imports. Returns nothing when no transform wants it.
     *
     * @param language the file's extension, with the query if that asks for a compiler
     */
    public Optional<TransformResult> script(Path file, String language, Findings findings) {
        return memo.get(
                new Key(file, language),
                findings,
                own -> run(
                        Transform.Stage.EACH_FILE,
                        TransformInput.of(file, tree, own).inLanguage(language),
                        own));
    }

    /** Returns a stylesheet as it was written, in a file of its own or in a component.  */
    public TransformInput stylesheet(Path file, Findings findings) {
        EmbeddedStyle place = EmbeddedStyle.of(file).orElse(null);
        if (place == null) {
            return TransformInput.of(file, tree, findings);
        }
        TransformResult.Style style = script(place.component(), SitePaths.extension(place.component()), findings)
                .flatMap(component ->
                        component.styles().stream().skip(place.index()).findFirst())
                .orElseThrow(() ->
                        new BiuException(Diagnostic.error("This component has no style number " + place.index() + ".")
                                .at(Location.of(place.component()))));
        // One that only imports its "src" has no map. An empty one lets those of later steps lead to that file.
        String map = style.sourceMap().isEmpty()
                ? SourceMap.identity(place.component().toUri().toString(), "").toJson()
                : style.sourceMap();
        return TransformInput.generated(file, style.language(), style.code(), map);
    }

    /**
     * Returns nothing when no transform wants the file. The result's maps lead to the user's own text, and it has the
     * styles of all steps.
     *
     * @throws BiuException when one reports an error
     */
    public Optional<TransformResult> run(Transform.Stage stage, TransformInput first, Findings findings) {
        TransformResult last = null;
        TransformInput input = first;
        List<TransformResult.Style> styles = new ArrayList<>();
        for (Transform transform : all) {
            if (transform.stage() != stage) {
                continue;
            }
            findings.reads().add(transform.switches());
            if (transform.accepts(input)) {
                TransformResult made = apply(transform, input, findings);
                for (TransformResult.Style style : made.styles()) {
                    styles.add(new TransformResult.Style(
                            style.language(), style.code(), Origins.chain(style.sourceMap(), input)));
                }
                last = made;
                // A step that left the file alone needs no map for the later ones to follow.
                boolean isUnchanged = made.sourceMap().isEmpty()
                        && made.code().equals(input.code().get());
                input = isUnchanged
                        ? input.inLanguage(made.language())
                        : TransformInput.generated(
                                input.file(), made.language(), made.code(), Origins.chain(made.sourceMap(), input));
            }
        }
        if (last == null) {
            return Optional.empty();
        }
        return Optional.of(new TransformResult(
                last.language(),
                last.code(),
                mapOf(input),
                List.copyOf(styles),
                last.dependencies(),
                last.diagnostics()));
    }

    private static String mapOf(TransformInput input) {
        return input.generated()
                ? input.sourceMap()
                : SourceMap.identity(
                                input.file().toUri().toString(), input.code().get())
                        .toJson();
    }

    private TransformResult apply(Transform transform, TransformInput input, Findings findings) {
        findings.reads().add(input.file());
        Optional<CacheSlot> slot = cache.slot(transform, input);
        Optional<TransformResult> cached = slot.flatMap(cache::load);
        TransformResult result = cached.orElseGet(() -> transform.apply(input));
        // Only this step's own files count for its cache: generated code is in the key.
        Findings own = new Findings();
        own.reads().add(transform.switches());
        own.reads().add(input.generated() ? List.of() : List.of(input.file()));
        account(input, result, own);
        findings.addAll(own);
        findings.reads().add(result.dependencies().code());
        if (result.diagnostics().stream().anyMatch(Diagnostic::isError)) {
            throw new BiuException(own.diagnostics().all(), null);
        }
        if (cached.isEmpty()) {
            slot.ifPresent(place -> cache.save(place, result, own.reads().all()));
        }
        return result;
    }

    private void account(TransformInput input, TransformResult result, Findings findings) {
        TransformResult.Dependencies needs = result.dependencies();
        findings.reads().add(needs.consulted());
        InputTracker.note(tree, needs.imported(), findings);
        needs.imported().stream()
                .filter(read -> FileTypes.isStyle(SitePaths.extension(read)))
                .forEach(read -> tree.refusal(read).ifPresent(findings.diagnostics()::report));
        Location file = Location.of(EmbeddedStyle.holder(input.file()));
        needs.packages().forEach(name -> findings.packages().add(new PackageUse(name, true, file)));
        for (MissingImport absent : needs.missing()) {
            findings.packages().add(new PackageUse(absent.packageName(), false, traced(absent.location(), input)));
        }
        for (Diagnostic found : result.diagnostics()) {
            Location place = found.location();
            if (place == null) {
                findings.diagnostics().report(found);
            } else if (found.isError() || !isMadeUp(place, input)) {
                findings.diagnostics().report(found.at(traced(place, input)));
            }
        }
    }

    /** Nobody can act on a warning about a line that an earlier compiler made up. */
    private boolean isMadeUp(Location place, TransformInput input) {
        return input.generated()
                && place.line() > 0
                && place.file().equals(input.file())
                && Origins.mapped(place, input.parsedMap(), tree).isEmpty();
    }

    private Location traced(Location place, TransformInput input) {
        return input.generated() && place.file().equals(input.file())
                ? Origins.trace(place, input.parsedMap(), tree)
                : place;
    }
}
