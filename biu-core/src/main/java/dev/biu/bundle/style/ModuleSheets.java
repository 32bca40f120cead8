package dev.biu.bundle.style;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.bundle.link.Locator;
import dev.biu.bundle.link.SiteUrls;
import dev.biu.source.Project;
import dev.biu.source.Url;
import dev.biu.source.findings.Findings;
import dev.biu.syntax.css.ModuleValues;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Works out the {@code @value}s and {@code :export}s of CSS modules, across files. */
record ModuleSheets(Project project, SiteUrls siteUrls, SheetLoader sheets, Findings findings) {

    /** @param sources gets the files that values come from */
    ModuleValues of(Path file, Sheet sheet, Set<Path> sources) {
        return of(file, sheet, sources, List.of(file));
    }

    private ModuleValues of(Path file, Sheet sheet, Set<Path> sources, List<Path> trail) {
        String css = sheet.code().text();
        return ModuleValues.of(css, (path, name) -> {
            Optional<Path> source = locate(path, file).filter(found -> !trail.contains(found));
            Optional<String> value = source.map(found -> {
                List<Path> longer =
                        Stream.concat(trail.stream(), Stream.of(found)).toList();
                String text = of(found, sheets.imported(found, findings), sources, longer)
                        .exports()
                        .get(name);
                sources.add(found);
                return text;
            });
            if (value.isEmpty()) {
                findings.diagnostics()
                        .report(Diagnostic.warning("Cannot find the value " + name + " in \"" + path + "\".")
                                .at(sheet.generated() ? Location.of(file) : Location.at(file, css, css.indexOf(path)))
                                .withRemedy("Correct the path, or define it there with @value."));
            }
            return value.orElse(name);
        });
    }

    private Optional<Path> locate(String path, Path from) {
        Locator locator = siteUrls.references().locator();
        return Stream.of(path, "~" + path)
                .flatMap(written -> Url.local(written).stream())
                .flatMap(url -> locator.locate(url, project.layout().directoryOf(from), findings.reads()).stream())
                .findFirst();
    }
}
