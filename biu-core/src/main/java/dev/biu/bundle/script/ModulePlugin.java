package dev.biu.bundle.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.rewrite.Externals;
import dev.biu.bundle.script.rewrite.ImportPaths;
import dev.biu.bundle.script.rewrite.ImportQuery;
import dev.biu.bundle.script.rewrite.Rewriter;
import dev.biu.bundle.script.rewrite.Rewritten;
import dev.biu.bundle.style.Styles;
import dev.biu.bundle.toolchain.PackagePrecedence;
import dev.biu.bundle.toolchain.VirtualFileResolver;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.TextFile;
import dev.biu.packages.BuiltIns;
import dev.biu.packages.tree.Resolver;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edited;
import dev.biu.source.text.SourceMap;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import io.bit3.jsass.importer.Import;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;

/** Takes part in bundling scripts. Each callback costs a round trip, so the filters let few imports and files through. */
final class ModulePlugin implements Plugin {

    private static final int MAX_NAMES_IN_FILTER = 200;

    /**
     * @param inBundle the linked modules that are in this bundle too, so that a plain import of one needs no link
     * @param inlineModules the text of the roots that stand in pages
     * @param isChunked whether the scripts of packages that import lazily are wanted too
     */
    record Setup(
            Set<String> linked,
            Set<String> inBundle,
            Set<String> specifiers,
            Externals externals,
            ScriptOverrides served,
            Map<Ref, String> inlineModules,
            Tsconfig tsconfig,
            Set<AbsentModules.Use> absent,
            boolean isChunked) {}

    private record LinkedImport(String importer, String placeholder) {}

    /** The imports as they were written, by their importer and the placeholder that replaced them. */
    private final Map<LinkedImport, Set<String>> linkedBy = new ConcurrentHashMap<>();

    private final Map<String, List<Ref>> namedByVirtual = new ConcurrentHashMap<>();

    private final Set<Path> lazyPackageScripts = ConcurrentHashMap.newKeySet();
    private final Project project;
    private final Placeholders placeholders;
    private final Flags flags;
    private final Rewriter rewriter;
    private final ValueModules values;
    private final Setup setup;
    private final Findings findings;
    private final VirtualFileResolver virtualFiles;
    private final PackagePrecedence precedence;
    private final CompiledModules compiled;
    private final PreservedJsx jsx;

    ModulePlugin(
            Project project,
            Placeholders placeholders,
            Flags flags,
            Rewriter rewriter,
            ValueModules values,
            Setup setup,
            Findings findings) {
        this.project = project;
        this.placeholders = placeholders;
        this.flags = flags;
        this.rewriter = rewriter;
        this.values = values;
        this.setup = setup;
        this.findings = findings;
        this.virtualFiles = new VirtualFileResolver(project.tree());
        this.compiled = new CompiledModules(project, rewriter, flags);
        this.precedence = new PackagePrecedence(project, findings.reads());
        this.jsx = new PreservedJsx(project, setup.tsconfig());
    }

    /** Returns what was written where an importer now has an external import. */
    Collection<String> specifiersOf(Path importer, String external) {
        return linkedBy.getOrDefault(new LinkedImport(importer.toString(), external), Set.of(external));
    }

    /** Returns the scripts whose URLs a virtual module holds, as for {@code ?worker}. */
    List<Ref> scriptsNamedBy(String id) {
        return namedByVirtual.getOrDefault(id, List.of());
    }

    List<String> resolveFilters() {
        List<String> filters =
                new ArrayList<>(List.of("^" + Placeholders.PREFIX, "^" + Styles.TAILWIND + "$", ImportQuery.FILTER));
        filters.addAll(setup.externals().filters());
        filters.add("^(?:node:|(?:" + String.join("|", BuiltIns.names()) + ")(/|$))");
        filters.addAll(AbsentModules.filters(setup.absent()));
        filters.addAll(virtualFiles.filters());
        filters.add(CompiledModules.RESOLVE_FILTER);
        filters.addAll(precedence.filters());
        filters.addAll(jsx.filters());
        if (!setup.specifiers().isEmpty()) {
            filters.add("^" + anyOf(setup.specifiers()) + "$");
        }
        if (!setup.inlineModules().isEmpty()) {
            filters.add("\\?inline-\\d+$");
        }
        if (setup.linked().size() > MAX_NAMES_IN_FILTER) {
            filters.add("^\\.");
        } else if (!setup.linked().isEmpty()) {
            List<String> stems = setup.linked().stream()
                    .map(id -> SitePaths.withoutExtension(SitePaths.fileName(id)))
                    .toList();
            filters.add("^\\..*/" + anyOf(stems) + "(\\.\\w+)?([?#].*)?$");
        }
        return filters;
    }

    List<String> loadFilters() {
        Set<String> extensions = new TreeSet<>(List.of("css", "scss", "sass", "less", "html", "htm"));
        extensions.addAll(project.types().assetExtensions());
        setup.inlineModules().keySet().forEach(ref -> extensions.add(SitePaths.extension(ref.file())));
        Set<Path> served = setup.served().files();
        List<String> filters = new ArrayList<>(compiled.loadFilters());
        if (served.size() > MAX_NAMES_IN_FILTER) {
            served.forEach(file -> extensions.add(SitePaths.extension(file)));
        } else if (!served.isEmpty()) {
            filters.add(
                    "[/\\\\]" + anyOf(served.stream().map(SitePaths::fileName).toList()) + "$");
        }
        filters.add("\\.(?i)" + anyOf(extensions) + "$");
        return filters;
    }

    private static String anyOf(Collection<String> texts) {
        return "(?:"
                + String.join(
                        "|",
                        texts.stream().distinct().sorted().map(Job::literal).toList()) + ")";
    }

    @Override
    public Optional<Resolution> resolve(Import request, Resolver resolver) {
        String path = request.path();
        if (request.kind().equals("entry-point")) {
            return inlineEntry(path).or(() -> virtualFiles.resolve(request));
        }
        jsx.check(request, resolver);
        if (path.startsWith(Placeholders.PREFIX) || setup.externals().matches(path)) {
            return Optional.of(Resolution.external(path));
        }
        Optional<Resolution> absent = AbsentModules.resolve(setup.absent(), request);
        if (absent.isPresent()) {
            return absent;
        }
        if (isForNodeAlone(request) && resolver.resolve(request).isEmpty()) {
            return Optional.of(Resolution.external(path));
        }
        if (path.equals(Styles.TAILWIND)) {
            return Optional.of(Resolution.file(Styles.tailwindEntry(project.layout())));
        }
        if (ImportQuery.of(path).isPresent()) {
            int query = path.lastIndexOf('?');
            Import file = new Import(path.substring(0, query), request.importer(), request.directory(), request.kind());
            return compiled.resolve(file)
                    .or(() -> resolver.resolve(file))
                    .map(found ->
                            Resolution.virtual(project.layout().name(Path.of(found.path())) + path.substring(query)));
        }
        Optional<Resolution> own = compiled.resolve(request)
                .or(() -> virtualFiles.resolve(request))
                .or(() -> precedence.resolve(request, resolver));
        if (setup.linked().isEmpty() || request.kind().startsWith("require") || !mayLink(request)) {
            return own;
        }
        return own.or(() -> resolver.resolve(request))
                .flatMap(found -> link(request, found))
                .or(() -> own);
    }

    /** Code for browsers and Node.js alike, such as a WebAssembly loader, asks for Node's modules only where it has them. */
    private boolean isForNodeAlone(Import request) {
        String path = request.path();
        return !request.kind().equals("import-statement")
                && (path.startsWith("node:")
                        || (BuiltIns.contains(path.split("/", 2)[0])
                                && !project.layout().isDependency(Path.of(request.importer()))));
    }

    private boolean mayLink(Import request) {
        return setup.specifiers().contains(request.path())
                || !request.directory().contains("node_modules")
                || !project.layout().isDependency(Path.of(request.importer()));
    }

    private Optional<Resolution> inlineEntry(String path) {
        Ref root = new Ref(Role.MODULE, Metafile.file(project.layout().project(), path), Metafile.suffix(path));
        return Optional.of(new Resolution(root.file().toString(), "file", root.variant(), false, true))
                .filter(unused -> setup.inlineModules().containsKey(root));
    }

    private Optional<Resolution> link(Import request, Resolution found) {
        Path file = Path.of(found.path());
        String id = project.layout().name(file);
        boolean isInBundle = setup.inBundle().contains(id)
                && found.suffix().isEmpty()
                && request.kind().equals("import-statement");
        if (!setup.linked().contains(id) || isInBundle || found.suffix().contains(ImportPaths.PRIVATE_COPY)) {
            return Optional.empty();
        }
        String placeholder = placeholders.placeholder(new Ref(Role.MODULE, file), Link.Form.DOTTED) + found.suffix();
        linkedBy.computeIfAbsent(
                        new LinkedImport(request.importer(), placeholder), key -> new ConcurrentSkipListSet<>())
                .add(request.path());
        return Optional.of(Resolution.external(placeholder));
    }

    @Override
    public Optional<Source> load(Module module) {
        if (module.namespace().equals(VIRTUAL)) {
            int query = module.path().lastIndexOf('?');
            Path file = project.layout()
                    .project()
                    .resolve(module.path().substring(0, query))
                    .normalize();
            findings.reads().add(file);
            project.tree().refusal(file).ifPresent(findings.diagnostics()::report);
            Optional<Source> value = values.of(
                    file, new Module(module.path(), VIRTUAL, module.path().substring(query), module.type()), findings);
            value.ifPresent(source -> namedByVirtual.put(
                    VIRTUAL + ":" + module.path(),
                    placeholders.targets(source.text()).stream()
                            .filter(ref -> ref.role().isScript())
                            .toList()));
            return value;
        }
        Path file = Path.of(module.path());
        Path directory = project.layout().directoryOf(file);
        String inline = setup.inlineModules().get(new Ref(Role.MODULE, file, module.suffix()));
        if (inline != null) {
            return Optional.of(new Source(inline, "js", directory));
        }
        Optional<Source> transformed = compiled.load(file, module, findings);
        if (transformed.isPresent()) {
            return transformed;
        }
        String extension = SitePaths.extension(file);
        String loader = project.types().loader(extension);
        if (setup.isChunked() && project.types().isScript(extension) && isLazyPackageScript(file)) {
            lazyPackageScripts.add(file);
        }
        if (serves(file) && project.types().isScript(extension)) {
            Rewritten script = rewriter.bundled(file, findings);
            Edited edited =
                    setup.served().forTheirGlobals().contains(file) ? script.withoutCommonJs() : script.edited();
            return Optional.of(new Source(traceable(file, edited), loader, directory));
        }
        boolean isText = extension.equals("json")
                || loader.equals("text")
                || setup.served().files().contains(file);
        return values.of(file, module, findings)
                .or(() -> isText
                        ? Optional.of(new Source(values.text(file, findings), loader, directory))
                        : Optional.empty());
    }

    /** Tells whether esbuild gets a script from biu, and not from disk. */
    boolean serves(Path file) {
        return setup.served().files().contains(file) || lazyPackageScripts.contains(file);
    }

    /** Looking into each file as esbuild asks for it costs far less than learning this from a bundle. */
    private boolean isLazyPackageScript(Path file) {
        if (!project.layout().isDependency(file)) {
            return false;
        }
        String text = new String(TextFile.bytes(file), ISO_8859_1);
        return text.contains("import(")
                && Outline.of(Lexer.lex(text, false)).imports().stream()
                        .anyMatch(wanted -> wanted.form() == Outline.Form.LAZY);
    }

    /** Attaches the map back to the text as the user wrote it. */
    private String traceable(Path file, Edited edited) {
        if (!flags.sourceMaps() || edited.edits().isEmpty()) {
            return edited.text();
        }
        SourceMap map = SourceMap.identity(file.toUri().toString(), edited.original());
        return new Code(edited.original(), map).edit(edited.edits()).withInlineMap();
    }
}
