package dev.biu.bundle.script.chunk;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.bundle.link.Link;
import dev.biu.bundle.link.Piece;
import dev.biu.bundle.link.Placeholders;
import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.split.SplitPlan.Unit;
import dev.biu.engine.esbuild.Metafile;
import dev.biu.engine.esbuild.Outcome;
import dev.biu.io.Digests;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import dev.biu.source.text.Code;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One bundle that a {@link EntryHolderPlugin} made, and the chunks that it is cut into. */
public final class ChunkedBundle {
    private static final Pattern CODE = Pattern.compile("[cm]?[jt]sx?|vue|svelte|md");

    private final Layout layout;
    private final Unit unit;
    private final Code code;
    private final Metafile metafile;
    private final BundleParts parts;
    private final Map<String, ChunkEntry> entries = new LinkedHashMap<>();
    private final Set<String> wrappedImporters = new HashSet<>();

    /** Where the styles of lazy imports come from and go. */
    public interface Sheets {
        /** Returns the stylesheets that a module imports, itself or through its static imports. */
        List<Path> importedBy(String id);

        Ref sheetOf(List<Path> files);
    }

    public ChunkedBundle(Layout layout, Unit unit, Outcome outcome) {
        this.layout = layout;
        this.unit = unit;
        this.code = outcome.code();
        this.metafile = outcome.metafile();
        this.parts = new BundleParts(code.text(), metafile.inputs().keySet());
        EntryReader reader = new EntryReader(parts);
        for (int i = 0; i < unit.roots().size(); i++) {
            String holder = EntryHolderPlugin.holderOfRoot(i);
            entries.put(
                    holder,
                    reader.read(holder, EntryHolder.target(metafile, holder).orElseThrow(), true)
                            .orElseThrow());
        }
        for (String id : metafile.inputs().keySet()) {
            if (EntryHolder.is(id) && !entries.containsKey(id)) {
                EntryHolder.target(metafile, id)
                        .flatMap(target -> reader.read(id, target, false))
                        .ifPresent(entry -> entries.put(id, entry));
            }
            boolean isWrapped = parts.existing(id)
                    .filter(part -> part.kind == Part.Kind.WRAPPED)
                    .isPresent();
            if (isWrapped && metafile.importsOf(id).stream().anyMatch(edge -> EntryHolder.is(edge.path()))) {
                wrappedImporters.add(id);
            }
        }
    }

    /** Returns the error for what cannot be the user's doing. */
    public static BiuException fault(String message) {
        return new BiuException(Diagnostic.error(message)
                .withRemedy("This is a fault in biu. Please report it, with the packages that the scripts import."));
    }

    /** Returns the files whose lazy imports must be left to esbuild, in another build, because they are required. */
    public Set<String> wrappedImporters() {
        return wrappedImporters;
    }

    /** @param finish makes an output of the code of a chunk, which is not yet minified */
    public List<Piece.Text> cut(
            Placeholders placeholders, Sheets sheets, Workers workers, BiFunction<Ref, Code, Piece.Text> finish) {
        PartLinker linker = new PartLinker(parts, metafile, new SideEffectFlags(layout));
        linker.link();
        Map<String, Integer> numbers = new HashMap<>();
        unit.roots().forEach(root -> numbers.put(root.id(), numbers.size()));
        List<Set<Integer>> pages = unit.together().stream()
                .map(page -> page.stream().map(numbers::get).collect(Collectors.toSet()))
                .toList();
        EntryLoads loads = loads(pages);
        Partition partition = partition(loads, new Polyfills(loads, parts.all, linker::runsCode));
        Set<Chunk> chunks = new LinkedHashSet<>(partition.chunks.values());
        SetUps.connect(partition);
        List<Chunk> outputs = new ArrayList<>(
                chunks.stream().filter(chunk -> !chunk.isExternal()).toList());
        chunks.forEach(chunk -> ChunkImports.facadeOf(chunk).ifPresent(outputs::add));
        Map<Chunk, Ref> refs = new HashMap<>();
        outputs.forEach(chunk -> refs.put(chunk, refOf(chunk, loads)));
        Function<Chunk, String> urls =
                chunk -> placeholders.placeholder(Objects.requireNonNull(refs.get(chunk)), Link.Form.DOTTED);
        List<List<List<Path>>> styles = LazyStyles.of(loads, sheets::importedBy);
        List<ChunkWriter.LazyImport> lazyImports = new ArrayList<>();
        for (ChunkEntry entry : loads.entries) {
            int index = lazyImports.size();
            Chunk own = partition.chunkOf(loads.copy(entry.part(), index));
            lazyImports.add(new ChunkWriter.LazyImport(
                    urls.apply(own),
                    entry.isBoxed(),
                    loads.sequence(index).stream()
                            .map(partition.chunks::get)
                            .distinct()
                            .filter(chunk -> chunk != null && chunk != own && !chunk.isExternal())
                            .map(urls)
                            .toList(),
                    styles.get(index).stream()
                            .map(files -> placeholders.placeholder(sheets.sheetOf(files), Link.Form.DOTTED))
                            .toList()));
        }
        ChunkWriter writer =
                new ChunkWriter(parts, code, outputs, urls, holder -> lazyImports.get(loads.indexOf(holder)));

        Map<Chunk, Map<String, Integer>> inputs = new HashMap<>();
        Map<Chunk, Integer> lengths = new HashMap<>();
        for (Chunk chunk : outputs) {
            for (var copy : chunk.copies) {
                int length = copy.part.length(parts.tokens);
                inputs.computeIfAbsent(chunk, unused -> new HashMap<>()).merge(copy.part.module, length, Integer::sum);
                lengths.merge(chunk, length, Integer::sum);
            }
        }
        // esbuild minifies a chunk on one thread, so the largest must not come last.
        outputs.sort(Comparator.comparing(chunk -> -lengths.getOrDefault(chunk, 0)));
        return workers.map(
                outputs,
                chunk -> finish.apply(Objects.requireNonNull(refs.get(chunk)), writer.write(chunk))
                        .madeOf(inputs.getOrDefault(chunk, Map.of())));
    }

    private static Partition partition(EntryLoads loads, Polyfills polyfills) {
        Partition partition;
        do {
            partition = new Partition(loads);
            new ChunkImports(loads, partition).connect(new LinkedHashSet<>(partition.chunks.values()));
        } while (polyfills.refine(partition));
        return partition;
    }

    private EntryLoads loads(List<Set<Integer>> pages) {
        EntryLoads asWritten = new EntryLoads(entries, parts.all, pages);
        SmallChunks small = new SmallChunks(
                parts.tokens,
                id -> !Metafile.isVirtual(id) && layout.isDependency(Metafile.file(layout.project(), id)));
        return small.joinRoot(asWritten) ? new EntryLoads(entries, parts.all, pages) : asWritten;
    }

    /** A chunk is named after its lazy import, or else after the last file in it: the project's own code, if it has any. */
    private Ref refOf(Chunk chunk, EntryLoads loads) {
        if (chunk.entry != null && chunk.entry.isRoot()) {
            return unit.roots().get(loads.entries.indexOf(chunk.entry)).ref();
        }
        List<String> ids = new ArrayList<>(
                chunk.copies.stream().map(copy -> copy.part.module).toList());
        ids.add(chunk.entry == null ? "" : chunk.entry.id());
        List<Path> files = ids.stream()
                .filter(id -> metafile.inputs().containsKey(id) && !Metafile.isVirtual(id))
                .map(id -> Metafile.file(layout.project(), id))
                .toList();
        List<Path> own = chunk.entry == null
                ? files.stream()
                        .filter(file -> !layout.isDependency(file)
                                && CODE.matcher(SitePaths.extension(file)).matches())
                        .toList()
                : List.of();
        Path named = (own.isEmpty() ? files : own)
                .stream()
                        .reduce((first, second) -> second)
                        .orElse(layout.source().resolve("chunk.js"));
        // The variant leaves out what edits change, so that a chunk keeps its identity while the site is served.
        Part last = chunk.copies.get(chunk.copies.size() - 1).part;
        String loader = loads.entries.get(chunk.loaders().nextSetBit(0)).id();
        return new Ref(
                Role.CHUNK,
                named,
                (chunk.entry == null ? "" : Ref.LAZY_ENTRY)
                        + Digests.sha256(String.join(
                                "\n",
                                unit.roots().get(0).id(),
                                loader,
                                last.module,
                                last.text,
                                String.valueOf(last.kind))));
    }
}
