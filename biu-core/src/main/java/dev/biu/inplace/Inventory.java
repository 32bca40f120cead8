package dev.biu.inplace;

import dev.biu.api.Options;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.inplace.read.Reading;
import dev.biu.inplace.read.Reliances;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.output.Content;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Layout;
import dev.biu.source.Memo;
import dev.biu.source.Once;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import dev.biu.syntax.html.TemplateUrl.Lead;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** All that a module serves and renders, as a visitor gets it: bundled, improved in place, or from a jar. Thread-safe. */
public final class Inventory {
    public final List<AppFile> files = new ArrayList<>();
    public final List<Note> notes;

    private final Options options;
    private final AppScanner scanner;
    private final AppReader reader;
    private final Map<AppFile, Content> contents = new HashMap<>();

    /** Those whose URLs are no longer the ones that the reader has seen. */
    private final Set<AppFile> unread = new HashSet<>();

    private final Once<AppFile, Reading> readings = new Once<>();
    private final Once<String, Optional<AppFile>> inWebJars = new Once<>();
    private final Once<Boolean, ServedFiles> served = new Once<>();

    /**
     * What biu has made, by the path to which it goes.
     *
     * @param compiled the new files among the contents
     * @param relinked the pages that now name those
     */
    record Changed(
            Map<Path, Content> site,
            Map<Path, Content> contents,
            Set<Path> compiled,
            Set<AppFile> relinked,
            List<Note> notes) {}

    Inventory(Options options, AppScanner scanner, List<AppFile> known, AppReader reader, Changed changed) {
        this.options = options;
        this.scanner = scanner;
        this.reader = reader;
        this.notes = changed.notes();
        Map<Path, Content> built = new TreeMap<>(changed.site());
        changed.compiled()
                .forEach(output -> built.put(
                        output, Objects.requireNonNull(changed.contents().get(output))));
        for (AppFile file : known) {
            if (file.role != Role.UNPACKAGED) {
                files.add(file);
                Path output = file.output();
                Content content = file.isOwn()
                        ? changed.contents().get(output)
                        : file.role == Role.FIXED ? built.remove(output) : null;
                if (content != null) {
                    contents.put(file, content);
                }
            }
        }
        Map<AppFile, Content> added = scanner.built(built);
        files.addAll(added.keySet());
        contents.putAll(added);
        unread.addAll(added.keySet());
        unread.addAll(changed.relinked());
    }

    /** Returns that of a module which has nothing but the sites that were built. */
    public static Inventory ofSites(
            Options options, Layout layout, PackageView view, ResultCache results, Workers workers) {
        AppScanner scanner = new AppScanner(options, layout, view, workers);
        return new Inventory(
                options,
                scanner,
                List.of(),
                new AppReader(options, List.of(), Map.of(), results, new Memo()),
                new Changed(scanner.bundled, Map.of(), Set.of(), Set.of(), List.of()));
    }

    public long size(AppFile file) {
        Content content = contents.get(file);
        return content == null ? file.size() : content.size();
    }

    public byte[] bytes(AppFile file) {
        Content content = contents.get(file);
        Path input = file.input.file();
        try (InputStream in = content != null
                ? content.open()
                : Files.newInputStream(
                        input.getFileSystem().isOpen() && Files.exists(input) ? input : scanner.current(file))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw Failures.cannot("read", file.location(), e);
        }
    }

    /** Returns the size to which an archive has deflated a file. Ask once the package is written. */
    public OptionalLong deflatedSize(AppFile file) {
        Path entry = scanner.current(file);
        try {
            boolean isArchived =
                    entry.getFileSystem().supportedFileAttributeViews().contains("zip") && Files.exists(entry);
            long deflated = isArchived ? (Long) Files.getAttribute(entry, "zip:compressedSize") : Long.MAX_VALUE;
            return deflated < size(file) ? OptionalLong.of(deflated) : OptionalLong.empty();
        } catch (IOException e) {
            throw Failures.cannot("read", file.location(), e);
        }
    }

    /** Returns what tells one state of a file from another. Where biu has had no reason to read it, that is its size. */
    public String digest(AppFile file) {
        Content content = contents.get(file);
        if (content != null) {
            return content.digest();
        }
        if (file.role == Role.DEPENDENCY || !(file.isMarkup() || file.isCode())) {
            return file.path + " " + file.size();
        }
        return file.isMarkup() ? Digests.sha256(file.bytes()) : reader.digest(file);
    }

    /** For a page, template or stylesheet. */
    public Reading reading(AppFile file) {
        return !unread.contains(file) && file.role != Role.DEPENDENCY
                ? reader.text(file)
                : readings.get(
                        file,
                        () -> file.kind == Kind.STYLESHEET
                                ? Reading.ofFinalStylesheet(bytes(file))
                                : Reading.ofMarkup(file, bytes(file), options));
    }

    /** Returns the file to which a URL leads. Of several at one path, it takes one whose bytes are known. */
    public Optional<AppFile> resolve(String url, Lead lead, AppFile from) {
        boolean hasBase = from.isMarkup() && reading(from).reliances().has(Reliances.Kind.BASE);
        String whole = lead == Lead.HERE && from.role == Role.DEPENDENCY
                ? SitePaths.resolve(SitePaths.directory(from.path), url)
                : url;
        WebJarFiles.Address address = WebJarFiles.address(whole).orElse(null);
        if (address != null) {
            return inWebJars
                    .get(address.name() + "/" + address.rest(), () -> scanner.inWebJar(address))
                    // With and without its version, it is one file.
                    .flatMap(file -> inWebJars.get(file.path, () -> Optional.of(file)));
        }
        ServedFiles all = served.get(true, () -> new ServedFiles(files, UnaryOperator.identity()));
        return all.resolve(url, lead, from, hasBase)
                .flatMap(path -> all.at(path).stream().min(Comparator.comparing(file -> file.role)));
    }
}
