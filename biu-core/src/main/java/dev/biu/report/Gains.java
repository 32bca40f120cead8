package dev.biu.report;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.Packaging;
import dev.biu.bundle.PackageShares;
import dev.biu.inplace.InPlaceStep;
import dev.biu.inplace.read.AppFile;
import dev.biu.output.Summary;
import dev.biu.report.Libraries.Twice;
import dev.biu.source.SitePaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;

/** Finds what would still make pages lighter. Each gain is what one visit of one page would be spared. */
record Gains(Weights weights, List<Twice> twice, Options options, Optional<Packaging> packaging) {
    private static final long LEAST = 5_000;
    private static final long LARGE_PICTURES = 50_000;
    private static final long LARGE_SCRIPT = 150_000;
    private static final Set<String> PHOTOS = Set.of("png", "jpg", "jpeg");

    /** @param advice one line */
    record Gain(String title, String advice, long bytes) {}

    /** The next step first. */
    List<Gain> find() {
        if (packaging.isEmpty()
                && InPlaceStep.isOn(options)
                && !options.get(Option.IN_PLACE).improves()) {
            return List.of(new Gain("Package", "Package the module, and the report shows it as visitors get it.", 0));
        }
        List<Gain> gains = new ArrayList<>();
        boolean isApplication = packaging.isPresent() && packaging.get().isApplication();
        if (!isApplication
                && weights.files.keySet().stream().mapToLong(weights::size).sum() < LEAST) {
            return gains;
        }
        twice.stream()
                .filter(each -> each.gzipped() >= LEAST)
                .findFirst()
                .map(Gains::oneCopy)
                .ifPresent(gains::add);
        pictures().ifPresent(gains::add);
        largeScript().ifPresent(gains::add);
        gains.sort(Comparator.comparing(gain -> -gain.bytes()));
        if (packaging.filter(Packaging::hasRuntime).isEmpty()) {
            // Most hosts of plain sites compress by themselves, so there that comes last.

            most(file -> weights.size(file) - weights.gzipped(file), isApplication ? 0 : LEAST)
                    .filter(visit ->
                            isApplication || options.get(Option.PRECOMPRESS).isEmpty())
                    .ifPresent(visit -> gains.add(isApplication ? 0 : gains.size(), compression(visit, isApplication)));
        }
        return gains;
    }

    private Gain compression(Visit visit, boolean isApplication) {
        long size = visit.sum(weights::size);
        long gzipped = visit.sum(weights::gzipped);
        String effect =
                visit.page().path + " then loads " + Summary.size(gzipped) + " instead of " + Summary.size(size);
        return isApplication
                ? new Gain(
                        "Add biu-runtime",
                        "Add the dependency dev.biu:biu-runtime"
                                + (packaging.filter(Packaging::isOverlay).isPresent()
                                        ? " to the application if that lacks it"
                                        : "")
                                + ", for cache headers and compression. " + effect
                                + ", unless a server compresses already.",
                        size - gzipped)
                : new Gain(
                        "Compress",
                        "If the server does not compress, set precompress to gzip and have it send those copies. "
                                + effect + ".",
                        size - gzipped);
    }

    private static Gain oneCopy(Twice library) {
        int others = library.visits().size() - 1;
        return new Gain(
                "Load " + library.name() + " once",
                "Keep one copy of " + library.name() + ", which saves " + Summary.size(library.gzipped()) + ". "
                        + library.visits().get(0).page().path
                        + (others == 0 ? " loads " : " and " + Summary.count(others, "other page") + " load ")
                        + Summary.list(library.copies()) + ".",
                library.gzipped());
    }

    /** WebP takes about half of a PNG or JPEG. */
    private Optional<Gain> pictures() {
        boolean hasRuntime = packaging.filter(Packaging::hasRuntime).isPresent();
        ToLongFunction<AppFile> photos =
                file -> PHOTOS.contains(SitePaths.extension(file.path)) ? weights.size(file) : 0;
        String remedy = hasRuntime
                ? "Set the parameter webp to 80 to have pictures sent as WebP"
                : "Scale pictures down, or save them as WebP";
        return most(photos, LARGE_PICTURES)
                .filter(visit -> !hasRuntime || options.get(Option.WEBP).isEmpty())
                .map(visit -> new Gain(
                        "Send smaller pictures",
                        remedy + ", which often halves them. " + visit.page().path + " loads "
                                + Summary.size(visit.sum(photos)) + " of PNG and JPEG.",
                        visit.sum(photos) / 2));
    }

    /** How much of it a page can do without is not known, so it counts by half. */
    private Optional<Gain> largeScript() {
        AppFile script = weights.visits.stream()
                .flatMap(visit -> visit.files().stream())
                .filter(file -> file.kind == AppFile.Kind.SCRIPT && weights.gzipped(file) >= LARGE_SCRIPT)
                .max(Comparator.comparing(weights::gzipped))
                .orElse(null);
        if (script == null) {
            return Optional.empty();
        }
        long pages = weights.visits.stream()
                .filter(visit -> visit.files().contains(script))
                .count();
        String largest = weights.of(script).packages().entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(part ->
                        ", about " + Summary.size(part.getValue()) + " of it for " + PackageShares.name(part.getKey()))
                .orElse("");
        return Optional.of(new Gain(
                "Load less script at once",
                "Load parts of " + SitePaths.fileName(script.path) + ", or all of it, only when needed. It takes "
                        + Summary.size(weights.gzipped(script)) + " with gzip" + largest
                        + (pages > 1 ? ", on " + pages + " pages." : "."),
                weights.gzipped(script) / 2));
    }

    /** Returns the heaviest page that has about the most of something, if that is enough. The log has often named it already. */
    private Optional<Visit> most(ToLongFunction<AppFile> bytes, long least) {
        long most = weights.visits.stream()
                .mapToLong(visit -> visit.sum(bytes))
                .max()
                .orElse(0);
        return weights.visits.stream()
                .filter(visit -> !visit.files().isEmpty() && visit.sum(bytes) >= Math.max(least, most * 9 / 10))
                .findFirst();
    }
}
