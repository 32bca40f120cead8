package dev.biu.bundle.script;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Location;
import dev.biu.bundle.link.Cycles;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import dev.biu.io.TextFile;
import dev.biu.packages.tree.Resolver;
import dev.biu.source.Memo;
import dev.biu.source.Project;
import dev.biu.source.findings.Findings;
import io.bit3.jsass.importer.Import;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Spares esbuild the thousands of files that a package's barrel file passes on and that nobody uses. A script whose
 * imports biu has read gets a narrowed copy of the barrel; any other gets the file as it is. A barrel has no code, so two
 * copies of it do no harm.
 */
final class BarrelPlugin implements Plugin {

    private static final String SUFFIX = "?used-of=";

    /** Folders without any of these resolve a package's name as their parent does. */
    private static final List<String> STEER_RESOLUTION =
            List.of("node_modules", "package.json", "tsconfig.json", "jsconfig.json");

    private final Plugin inner;
    private final Project project;
    private final NamedImports imports;
    private final Set<String> packages;
    private final String jsxSource;
    private final Findings findings;
    private final Memo resolutions = new Memo();
    private final Map<String, Path> scopes = new ConcurrentHashMap<>();
    private final Map<Resolution, String> texts = new ConcurrentHashMap<>();

    private record Lookup(String name, Path folder) {}

    BarrelPlugin(Plugin inner, Project project, Bundler.Order order, Tsconfig tsconfig, Findings findings) {
        this.inner = inner;
        this.project = project;
        this.imports = order.namedImports();
        this.jsxSource = Json.string(tsconfig.options().get("jsxImportSource"));
        this.packages = new TreeSet<>(imports.names().keySet());
        this.findings = findings;
        packages.removeAll(order.corrections().wholeBarrels());
        packages.removeAll(order.specifiers());
    }

    List<String> resolveFilters() {
        return packages.stream().map(name -> "^" + Job.literal(name) + "$").toList();
    }

    @Override
    public Optional<Resolution> resolve(Import request, Resolver resolver) {
        String name = request.path();
        if (!packages.contains(name)
                || !request.kind().equals("import-statement")
                || !new File(request.importer()).isAbsolute()
                || !imports.importers().getOrDefault(name, Set.of()).contains(Path.of(request.importer()))) {
            return inner.resolve(request, resolver);
        }
        // esbuild lists the package's folder anew for each question, so it is asked once for many importers.
        Path scope = scopes.computeIfAbsent(request.directory(), this::scopeOf);
        Import question = new Import(name, request.importer(), scope.toString(), request.kind());
        return resolutions.get(new Lookup(name, scope), new Findings(), unused -> {
            Optional<Resolution> own = inner.resolve(question, resolver);
            return own.or(() -> resolver.resolve(question))
                    .flatMap(found -> narrow(name, found))
                    .or(() -> own);
        });
    }

    private Path scopeOf(String directory) {
        Path folder = Path.of(directory);
        for (Path parent = folder.getParent(); parent != null && !steers(folder); parent = folder.getParent()) {
            folder = parent;
        }
        return folder;
    }

    private boolean steers(Path folder) {
        return STEER_RESOLUTION.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
    }

    private Optional<Resolution> narrow(String name, Resolution found) {
        if (found.sideEffects()
                || !found.suffix().isEmpty()
                || !found.path().matches(".*\\.m?js")
                || !project.layout().isDependency(Path.of(found.path()))) {
            return Optional.empty();
        }
        Set<String> wanted = new HashSet<>(imports.names().getOrDefault(name, Set.of()));
        // esbuild itself may import this from the package that provides JSX.
        if (name.equals(jsxSource)) {
            wanted.add("createElement");
        }
        Resolution copy = new Resolution(found.path(), "file", SUFFIX + name, false, false);
        return BarrelFile.narrowed(Path.of(found.path()), wanted, this::text).map(text -> {
            texts.put(copy, text);
            return copy;
        });
    }

    private Optional<String> text(Path file) {
        findings.reads().add(file);
        return Files.isRegularFile(file) ? Optional.of(new String(TextFile.bytes(file), UTF_8)) : Optional.empty();
    }

    @Override
    public Optional<Source> load(Module module) {
        String text = module.suffix().startsWith(SUFFIX)
                ? texts.get(new Resolution(module.path(), "file", module.suffix(), false, false))
                : null;
        return text == null
                ? inner.load(module)
                : Optional.of(new Source(text, "js", project.layout().directoryOf(Path.of(module.path()))));
    }

    /**
     * Returns the packages whose whole barrel is needed after all. A file that was left out could be the way into a cycle,
     * and so decide which member runs first. And only the real file tells esbuild how to import CommonJS.
     */
    Set<String> unsafeIn(Metafile metafile) {
        Set<String> unsafe = new HashSet<>();
        for (Resolution copy : texts.keySet()) {
            String name = copy.suffix().substring(SUFFIX.length());
            String id = project.layout().name(Path.of(copy.path())) + copy.suffix();
            String folder = "node_modules/" + name + "/";
            Function<String, Collection<String>> ownImports = file -> metafile.importsOf(file).stream()
                    .filter(edge -> !edge.isLazy() && edge.path().contains(folder))
                    .map(Metafile.Import::path)
                    .toList();
            boolean importsCommonJs = metafile.importsOf(id).stream()
                    .map(edge -> metafile.inputs().get(edge.path()))
                    .anyMatch(input -> input != null && input.commonJs());
            if (importsCommonJs
                    || !id.contains(folder)
                    || Cycles.leavesFirst(List.of(id), ownImports).stream().anyMatch(cycle -> cycle.size() > 1)) {
                unsafe.add(name);
            }
        }
        return unsafe;
    }

    /** Tells whether a message names a narrowed barrel, or a place in one. */
    boolean isAbout(Message message) {
        Location place = message.diagnostic().location();
        return message.diagnostic().message().contains(SUFFIX)
                || (place != null
                        && texts.keySet().stream()
                                .anyMatch(copy -> Path.of(copy.path()).equals(place.file())));
    }

    /** Returns the packages that have a narrowed barrel. */
    Set<String> narrowed() {
        return texts.keySet().stream()
                .map(copy -> copy.suffix().substring(SUFFIX.length()))
                .collect(Collectors.toSet());
    }
}
