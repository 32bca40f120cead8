package dev.biu.bundle.page;

import dev.biu.bundle.link.Ref;
import dev.biu.bundle.script.split.EntryPoints;
import dev.biu.bundle.script.split.EntryPoints.PageScripts;
import dev.biu.source.SitePaths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Says which scripts can meet in one document. For a page those are its own. A server template is rendered together
 * with layouts and fragments, so it also gets the scripts of every template that another one pulls in.
 */
public final class PageCompositions {

    private static final Pattern PULLS_IN = Pattern.compile(
            "(?:include|replace|insert|decorate|decorator|import|extends|layout|\\{\\{[><]|@template\\.)[^\\r\\n]{0,200}");
    private static final Pattern WORD = Pattern.compile("[\\w-]+");

    private PageCompositions() {}

    public static EntryPoints demand(List<Page> pages, Collection<Ref> entries) {
        List<Page> templates =
                pages.stream().filter(page -> page.source().isTemplate()).toList();
        List<Page> parts = parts(templates);
        Set<PageScripts> documents = new LinkedHashSet<>();
        Set<Ref> others = new LinkedHashSet<>(entries);
        Map<Ref, String> inlineModules = new HashMap<>();
        Set<Path> mappedFiles = new HashSet<>();
        Set<Path> kept = new HashSet<>();
        for (Page page : pages) {
            List<Page> together = new ArrayList<>(List.of(page));
            together.addAll(page.source().isTemplate() ? parts : List.of());
            Set<String> mapped = new HashSet<>();
            together.forEach(member -> mapped.addAll(member.mapped()));
            documents.add(new PageScripts(
                    together.stream()
                            .flatMap(member -> member.runs().stream())
                            .map(Page.Run::script)
                            .distinct()
                            .toList(),
                    mapped));
            others.addAll(page.targets());
            inlineModules.putAll(page.inlineModules());
            mappedFiles.addAll(page.mappedFiles());
            kept.addAll(page.kept());
        }
        others.removeIf(ref -> !ref.role().isScript());
        // The back end decides which of the further entries a document gets.
        documents.add(new PageScripts(
                entries.stream().filter(ref -> ref.role().isScript()).toList(), Set.of()));
        return new EntryPoints(documents, others, inlineModules, mappedFiles, kept);
    }

    private static List<Page> parts(List<Page> templates) {
        Set<String> pulledIn = new HashSet<>();
        for (Page template : templates) {
            for (Matcher line = PULLS_IN.matcher(template.source().text()); line.find(); ) {
                WORD.matcher(line.group()).results().forEach(word -> pulledIn.add(word.group()));
            }
        }
        return templates.stream()
                .filter(template ->
                        !template.runs().isEmpty() || !template.mapped().isEmpty())
                .filter(template -> {
                    String path = template.source().path();
                    return pulledIn.contains(SitePaths.fileName(path).replaceFirst("\\..*", ""))
                            || path.matches("(?i).*(layout|fragment|tags/|\\.tagx?$|\\.jspf$).*");
                })
                .toList();
    }
}
