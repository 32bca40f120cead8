package dev.biu.bundle;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.bundle.link.Linker;
import dev.biu.bundle.link.Linker.Linked;
import dev.biu.bundle.link.OutputNames;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.output.Content;
import dev.biu.output.OutputFile;
import dev.biu.output.OutputFile.Kind;
import dev.biu.output.Precompressor;
import dev.biu.output.Site;
import dev.biu.source.Layout;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** Names and links a compiled site, and gives each path to one file. */
final class SiteAssembler {

    private final Project project;
    private final Findings findings;
    private final Map<String, OutputFile> files = new TreeMap<>();
    private final Map<String, Ref> claims = new HashMap<>();

    private SiteAssembler(Project project, Findings findings) {
        this.project = project;
        this.findings = findings;
    }

    static Site assemble(
            Project project,
            Placeholders placeholders,
            Workers workers,
            CompiledSite compiled,
            Precompressor precompressor,
            Findings findings) {
        OutputNames names = new OutputNames(project.tree(), project.options(), findings.publishing());
        Linker linker = new Linker(
                names,
                project.options(),
                placeholders,
                ref -> Objects.requireNonNull(compiled.pieces().get(ref), ref::toString));
        Map<Ref, Linked> linked =
                linker.link(compiled.roots(), compiled.templates().values());
        SiteAssembler assembly = new SiteAssembler(project, findings);
        // Copies come last, so that a file that is both built and kept under one name is the built one.
        linked.values().stream()
                .sorted(Comparator.comparing((Linked file) -> file.piece().ref().role())
                        .thenComparing(file -> file.piece().path()))
                .forEach(assembly::add);
        if (project.options().get(Option.MANIFEST)) {
            Content manifest = new ViteManifest(project.layout(), compiled, linked).content();
            assembly.claim(
                    new OutputFile(ViteManifest.PATH, ViteManifest.PATH, Kind.ASSET, manifest),
                    new Ref(Role.PLACE, project.layout().project()));
        }
        List<OutputFile> plain = project.options().get(Option.PRECOMPRESS).isEmpty()
                ? List.of()
                : new ArrayList<>(assembly.files.values());
        workers.map(plain, precompressor::copiesOf)
                .forEach(copies -> copies.forEach(copy -> assembly.files.putIfAbsent(copy.path(), copy)));
        Map<Path, Content> templates = new TreeMap<>();
        compiled.templates().forEach((output, template) -> {
            templates.put(output, linker.fill(template));
            Ref rival = output.startsWith(project.layout().output())
                    ? assembly.claims.get(SitePaths.between(project.layout().output(), output))
                    : null;
            if (rival != null) {
                findings.diagnostics()
                        .report(clash(
                                template.path(), rival.file(), template.ref().file(), project.layout()));
            }
        });
        return new Site(assembly.files, templates, hashedUrls(linked.values(), names));
    }

    private static Map<String, String> hashedUrls(Collection<Linked> files, OutputNames names) {
        Map<String, String> urls = new TreeMap<>();
        for (Linked file : files) {
            if (names.dependsOnContent(file.piece())) {
                String query = file.query().isEmpty() ? "" : "?" + file.query();
                urls.put(file.path() + query, file.content().digest());
                file.sourceMap().ifPresent(map -> urls.put(file.path() + ".map" + query, map.digest()));
            }
        }
        return urls;
    }

    static Diagnostic clash(String path, Path first, Path second, Layout layout) {
        return Diagnostic.error("Two files claim the output " + path + ": this one and " + layout.name(first) + ".")
                .at(Location.of(second))
                .withRemedy("Rename or remove one of them, or put [hash] into the naming pattern.");
    }

    private void add(Linked file) {
        outputs(file, project.layout())
                .forEach(output -> claim(output, file.piece().ref()));
    }

    /** Returns a piece's file, and its source map if it has one. */
    static List<OutputFile> outputs(Linked file, Layout layout) {
        Ref ref = file.piece().ref();
        String identity = identity(ref, layout);
        OutputFile own = new OutputFile(file.path(), identity, kind(ref.role()), file.content());
        return file.sourceMap()
                .map(map -> List.of(own, new OutputFile(file.path() + ".map", identity + " map", Kind.SOURCE_MAP, map)))
                .orElse(List.of(own));
    }

    static String identity(Ref ref, Layout layout) {
        return ref.role() + " " + layout.name(ref.file()) + " " + ref.variant();
    }

    private void claim(OutputFile file, Ref ref) {
        Ref rival = claims.putIfAbsent(file.path(), ref);
        OutputFile existing = files.putIfAbsent(file.path(), file);
        if (rival == null || existing == null) {
            return;
        }
        boolean harmless = ref.role() == Role.COPY
                ? project.tree().real(ref.file()).equals(project.tree().real(rival.file()))
                : ref.role() != Role.PAGE
                        && existing.content().digest().equals(file.content().digest());
        if (!harmless) {
            findings.diagnostics().report(clash(file.path(), rival.file(), ref.file(), project.layout()));
        }
    }

    private static Kind kind(Role role) {
        return switch (role) {
            case PAGE -> Kind.PAGE;
            case STYLESHEET, IMPORTED_STYLES -> Kind.STYLESHEET;
            case ASSET, WEB_MANIFEST -> Kind.ASSET;
            case COPY -> Kind.COPY;
            default -> Kind.SCRIPT;
        };
    }
}
