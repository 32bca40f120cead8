package dev.biu.bundle.script.chunk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Digests;
import dev.biu.io.TextFile;
import dev.biu.packages.tree.Resolver;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import io.bit3.jsass.importer.Import;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Makes one bundle of a unit's roots and of all that they import lazily, each through its {@link EntryHolder}. */
public final class EntryHolderPlugin implements Plugin {
    /** The entry point, which imports the holders of the roots. */
    public static final String ENTRY = "biu-entries";

    public static final List<String> FILTERS = List.of("^" + ENTRY + "$", "^" + LazyImportMarks.CALL);

    private static final String ROOT = LazyImportMarks.HOLD + ":";

    /** A package's {@code browser} field puts other scripts in the place of those that a browser or Node.js can load. */
    private static final Set<String> NEVER_REPLACED = Set.of("vue", "svelte", "ts", "tsx", "jsx");

    private final Plugin inner;
    private final Layout layout;
    private final List<String> roots;
    private final Set<String> unmarked;

    /** By a holder's key, its target and an import that leads there. */
    private final Map<String, Held> held = new ConcurrentHashMap<>();

    private record Held(Import request, Resolution target) {}

    /**
     * @param roots the import path of each root
     * @param unmarked the ids of the files whose lazy imports are left to esbuild
     */
    public EntryHolderPlugin(Plugin inner, Layout layout, List<String> roots, Set<String> unmarked) {
        this.inner = inner;
        this.layout = layout;
        this.roots = roots;
        this.unmarked = unmarked;
    }

    static String holderOfRoot(int index) {
        return EntryHolder.idOf(String.valueOf(index));
    }

    @Override
    public Optional<Resolution> resolve(Import request, Resolver resolver) {
        String path = request.path();
        if (request.kind().equals("entry-point")) {
            return Optional.of(Resolution.virtual(ENTRY));
        }
        if (request.importer().equals(ENTRY)) {
            String index = path.substring(ROOT.length());
            String root = roots.get(Integer.parseInt(index));
            Resolution file = new Resolution(
                    Metafile.file(layout.project(), root).toString(), "file", Metafile.suffix(root), false, true);
            held.put(index, new Held(new Import(root, "", layout.project().toString(), "entry-point"), file));
            return Optional.of(Resolution.virtual(EntryHolder.PREFIX + index));
        }
        if (request.importer().startsWith(EntryHolder.PREFIX)) {
            return inner.resolve(heldBy(request.importer()).request(), resolver);
        }
        if (!path.startsWith(LazyImportMarks.CALL)) {
            return inner.resolve(request, resolver);
        }
        Import written =
                new Import(LazyImportMarks.unmarked(path), request.importer(), request.directory(), "dynamic-import");
        Optional<Resolution> found = inner.resolve(written, resolver)
                .or(() -> sourceNamedBy(written))
                .or(() -> resolver.resolve(written));
        Optional<String> key = found.filter(target -> !target.external()).map(this::key);
        if (!path.startsWith(LazyImportMarks.HOLD)) {
            return key.map(LazyImportMarks::resolved).map(Resolution::external).or(() -> found);
        }
        key.ifPresent(name -> held.putIfAbsent(name, new Held(written, found.orElseThrow())));
        return Optional.of(Resolution.virtual(EntryHolder.PREFIX + key.orElse("")));
    }

    /** Returns the source that a relative path plainly names. esbuild would read the folders anew, which takes milliseconds. */
    private Optional<Resolution> sourceNamedBy(Import request) {
        String path = request.path();
        File named = new File(request.directory(), path);
        if (!(path.startsWith("./") || path.startsWith("../")) || !named.isAbsolute()) {
            return Optional.empty();
        }
        // Outside of packages, these are the first endings that esbuild tries.
        boolean isBare = SitePaths.extension(path).isEmpty()
                && !named.exists()
                && !layout.isDependency(Path.of(request.directory(), "index.js"));
        return (isBare ? Stream.of(path + ".tsx", path + ".ts") : Stream.of(path))
                .map(name -> new File(request.directory(), name))
                .filter(file -> NEVER_REPLACED.contains(SitePaths.extension(file.getName())) && file.isFile())
                .findFirst()
                .map(file -> file.toPath().normalize())
                .filter(file -> Layout.real(file).equals(file))
                .map(Resolution::file);
    }

    /** No character of it means anything in an id. */
    private String key(Resolution target) {
        String name = target.namespace().equals("file") ? layout.name(Path.of(target.path())) : target.path();
        return Digests.sha256(name + target.suffix()).substring(0, 16);
    }

    private boolean mayExport(Resolution target) {
        if (!target.namespace().equals("file")) {
            return true;
        }
        Optional<Source> loaded = inner.load(new Module(target.path(), target.namespace(), target.suffix(), ""));
        String text =
                loaded.map(Source::text).orElseGet(() -> new String(TextFile.bytes(Path.of(target.path())), UTF_8));
        boolean isScript = loaded.map(source -> isScript(source.loader()))
                .orElse(target.path().matches(".*\\.[cm]?[jt]sx?"));
        return !isScript || text.contains("export");
    }

    private static boolean isScript(String loader) {
        return loader.matches("[jt]sx?");
    }

    private Held heldBy(String holder) {
        return Objects.requireNonNull(held.get(holder.substring(EntryHolder.PREFIX.length())));
    }

    @Override
    public Optional<Source> load(Module module) {
        boolean isVirtual = module.namespace().equals(VIRTUAL);
        if (isVirtual && module.path().equals(ENTRY)) {
            StringBuilder imports = new StringBuilder();
            for (int i = 0; i < roots.size(); i++) {
                imports.append("import \"" + ROOT + i + "\";");
            }
            return Optional.of(new Source(imports.toString(), "js", layout.project()));
        }
        if (isVirtual && module.path().equals(EntryHolder.PREFIX)) {
            return Optional.of(new Source("", "js", layout.project()));
        }
        if (isVirtual && module.path().startsWith(EntryHolder.PREFIX)) {
            Held target = heldBy(module.path());
            return Optional.of(new Source(
                    EntryHolder.code(target.request().path(), mayExport(target.target())),
                    "js",
                    Path.of(target.request().directory())));
        }
        String id = (isVirtual ? VIRTUAL + ":" + module.path() : layout.name(Path.of(module.path()))) + module.suffix();
        return inner.load(module)
                .map(source -> isScript(source.loader()) && !unmarked.contains(id)
                        ? new Source(
                                LazyImportMarks.mark(
                                        source.text(), source.loader().endsWith("x")),
                                source.loader(),
                                source.directory())
                        : source);
    }
}
