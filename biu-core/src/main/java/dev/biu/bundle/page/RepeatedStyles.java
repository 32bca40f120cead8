package dev.biu.bundle.page;

import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.Scripts;
import dev.biu.bundle.script.chunk.ExecutionOrder;
import dev.biu.bundle.style.Styles;
import dev.biu.io.Json;
import dev.biu.source.text.Edit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Keeps a lazy chunk from applying a file that its page has by a link or through another script. A chunk is the same for
 * all pages, so such files become stylesheets of their own. The loader skips one whose URL is linked already, so a page
 * that has the files links it as disabled. One that every page has is dropped.
 */
final class RepeatedStyles {

    private final Scripts scripts;
    private final Styles styles;
    private final Placeholders placeholders;

    /** By a lazy stylesheet, the pages that can load it. */
    private final Map<Ref, List<Visit>> visits = new LinkedHashMap<>();

    /** The lazy stylesheets with a file that a page would get twice. */
    private final Set<Ref> repeating = new LinkedHashSet<>();

    /** @param disable links a stylesheet as disabled */
    private record Visit(Set<Path> present, Consumer<Ref> disable) {}

    RepeatedStyles(Scripts scripts, Styles styles, Placeholders placeholders) {
        this.scripts = scripts;
        this.styles = styles;
        this.placeholders = placeholders;
    }

    /** @param present the files that the page has from the start */
    void addPage(List<Page.Run> runs, Set<Path> present, Consumer<ImportedStyles.Sheet> link) {
        Set<Ref> seen = new HashSet<>();
        Set<Ref> disabled = new HashSet<>();
        Map<Path, Ref> holders = new HashMap<>();
        for (Page.Run run : runs) {
            Visit visit = new Visit(present, ref -> {
                if (disabled.add(ref)) {
                    link.accept(new ImportedStyles.Sheet(ref, run.tag(), true));
                }
            });
            for (Ref sheet : lazySheets(run.script()).filter(seen::add).toList()) {
                visits.computeIfAbsent(sheet, unused -> new ArrayList<>()).add(visit);
                for (Path file : styles.importedFiles(sheet)) {
                    Ref other = holders.putIfAbsent(file, sheet);
                    if (other != null || present.contains(file)) {
                        repeating.addAll(List.of(sheet, other == null ? sheet : other));
                    }
                }
            }
        }
    }

    /** @param further the entries that run in pages which biu does not see */
    void remove(List<Ref> further) {
        if (repeating.isEmpty()) {
            return;
        }
        Set<Ref> needed = further.stream().flatMap(this::lazySheets).collect(Collectors.toSet());
        List<Visit> all = repeating.stream()
                .flatMap(sheet -> visitsOf(sheet).stream())
                .distinct()
                .toList();
        Map<Path, List<Path>> byFirst = new HashMap<>();
        ExecutionOrder.commonRuns(
                        repeating.stream().map(styles::importedFiles).toList(),
                        (first, second) -> all.stream()
                                .allMatch(visit -> visit.present().contains(first)
                                        == visit.present().contains(second)))
                .forEach(files -> byFirst.put(files.get(0), files));
        Map<Ref, List<Ref>> rests = new HashMap<>();
        for (Ref sheet : repeating) {
            List<Ref> rest = new ArrayList<>();
            for (Path first : styles.importedFiles(sheet)) {
                List<Path> files = byFirst.get(first);
                List<Visit> having = visitsOf(sheet).stream()
                        .filter(visit -> visit.present().contains(first))
                        .toList();
                if (files != null && (having.size() < visitsOf(sheet).size() || needed.contains(sheet))) {
                    Ref part = styles.importedBy(files.get(files.size() - 1), files);
                    having.forEach(visit -> visit.disable().accept(part));
                    rest.add(part);
                }
            }
            rests.put(sheet, rest);
        }
        List.copyOf(scripts.pieces()).forEach(piece -> replace(rests, piece));
    }

    /** Each stylesheet is a string in an array. */
    private void replace(Map<Ref, List<Ref>> rests, Piece.Text piece) {
        String text = piece.code().text();
        List<Edit> edits = new ArrayList<>();
        for (Placeholders.Hole hole : placeholders.holes(text)) {
            List<Ref> rest = rests.get(hole.link().target());
            if (rest != null) {
                int end = hole.end() + (rest.isEmpty() && text.charAt(hole.end() + 1) == ',' ? 2 : 1);
                edits.add(new Edit(
                        hole.start() - 1,
                        end,
                        rest.stream()
                                .map(sheet -> Json.quote(placeholders.placeholder(sheet, Link.Form.DOTTED)))
                                .collect(Collectors.joining(","))));
            }
        }
        if (!edits.isEmpty()) {
            scripts.replace(piece.with(piece.code().edit(edits)));
        }
    }

    private List<Visit> visitsOf(Ref sheet) {
        return visits.getOrDefault(sheet, List.of());
    }

    private Stream<Ref> lazySheets(Ref script) {
        return scripts.loadedBy(script).stream().filter(ref -> ref.role() == Role.IMPORTED_STYLES);
    }
}
