package dev.biu.report;

import dev.biu.bundle.PackageShares;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.source.SitePaths;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Tells libraries by their paths, and finds those that a page loads twice. */
public final class Libraries {
    private static final String FOLDER =
            "(?i)(?:^|/)(?:vendors?|libs?|plugins|third[-_]?party|bower_components|webjars)/";
    private static final Pattern IN_FOLDER = Pattern.compile(FOLDER + ".*/");
    private static final Pattern COPIED =
            Pattern.compile("(?i)(?:" + FOLDER + ".*|[.-]min|-\\d+\\.\\d[^/]*)\\.(?:js|css|html?)$");
    private static final Pattern EDITION =
            Pattern.compile("[.-](?:min|slim|bundle|pack|umd|production|v?\\d+(?:\\.\\d+)+\\w*)(?=[.-]|$)");

    /** Many libraries have a file of such a name. */
    private static final Pattern COMMON = Pattern.compile(
            "index|main|app|all|core|common|base|default|styles?|theme|skin|plugin|content|config|utils?|bundle|vendor|layout|print|[a-z]{2}([-_][a-z]{2})?");

    private Libraries() {}

    /**
     * One library, of which pages load more than one copy.
     *
     * @param gzipped what those besides the largest cost
     */
    record Twice(String name, List<String> copies, long gzipped, List<Visit> visits) {}

    private record Copy(String library, String label, long gzipped) {}

    /** Tells whether a path looks like that of another's code. */
    public static boolean isCopied(String path) {
        return COPIED.matcher(path).find();
    }

    /** Tells the demos and manuals that came with a copied library. */
    static boolean isTheirPage(AppFile file) {
        return file.kind == Kind.PAGE
                && file.isOwn()
                && IN_FOLDER.matcher(file.path).find();
    }

    /** Returns the package of which a whole file is a part, or an empty string. */
    static String packageOf(AppFile file) {
        if (file.path.startsWith("webjars/")) {
            return file.path.split("/", -1)[1];
        }
        return file.isCode() && file.role != AppFile.Role.FIXED ? name(file.path) : "";
    }

    private static String name(String path) {
        String name = isCopied(path)
                ? EDITION.matcher(SitePaths.withoutExtension(SitePaths.fileName(path))
                                .toLowerCase(Locale.ROOT))
                        .replaceAll("")
                : "";
        return COMMON.matcher(name).matches() ? "" : name;
    }

    /** The costliest first. */
    static List<Twice> twice(Weights weights) {
        Map<AppFile, List<Copy>> inFiles = new HashMap<>();
        Map<String, List<Copy>> inUrls = new HashMap<>();
        Map<List<Copy>, Twice> found = new LinkedHashMap<>();
        for (Visit visit : weights.visits) {
            Map<String, Map<String, Copy>> byLibrary = new TreeMap<>();
            List<Copy> all = new ArrayList<>();
            visit.files().forEach(file -> all.addAll(inFiles.computeIfAbsent(file, unused -> copies(file, weights))));
            visit.remote()
                    .forEach(url -> all.addAll(
                            inUrls.computeIfAbsent(url, unused -> copy(url.replaceFirst("[?#].*", ""), url, 0))));
            for (Copy copy : all) {
                // Several chunks may hold parts of one package.
                byLibrary
                        .computeIfAbsent(copy.library(), unused -> new TreeMap<>())
                        .merge(
                                copy.label(),
                                copy,
                                (one, other) -> new Copy(one.library(), one.label(), one.gzipped() + other.gzipped()));
            }
            for (Map<String, Copy> copies : byLibrary.values()) {
                if (copies.size() > 1 && !areChoices(copies.keySet(), visit)) {
                    found.computeIfAbsent(List.copyOf(copies.values()), Libraries::twice)
                            .visits()
                            .add(visit);
                }
            }
        }
        return found.values().stream()
                .sorted(Comparator.comparing(twice -> -twice.gzipped()))
                .toList();
    }

    private static Twice twice(List<Copy> copies) {
        LongSummaryStatistics sizes = copies.stream().mapToLong(Copy::gzipped).summaryStatistics();
        // A copy on another host is taken to be as large as the known one.
        long spare = sizes.getSum() - (sizes.getMin() == 0 ? 0 : sizes.getMax());
        return new Twice(
                copies.get(0).library().replaceFirst("\\.js$", ""),
                copies.stream().map(Copy::label).toList(),
                spare,
                new ArrayList<>());
    }

    /** A template that names a file and its minified twin chooses between them. */
    private static boolean areChoices(Set<String> labels, Visit visit) {
        return visit.page().kind == Kind.TEMPLATE
                && labels.stream()
                                .map(label -> label.replace(".min.", "."))
                                .distinct()
                                .count()
                        == 1;
    }

    private static List<Copy> copies(AppFile file, Weights weights) {
        List<Copy> copies = new ArrayList<>();
        if (file.isCode()) {
            // A bundled file has its hash before the extension.
            String path = file.role == AppFile.Role.FIXED
                    ? file.path.replaceFirst("-[a-z0-9]{8}(?=\\.\\w+$)", "")
                    : file.path;
            copies.addAll(copy(path, file.path, weights.gzipped(file)));
        }
        weights.of(file)
                .packages()
                .forEach((folder, gzipped) -> copies.add(new Copy(
                        PackageShares.name(folder) + ".js", "node_modules/" + folder + " (bundled)", gzipped)));
        return copies;
    }

    private static List<Copy> copy(String path, String label, long gzipped) {
        String name = name(path);
        return name.isEmpty() ? List.of() : List.of(new Copy(name + "." + SitePaths.extension(path), label, gzipped));
    }
}
