package dev.biu.report;

import dev.biu.bundle.PackageShares;
import dev.biu.inplace.Inventory;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.output.GzipSizes;
import dev.biu.output.Precompressor;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The sizes of what the pages load, and of the largest other files, with the packages in them. */
final class Weights {
    private static final int MAX_OTHERS = 25;

    /** The heaviest first. */
    final List<Visit> visits;

    final Map<AppFile, Weight> files = new LinkedHashMap<>();

    /**
     * @param gzipped the size itself for a file that servers do not compress
     * @param packages the compressed bytes of each in a bundle, by its folder
     */
    record Weight(long size, long gzipped, Map<String, Long> packages) {}

    Weights(List<Visit> visits, Inventory inventory, GzipSizes sizes, ResultCache results, Workers workers) {
        Set<AppFile> listed = new LinkedHashSet<>();
        for (Visit visit : visits) {
            listed.addAll(visit.files());
            listed.addAll(visit.later());
        }
        // Lazy chunks are among these, and what only scripts name. Most other fonts are in formats that no browser takes.
        AppFile.largestFirst(inventory.files, file -> (file.isCode() || (file.kind == Kind.ASSET && !Visits.FONTS.contains(SitePaths.extension(file.path)))) && (file.role == Role.SERVED || file.role == Role.FIXED) && !listed.contains(file))
                .stream()
                .limit(MAX_OTHERS)
                .forEach(listed::add);
        List<AppFile> all = List.copyOf(listed);
        for (Weight weight : workers.map(all, file -> weigh(file, inventory, sizes, results))) {
            files.put(all.get(files.size()), weight);
        }
        sizes.save(true);
        Map<AppFile, Long> totals = new HashMap<>();
        visits.forEach(visit -> totals.put(visit.page(), visit.sum(this::gzipped)));
        this.visits = visits.stream().sorted(Comparator.comparing(visit -> -totals.getOrDefault(visit.page(), 0L))).toList();
    }

    private static Weight weigh(AppFile file, Inventory inventory, GzipSizes sizes, ResultCache results) {
        long size = inventory.size(file);
        if (!Precompressor.takes(file.path, size)) {
            return new Weight(size, size, Map.of());
        }
        String digest = inventory.digest(file);
        long gzipped = Math.min(size, sizes.of(digest, () -> inventory.bytes(file)));
        Map<String, Long> packages = new TreeMap<>();
        if (file.kind == Kind.SCRIPT && file.role == Role.FIXED) {
            PackageShares.of(digest, results).forEach((folder, share) -> packages.put(folder, Math.round(share * gzipped)));
        }
        return new Weight(size, gzipped, packages);
    }

    Weight of(AppFile file) {
        return Objects.requireNonNull(files.get(file));
    }

    long size(AppFile file) {
        return of(file).size();
    }

    long gzipped(AppFile file) {
        return of(file).gzipped();
    }
}
