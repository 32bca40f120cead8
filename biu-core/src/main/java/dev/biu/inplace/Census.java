package dev.biu.inplace;

import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.output.Summary;
import dev.biu.source.Layout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Says what biu has found of an application, and where. */
final class Census {
    private static final List<Kind> KINDS = List.of(Kind.PAGE, Kind.TEMPLATE, Kind.SCRIPT, Kind.STYLESHEET);

    private Census() {}

    static Optional<String> line(List<AppFile> files, Layout layout) {
        int[] counts = new int[KINDS.size()];
        Set<Path> folders = new LinkedHashSet<>();
        for (AppFile file : files) {
            if (file.isOwn() && KINDS.contains(file.kind)) {
                counts[KINDS.indexOf(file.kind)]++;
                folders.add(file.source.isPresent() ? file.folder.source() : file.folder.output());
            }
        }
        List<String> found = new ArrayList<>();
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] > 0) {
                found.add(Summary.count(counts[i], KINDS.get(i).name().toLowerCase(Locale.ROOT)));
            }
        }
        return found.isEmpty()
                ? Optional.empty()
                : Optional.of("Found " + Summary.list(found) + " in "
                        + Summary.list(folders.stream().map(layout::shownName).toList()) + ".");
    }
}
