package dev.biu.source;

import dev.biu.api.Diagnostic;
import dev.biu.io.FileNames;
import dev.biu.io.TextFile;
import dev.biu.source.findings.FilesRead;
import dev.biu.source.findings.Findings;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files as one build sees them: the scan, with what hooks rewrote or added laid over it. */
public final class SourceTree {

    private final Layout layout;
    private final Scanner.Listing listing;
    private final Charset encoding;
    private final Map<Path, String> virtualFiles;
    private final NavigableMap<String, SourceFile> sources;
    private final Map<Path, SourceFile> byFile;
    private final Map<Path, Stamp> restamped = new HashMap<>();
    private final FileStates states;
    private final Map<String, List<SourceFile>> byFoldedName;

    public SourceTree(Layout layout, Scanner.Listing listing, Charset encoding, Map<Path, String> virtualFiles) {
        this.layout = layout;
        this.states = new FileStates(layout, this::scannedStamp);
        this.listing = listing;
        this.encoding = encoding;
        this.virtualFiles = Map.copyOf(virtualFiles);
        this.sources = virtualFiles.isEmpty() ? listing.sources() : new TreeMap<>(listing.sources());
        this.byFile = new HashMap<>();
        this.byFoldedName = new HashMap<>();
        listing.all().forEach(file -> byFile.put(file.file(), file));
        virtualFiles.forEach((file, text) -> {
            String path = SitePaths.between(layout.source(), file);
            SourceFile replaced = new SourceFile(path, file, file, new Stamp(text.length(), 0, 0));
            sources.put(path, replaced);
            byFile.put(file, replaced);
        });
        for (Map<String, SourceFile> folder : List.of(sources, listing.statics())) {
            folder.values()
                    .forEach(file -> byFoldedName
                            .computeIfAbsent(fold(SitePaths.fileName(file.path())), name -> new ArrayList<>(1))
                            .add(file));
        }
    }

    private SourceTree(SourceTree earlier) {
        this.layout = earlier.layout;
        this.states = new FileStates(layout, this::scannedStamp);
        this.listing = earlier.listing;
        this.encoding = earlier.encoding;
        this.virtualFiles = earlier.virtualFiles;
        this.sources = earlier.sources;
        this.byFile = earlier.byFile;
        this.byFoldedName = earlier.byFoldedName;
        restamped.putAll(earlier.restamped);
    }

    /** Returns the same list of files, after some of them changed. It costs no scan. */
    public SourceTree after(Set<Path> changed) {
        SourceTree later = new SourceTree(this);
        changed.forEach(file -> later.restamped.put(file, Stamp.of(file)));
        return later;
    }

    public Layout layout() {
        return layout;
    }

    public Scanner.Listing listing() {
        return listing;
    }

    public Map<Path, String> virtualFiles() {
        return virtualFiles;
    }

    public Collection<SourceFile> sources() {
        return sources.values();
    }

    /** Returns the source files below a folder of the site. */
    public Collection<SourceFile> sourcesBelow(String directory) {
        return sources.subMap(directory, directory + Character.MAX_VALUE).values();
    }

    /** Returns what a browser would get at this path: the source file, else the static one. */
    public Optional<SourceFile> find(String sitePath) {
        SourceFile file = sources.getOrDefault(sitePath, listing.statics().get(sitePath));
        if (file != null) {
            return Optional.of(file);
        }
        // macOS may store an accent apart from its letter, while the page has them as one character.
        String composed = compose(sitePath);
        return named(SitePaths.fileName(sitePath)).stream()
                .filter(other -> compose(other.path()).equals(composed))
                .findFirst();
    }

    /** Returns the source and static files of a name, in any letter case. */
    public List<SourceFile> named(String fileName) {
        return byFoldedName.getOrDefault(fold(fileName), List.of());
    }

    /** Returns the state of any file, which stays the same throughout this build. */
    public Stamp stamp(Path file) {
        return states.stamp(file);
    }

    public FileStates states() {
        return states;
    }

    private @Nullable Stamp scannedStamp(Path file) {
        SourceFile scanned = byFile.get(file);
        return scanned == null ? null : restamped.getOrDefault(file, scanned.stamp());
    }

    /** Looks for a file that the scan does not cover. Its appearance would change the build, so that is noted. */
    public Optional<Path> probe(Path directory, String relative, FilesRead reads) {
        Optional<Path> file = FileNames.resolve(directory, relative).map(Path::normalize);
        file.ifPresent(reads::add);
        return file.filter(found -> stamp(found).isFile());
    }

    public boolean isScanned(Path file) {
        return byFile.containsKey(file);
    }

    /** Returns a file with its links resolved. */
    public Path real(Path file) {
        SourceFile scanned = byFile.get(file);
        return scanned == null ? Layout.real(file) : scanned.real();
    }

    /** A template that the build tool has changed keeps the name of its source, but its bytes are elsewhere. */
    public Path onDisk(Path file) {
        SourceFile scanned = byFile.get(file);
        return scanned != null && scanned.isLinked() && !Layout.real(file).equals(scanned.real())
                ? scanned.real()
                : file;
    }

    /** Returns the error for a file that must not be published. */
    public Optional<Diagnostic> refusal(Path file) {
        SourceFile scanned = byFile.get(file);
        return scanned == null || scanned.isLinked() ? layout.refusal(file) : Optional.empty();
    }

    /** Reads a script, a stylesheet or a JSON file. */
    public TextFile read(Path file, Findings findings) {
        findings.reads().add(file);
        String replaced = virtualFiles.get(file);
        return replaced == null
                ? SourceEncoding.decode(file, bytes(file), encoding, findings.diagnostics())
                : new TextFile(replaced, StandardCharsets.UTF_8, false);
    }

    /** Reads the bytes of a text source. */
    public byte[] bytes(Path file) {
        return TextFile.bytes(onDisk(file));
    }

    public Charset encoding() {
        return encoding;
    }

    private static String fold(String name) {
        return compose(name).toLowerCase(Locale.ROOT);
    }

    private static String compose(String name) {
        for (int i = 0; i < name.length(); i++) {
            if (name.charAt(i) > 127) {
                return Normalizer.normalize(name, Normalizer.Form.NFC);
            }
        }
        return name;
    }
}
