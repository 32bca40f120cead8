package dev.biu.pipeline;

import dev.biu.api.Options;
import dev.biu.output.Summary;
import dev.biu.source.FileTypes;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells of the source files that are not in the site, since a database row or another module may name one. */
final class LeftOut {
    private static final int MAX_NAMES = 3;

    private LeftOut() {}

    /** Returns the scripts and stylesheets among the files. */
    static List<Path> code(List<Path> files, Options options) {
        if (files.isEmpty()) {
            return files;
        }
        FileTypes types = new FileTypes(options);
        return files.stream()
                .filter(file ->
                        types.isScript(SitePaths.extension(file)) || FileTypes.isStyle(SitePaths.extension(file)))
                .toList();
    }

    static List<String> lines(List<Path> all, List<Path> code, Layout layout) {
        List<String> lines = new ArrayList<>();
        if (!code.isEmpty()) {
            String kind = code.size() == 1 ? "script or stylesheet" : "scripts and stylesheets";
            lines.add("  " + code.size() + " unused " + kind + " left out: " + names(code, layout));
        }
        Set<Path> others = new LinkedHashSet<>(all.size() == code.size() ? List.of() : all);
        code.forEach(others::remove);
        if (!others.isEmpty()) {
            lines.add("  " + Summary.count(others.size(), "unreferenced file") + " left out: " + names(others, layout));
        }
        if (!others.isEmpty() || code.stream().anyMatch(file -> file.toString().endsWith(".js"))) {
            lines.add("  If a browser asks for any of them at run time, list those in keepOriginalPaths.");
        }
        return lines;
    }

    /** Names one file of each type first, so that a hundred notes do not hide a spreadsheet. */
    private static String names(Collection<Path> files, Layout layout) {
        Map<String, Path> byType = new LinkedHashMap<>();
        files.forEach(file -> byType.putIfAbsent(SitePaths.extension(file), file));
        Path note = byType.remove("md");
        if (note != null) {
            byType.put("md", note);
        }
        return Stream.concat(byType.values().stream(), files.stream())
                        .distinct()
                        .limit(MAX_NAMES)
                        .map(layout::name)
                        .collect(Collectors.joining(", "))
                + (files.size() > MAX_NAMES ? ", ..." : "");
    }
}
