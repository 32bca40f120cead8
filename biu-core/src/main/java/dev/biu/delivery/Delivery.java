package dev.biu.delivery;

import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.Packaging;
import dev.biu.api.Packaging.Library;
import dev.biu.engine.Brotli;
import dev.biu.engine.Engines;
import dev.biu.engine.javet.NodeRuntime;
import dev.biu.output.Content;
import dev.biu.output.HashedUrl;
import dev.biu.output.Precompressor;
import dev.biu.output.Summary;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import dev.biu.source.Workers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Makes the folder {@code META-INF/biu} of a package, from which the runtime library answers visitors. */
public record Delivery(
        Options options, Host host, Supplier<Compressors> compressors, ResultCache results, Workers workers) {
    private static final String FOLDER = "META-INF/biu";

    /** The engines start when a file needs them. */
    public record Compressors(Precompressor text, Optional<Pictures> pictures) {
        /** On 19 MB of real files, 9 took nine times as long to save 0.6% more, and the two above it are slower still. */
        private static final int BROTLI_QUALITY = 7;

        public static Compressors of(Options options, Engines engines, NodeRuntime node) {
            return new Compressors(
                    new Precompressor(List.of("br", "gzip"), Brotli.compressor(engines, BROTLI_QUALITY)),
                    options.get(Option.WEBP).map(quality -> new Pictures(quality, engines, node)));
        }
    }

    public static Path folder(Packaging.Served served) {
        return Layout.real(served.webapp().orElse(served.classes())).resolve(FOLDER);
    }

    /** Tells the entries of a package that are compressed already. */
    public static boolean isCopy(String entry) {
        return entry.startsWith(FOLDER + "/copies/");
    }

    /**
     * Returns the files to add to a package that has the runtime library, or that another module uses.
     *
     * @param own the hashed URLs that this module has made
     */
    public Map<Path, Content> run(Packaging packaging, Set<HashedUrl> own, PackageContents contents) {
        Path folder = folder(packaging.served());
        Map<Path, Content> added = new HashMap<>();
        if (!own.isEmpty()) {
            // For an application that packages this module. The name differs, since it may merge several.
            Content list = Content.of(HashedUrl.toBytes(own));
            added.put(folder.resolve(HashedUrl.fileName(ListWriter.id(list.digest()))), list);
        }
        if (packaging.hasRuntime()) {
            addList(packaging.served(), own, contents, added);
        }
        return added;
    }

    private void addList(
            Packaging.Served served, Set<HashedUrl> own, PackageContents contents, Map<Path, Content> added) {
        long start = System.nanoTime();
        Path folder = folder(served);
        Set<HashedUrl> hashed = new HashSet<>(own);
        hashed.addAll(HashedUrl.listedIn(contents.packaged(folder)));
        Map<String, List<WebFile>> groups = new HashMap<>();
        groups.put(folder.toString(), WebFiles.ofModule(contents, served, options));
        for (Library library : served.libraries()) {
            if (WebFiles.hasAny(library.file())) {
                Path root = contents.open(library.file());
                hashed.addAll(HashedUrl.listedIn(root.resolve(FOLDER)));
                groups.put(library.name(), WebFiles.ofLibrary(library, root));
            }
        }

        Compressors engines = compressors.get();
        Preparer preparer = new Preparer(engines.text(), engines.pictures(), results, workers);
        Map<WebFile, Prepared> files = new HashMap<>();
        groups.forEach((name, group) -> files.putAll(preparer.prepare(name, group)));
        ListWriter list = new ListWriter(hashed);
        files.forEach((file, prepared) -> {
            list.add(file, prepared);
            prepared.copies()
                    .values()
                    .forEach(copy -> added.put(folder.resolve("copies/" + ListWriter.id(copy.digest())), copy));
        });
        added.put(folder.resolve("files.txt"), Content.of(list.toBytes()));

        long pictures = files.values().stream()
                .filter(each -> each.copies().containsKey("webp"))
                .count();
        long texts =
                files.values().stream().filter(each -> !each.copies().isEmpty()).count() - pictures;
        host.log(
                Level.INFO,
                "For biu-runtime: " + Summary.count(files.size(), "file") + " listed, " + texts + " compressed"
                        + (options.get(Option.WEBP).isPresent() ? ", " + pictures + " in WebP" : "")
                        + ", which adds "
                        + Summary.size(
                                added.values().stream().mapToLong(Content::size).sum()) + " to the package ("
                        + Duration.ofNanos(System.nanoTime() - start).toMillis() + " ms)");
    }
}
