package dev.biu.bundle.script;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;

/**
 * What runs of esbuild have shown about a unit, and the next run must do otherwise. Most units need none.
 *
 * @param missing packages that are not installed. They stay external, so that one build finds all that is missing.
 * @param absent imports in packages that lead nowhere and need not
 * @param required the ids of files that something requires, so that their lazy imports must be left to esbuild
 * @param wholeBarrels the packages whose barrel file must stay as it is
 * @param inlinesPackages whether, under {@code serve}, the packages cannot be built apart
 * @param minifiesApart whether {@link KeptNames} must edit the bundle before it is minified
 */
record Corrections(
        Set<String> missing,
        Set<AbsentModules.Use> absent,
        Set<String> required,
        Set<String> wholeBarrels,
        boolean inlinesPackages,
        boolean minifiesApart) {

    static final Corrections NONE = new Corrections(Set.of(), Set.of(), Set.of(), Set.of(), false, false);

    Corrections withUnresolved(Collection<String> packages, Collection<AbsentModules.Use> uses) {
        return new Corrections(
                union(missing, packages), union(absent, uses), required, wholeBarrels, inlinesPackages, minifiesApart);
    }

    Corrections withRequired(Collection<String> ids) {
        return new Corrections(missing, absent, union(required, ids), wholeBarrels, inlinesPackages, minifiesApart);
    }

    Corrections withWholeBarrels(Collection<String> packages) {
        return new Corrections(
                missing, absent, required, union(wholeBarrels, packages), inlinesPackages, minifiesApart);
    }

    Corrections inliningPackages() {
        return new Corrections(missing, absent, required, wholeBarrels, true, minifiesApart);
    }

    Corrections minifyingApart() {
        return new Corrections(missing, absent, required, wholeBarrels, inlinesPackages, true);
    }

    private static <T> Set<T> union(Set<T> one, Collection<T> other) {
        Set<T> both = new HashSet<>(one);
        both.addAll(other);
        return Set.copyOf(both);
    }
}
