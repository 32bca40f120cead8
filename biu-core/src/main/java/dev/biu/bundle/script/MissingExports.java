package dev.biu.bundle.script;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.bundle.script.rewrite.ImportQuery;
import dev.biu.bundle.script.rewrite.Rewritten;
import dev.biu.engine.esbuild.Esbuild;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Edited;
import dev.biu.syntax.js.Bindings;
import dev.biu.syntax.js.Bindings.Imported;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Finds imports of names that nothing exports. esbuild takes a missing name that a TypeScript file passes on for a type,
 * and the code that uses it then throws in the browser.
 */
final class MissingExports {

    private static final List<String> AS_TYPESCRIPT_READS_IT =
            List.of("--tsconfig-raw={\"compilerOptions\":{\"experimentalDecorators\":true}}");

    private final Project project;
    private final Esbuild esbuild;
    private final Metafile metafile;
    private final Plugin plugin;
    private final Map<String, Optional<Bindings>> bindings = new HashMap<>();

    /** Where the way of a name ends: at an import that its file cannot satisfy. */
    private record Gap(String importer, Imported wanted) {}

    /** @param plugin the one that took part in the build */
    MissingExports(Project project, Esbuild esbuild, Metafile metafile, Plugin plugin) {
        this.project = project;
        this.esbuild = esbuild;
        this.metafile = metafile;
        this.plugin = plugin;
    }

    /** @param own the project's scripts in the bundle */
    void report(Map<String, Rewritten> own, Diagnostics diagnostics) {
        Set<String> suspects = new HashSet<>();
        own.forEach((id, script) -> {
            String text = script.edited().original();
            if (!id.endsWith(".js")
                    && !id.endsWith(".jsx")
                    && (text.contains("export {") || text.contains("export{"))) {
                bindingsOf(id)
                        .ifPresent(found -> found.passedOn().forEach((name, wanted) -> {
                            if (gap(id, wanted, new HashSet<>()).isPresent()) {
                                suspects.add(name.equals("default") ? "import" : name);
                            }
                        }));
            }
        });
        if (suspects.isEmpty()) {
            return;
        }
        own.forEach((id, script) -> {
            if (suspects.stream().anyMatch(script.edited().original()::contains)) {
                check(id, own, diagnostics);
            }
        });
    }

    private void check(String id, Map<String, Rewritten> own, Diagnostics diagnostics) {
        Map<String, Gap> gaps = new LinkedHashMap<>();
        bindingsOf(id)
                .ifPresent(found -> found.imports()
                        .forEach((local, wanted) -> gap(id, wanted, new HashSet<>())
                                .filter(gap -> !gap.importer().equals(id))
                                .ifPresent(gap -> gaps.put(local, gap))));
        if (!gaps.isEmpty()) {
            gaps.keySet().retainAll(usedAsValues(id));
        }
        gaps.forEach((local, gap) -> {
            Imported here = bindingsOf(id).orElseThrow().imports().get(local);
            diagnostics.report(Diagnostic.error(
                            "Nothing exports \"" + Objects.requireNonNull(here).name() + "\": " + gap.importer()
                                    + " takes \"" + gap.wanted().name() + "\" from \""
                                    + gap.wanted().path() + "\", which has no such export.")
                    .at(place(id, Objects.requireNonNull(own.get(id)).edited(), here.offset()))
                    .withRemedy(
                            gap.wanted().name().equals("ReactComponent")
                                    ? "An SVG file's component is the default export of \"./name.svg?react\"."
                                    : "Export it there, or correct the name."));
        });
    }

    private Location place(String id, Edited text, int offset) {
        return Location.at(fileOf(id), text.original(), text.originalOffset(offset));
    }

    /** Only a compiler can tell a use as a type from one as a value. */
    private Set<String> usedAsValues(String id) {
        Plugin.Source source = source(id).orElseThrow();
        List<String> flags = new ArrayList<>(AS_TYPESCRIPT_READS_IT);
        flags.add("--loader=" + source.loader());
        return Bindings.of(
                        Lexer.lex(esbuild.transform(source.text(), flags).code().text(), false))
                .used();
    }

    private Optional<Gap> gap(String importer, Imported wanted, Set<String> seen) {
        return lookUp(importer, wanted.path(), wanted.name(), new Gap(importer, wanted), seen);
    }

    /** Returns nothing if the import finds the name, or may do so. */
    private Optional<Gap> lookUp(String importer, String path, String name, Gap ifAbsent, Set<String> seen) {
        Optional<String> target = metafile.importsOf(importer).stream()
                .filter(edge ->
                        !edge.external() && !edge.isLazy() && edge.specifier().equals(path))
                .map(Metafile.Import::path)
                .findFirst();
        Optional<Bindings> found = target.flatMap(this::bindingsOf);
        if (found.isEmpty() || found.get().declared().contains(name)) {
            return Optional.empty();
        }
        if (!seen.add(target.get() + "\0" + name)) {
            return Optional.of(ifAbsent);
        }
        Imported further = found.get().passedOn().get(name);
        if (further != null) {
            return gap(target.get(), further, seen);
        }
        Gap deepest = ifAbsent;
        for (String star :
                name.equals("default") ? List.<String>of() : found.get().stars()) {
            Optional<Gap> gap = lookUp(target.get(), star, name, ifAbsent, seen);
            if (gap.isEmpty()) {
                return gap;
            }
            deepest = gap.get().equals(ifAbsent) ? deepest : gap.get();
        }
        return Optional.of(deepest);
    }

    private Path fileOf(String id) {
        return Metafile.file(project.layout().project(), id);
    }

    /** Returns the text that esbuild read for an input, if that is JavaScript or TypeScript. */
    private Optional<Plugin.Source> source(String id) {
        String prefix = Plugin.VIRTUAL + ":";
        if (Metafile.isVirtual(id)) {
            return Optional.of(id)
                    .filter(unused ->
                            id.startsWith(prefix) && ImportQuery.of(id).isPresent())
                    .flatMap(unused ->
                            plugin.load(new Plugin.Module(id.substring(prefix.length()), Plugin.VIRTUAL, "", "")));
        }
        Path file = fileOf(id);
        String extension = SitePaths.extension(file);
        return plugin.load(new Plugin.Module(file.toString(), "file", Metafile.suffix(id), ""))
                .or(() -> Optional.of(extension)
                        .filter(project.types()::isScript)
                        .flatMap(unused -> new Diagnostics()
                                .attempt(() -> new Plugin.Source(
                                        project.tree()
                                                .read(file, new Findings())
                                                .text(),
                                        project.types().loader(extension),
                                        file))))
                .filter(source -> source.loader().matches("[jt]sx?"));
    }

    /** Returns nothing for a file whose exports cannot be told from its text. */
    private Optional<Bindings> bindingsOf(String id) {
        return bindings.computeIfAbsent(
                id,
                unused -> source(id)
                        .map(source -> Lexer.lex(source.text(), source.loader().endsWith("sx")))
                        .filter(tokens ->
                                tokens.isBalanced() && Outline.of(tokens).isModule())
                        .map(Bindings::of));
    }
}
