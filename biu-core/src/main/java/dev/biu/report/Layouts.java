package dev.biu.report;

import dev.biu.inplace.Inventory;
import dev.biu.inplace.read.AppFile;
import dev.biu.report.TemplateParts.Use;
import dev.biu.source.FileTypes;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import dev.biu.source.text.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Puts server templates together as their engine would, as far as their text tells. */
final class Layouts {
    private final Map<AppFile, TemplateParts> parts = new LinkedHashMap<>();
    private final Map<String, List<AppFile>> byStem = new HashMap<>();
    private final Map<String, List<AppFile>> byMacro = new HashMap<>();

    /** A template, or one fragment or macro of it. */
    record Stretch(AppFile file, TemplateParts parts, Span span) {
        boolean renders(int offset) {
            return parts.renders(span, offset);
        }
    }

    Layouts(Inventory inventory, Workers workers) {
        List<AppFile> templates = inventory.files.stream()
                .filter(file -> file.kind == AppFile.Kind.TEMPLATE && file.role != AppFile.Role.DEPENDENCY)
                .toList();
        List<TemplateParts> read = workers.map(
                templates, file -> new TemplateParts(inventory.reading(file).text()));
        Set<String> tagPrefixes = new HashSet<>();
        for (AppFile file : templates) {
            TemplateParts own = read.get(parts.size());
            parts.put(file, own);
            tagPrefixes.addAll(own.tagPrefixes);
            byStem.computeIfAbsent(SitePaths.withoutExtension(file.name()), unused -> new ArrayList<>())
                    .add(file);
            own.macros
                    .keySet()
                    .forEach(name -> byMacro.computeIfAbsent(name, unused -> new ArrayList<>())
                            .add(file));
        }
        read.forEach(each -> each.findTagFiles(tagPrefixes));
    }

    /** Returns the module's templates that are rendered by themselves, each with all that goes into it. */
    Map<AppFile, List<Stretch>> pages() {
        Map<AppFile, List<Stretch>> pages = new LinkedHashMap<>();
        parts.forEach((file, own) -> {
            if (file.role != AppFile.Role.NEIGHBOUR && !file.path.matches(".*\\.(tag.?|jspf)")) {
                pages.put(file, compose(new Stretch(file, own, own.whole())));
            }
        });
        Set<AppFile> used = new HashSet<>();
        pages.forEach((page, stretches) -> stretches.stream()
                .filter(each -> each.file() != page && !isLoan(each, pages))
                .forEach(each -> used.add(each.file())));
        pages.keySet().removeAll(used);
        return pages;
    }

    /** Tells a fragment of a template that is a page all the same: one that has a layout of its own around it. */
    private static boolean isLoan(Stretch stretch, Map<AppFile, List<Stretch>> pages) {
        return !stretch.span().equals(stretch.parts().whole())
                && pages.getOrDefault(stretch.file(), List.of()).stream()
                        .anyMatch(other -> other.file() != stretch.file())
                && stretch.parts().uses.stream()
                        .findFirst()
                        .filter(use -> use.offset() < stretch.span().start())
                        .isPresent();
    }

    private List<Stretch> compose(Stretch page) {
        List<Stretch> all = new ArrayList<>(List.of(page));
        for (int i = 0; i < all.size(); i++) {
            Stretch from = all.get(i);
            for (Use use : from.parts().uses) {
                if (from.renders(use.offset())) {
                    find(use, from.file(), all)
                            .filter(next -> !all.contains(next))
                            .ifPresent(all::add);
                }
            }
        }
        return all;
    }

    private Optional<Stretch> find(Use use, AppFile from, List<Stretch> sofar) {
        Optional<AppFile> file =
                use.template().isEmpty() ? Optional.of(definer(use.part(), from, sofar)) : named(use.template(), from);
        return file.flatMap(found -> {
            TemplateParts own = Objects.requireNonNull(parts.get(found));
            return (use.part().isEmpty() ? Optional.of(own.whole()) : own.part(use.part()))
                    .map(span -> new Stretch(found, own, span));
        });
    }

    /** A macro is in a template that the page has imported, or in one that the application imports into all. */
    private AppFile definer(String macro, AppFile from, List<Stretch> sofar) {
        List<AppFile> definers = byMacro.getOrDefault(macro, List.of());
        return sofar.stream()
                .map(Stretch::file)
                .filter(definers::contains)
                .findFirst()
                .orElse(definers.size() == 1 ? definers.get(0) : from);
    }

    /** An engine may add the extension, and has a root that biu does not know. */
    private Optional<AppFile> named(String name, AppFile from) {
        boolean hasExtension = FileTypes.isTemplate(SitePaths.extension(name));
        String stem = hasExtension ? SitePaths.withoutExtension(name) : name;
        List<AppFile> files = byStem.getOrDefault(SitePaths.fileName(stem), List.of()).stream()
                .filter(file -> !hasExtension || SitePaths.extension(file.path).startsWith(SitePaths.extension(name)))
                .toList();
        String beside = SitePaths.resolve(SitePaths.directory(from.path), stem);
        String tail = SitePaths.resolve("", stem);
        for (String path : hasExtension ? List.of(beside, tail) : List.of(tail, beside)) {
            for (AppFile file : files) {
                if (SitePaths.withoutExtension(file.path).equals(path)) {
                    return Optional.of(file);
                }
            }
        }
        List<AppFile> below = files.stream()
                .filter(file -> SitePaths.withoutExtension(file.path).endsWith("/" + tail))
                .toList();
        return below.size() == 1 ? Optional.of(below.get(0)) : Optional.empty();
    }
}
