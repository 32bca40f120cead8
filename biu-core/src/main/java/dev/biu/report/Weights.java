package dev.biu.report;

import dev.biu.bundle.PackageShares;
import dev.biu.inplace.Inventory;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.output.Precompressor;
import dev.biu.output.cache.GzipSizes;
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
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;

/** The sizes of what the pages load, and of the largest other files, with the packages in them. */
final class Weights {
    private static final int MAX_OTHERS = 15;
    private static final int MAX_EXACT_PAGES = 200;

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
        // Lazy chunks are among these, and what only scripts name. Most other fonts are in formats that no browser
        // takes.
        AppFile.largestFirst(
                        inventory.files,
                        file -> (file.isCode()
                                        || (file.kind == Kind.ASSET
                                                && !Visits.FONTS.contains(SitePaths.extension(file.path))))
                                && (file.role == Role.SERVED || file.role == Role.FIXED)
                                && !listed.contains(file))
                .stream()
                .limit(MAX_OTHERS)
                .forEach(listed::add);
        List<AppFile> pages = AppFile.largestFirst(List.copyOf(listed), AppFile::isMarkup);
        List<AppFile> estimated = pages.subList(Math.min(pages.size(), MAX_EXACT_PAGES), pages.size());
        estimated.forEach(listed::remove);
        List<AppFile> all = List.copyOf(listed);
        for (Weight weight : workers.map(all, file -> weigh(file, inventory, sizes, results))) {
            files.put(all.get(files.size()), weight);
        }
        sizes.save(true);
        if (!estimated.isEmpty()) {
            // The pages of one site compress alike, and the last that was measured is the nearest in size.
            Weight sample = of(pages.get(MAX_EXACT_PAGES - 1));
            for (AppFile page : estimated) {
                long size = inventory.size(page);
                files.put(page, new Weight(size, size * sample.gzipped() / Math.max(1, sample.size()), Map.of()));
            }
        }
        Map<AppFile, Long> totals = new HashMap<>();
        visits.forEach(visit -> totals.put(visit.page(), visit.sum(this::gzipped)));
        this.visits = visits.stream()
                .sorted(Comparator.comparing(visit -> -totals.getOrDefault(visit.page(), 0L)))
                .toList();
    }

    private static Weight weigh(AppFile file, Inventory inventory, GzipSizes sizes, ResultCache results) {
        long size = inventory.size(file);
        if (!Precompressor.takes(file.path, size)) {
            return new Weight(size, size, Map.of());
        }
        String digest = inventory.digest(file);
        OptionalLong deflated = inventory.deflatedSize(file);
        long gzipped = Math.min(
                size,
                deflated.isPresent()
                        ? deflated.getAsLong() + GzipSizes.OVERHEAD
                        : sizes.of(digest, () -> inventory.bytes(file)));
        Map<String, Long> packages = new TreeMap<>();
        if (file.kind == Kind.SCRIPT && file.role == Role.FIXED) {
            PackageShares.of(digest, results)
                    .forEach((folder, share) -> packages.put(folder, Math.round(share * gzipped)));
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
