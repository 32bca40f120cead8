package dev.biu.output;

import dev.biu.api.InPlace.Folder;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.source.Layout;
import dev.biu.source.SitePaths;
import dev.biu.source.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Looks after the bundled sites of earlier builds, in folders that the build tool packages. */
public record WrittenSites(Layout layout) {
    /** Returns the files of every site of the project. */
    public Map<Path, Content> files() {
        Map<Path, Content> files = new TreeMap<>();
        ledgers("outputs-")
                .forEach(ledger -> ledger.read().forEach((file, entry) -> {
                    long size = file.startsWith(layout.work().resolve(SiteWriter.LINKED))
                            ? -1
                            : Stamp.ofContent(file).size();
                    if (size >= 0) {
                        files.put(file, new Content.OnDisk(file, size, entry.digest()));
                    }
                }));
        return files;
    }

    /** Takes what a post-build script has made of the site's files for biu's own. */
    public void adoptChanges() {
        Ledger ledger = ownLedger();
        Map<Path, Ledger.Entry> entries = ledger.read();
        entries.replaceAll((file, entry) -> {
            Stamp stamp = Stamp.of(file);
            return stamp.isFile()
                    ? new Ledger.Entry(entry.copy(), entry.digestOf(file, stamp), stamp.toString())
                    : entry;
        });
        ledger.write(entries);
    }

    /**
     * Removes the outputs that another plugin edited in an earlier build. Any file of other bytes that is found there
     * is then the build tool's own.
     */
    public void removeEdited(Instant started) {
        ledgers("outputs-")
                .forEach(ledger -> ledger.read().forEach((file, entry) -> {
                    if (file.startsWith(layout.build())
                            && Files.isRegularFile(file)
                            && !Stamp.of(file).changedAfter(started)
                            && !entry.holds(file)) {
                        remove(file, List.of());
                    }
                }));
    }

    /**
     * Removes sites from the build folder.
     *
     * @param folders where the build tool copies sources, one of which an output may have replaced
     */
    public void remove(boolean own, boolean others, List<Folder> folders) {
        for (Ledger ledger : ledgers("outputs-")) {
            if (ledger.equals(ownLedger()) ? own : others) {
                Map<Path, Ledger.Entry> rest = ledger.read();
                rest.entrySet().removeIf(each -> {
                    Path file = each.getKey();
                    boolean goes = file.startsWith(layout.output()) || (own && file.startsWith(layout.build()));
                    if (goes && each.getValue().holds(file)) {
                        remove(file, folders);
                    }
                    return goes;
                });
                ledger.write(rest);
            }
        }
    }

    /** Release 04a3f04 kept no originals, and listed templates with the site. Its files give way to their sources. */
    public void migrate(List<Folder> folders) {
        for (Ledger ledger : ledgers("in-place-")) {
            ledger.read().forEach((file, entry) -> {
                // Its digests are not always those of the bytes, and the jar plugin may have cut its times.
                if (entry.stamp().startsWith(Stamp.ofContent(file).size() + ":")) {
                    remove(file, folders);
                }
            });
            ledger.write(Map.of());
        }
        Map<Path, Ledger.Entry> entries = ownLedger().read();
        List<Path> templates = entries.keySet().stream()
                .filter(file -> Objects.requireNonNull(entries.get(file)).copy()
                        && !file.startsWith(layout.output())
                        && !file.startsWith(layout.work()))
                .toList();
        for (Path template : templates) {
            if (Objects.requireNonNull(entries.remove(template)).holds(template)) {
                remove(template, folders);
            }
        }
        if (!templates.isEmpty()) {
            ownLedger().write(entries);
        }
    }

    /** Moves the site out of the build tool's sight, and returns the step that brings it back. */
    public Runnable setAside() {
        Path aside = layout.work().resolve("aside-" + layout.id());
        Map<Path, Ledger.Entry> entries = ownLedger().read();
        Map<Path, Path> moved = new TreeMap<>();
        for (Path file : entries.keySet()) {
            if (file.startsWith(layout.output()) && Files.isRegularFile(file)) {
                moved.put(file, move(file, aside.resolve(Integer.toString(moved.size()))));
            }
        }
        return () -> {
            Map<Path, Ledger.Entry> kept = new HashMap<>(entries);
            moved.forEach((file, hidden) -> {
                if (!Files.exists(file) || Clashes.mayReplace(file, entries.get(file), layout)) {
                    move(hidden, file);
                } else {
                    kept.remove(file);
                }
            });
            if (kept.size() < entries.size()) {
                ownLedger().write(kept);
            }
        };
    }

    private static Path move(Path from, Path to) {
        try {
            Folders.create(AtomicFiles.parent(to));
            OutputWriter.move(from, to);
            return to;
        } catch (IOException e) {
            throw Failures.cannot("move", from, e);
        }
    }

    private void remove(Path file, List<Folder> folders) {
        Optional<Path> source = folders.stream()
                .filter(folder -> file.startsWith(folder.output()))
                .map(folder -> folder.source().resolve(folder.output().relativize(file)))
                .filter(Files::isRegularFile)
                .findFirst();
        try {
            if (source.isPresent()) {
                Files.copy(source.get(), file, StandardCopyOption.REPLACE_EXISTING);
            } else {
                Files.deleteIfExists(file);
                Folders.deleteEmpty(AtomicFiles.parent(file), layout.build());
            }
        } catch (IOException e) {
            throw Failures.cannot("remove", file, e);
        }
    }

    private Ledger ownLedger() {
        return new Ledger(SiteWriter.ledgerFile(layout), layout.project());
    }

    private List<Ledger> ledgers(String prefix) {
        List<Ledger> ledgers = new ArrayList<>();
        try {
            for (Path file : Files.isDirectory(layout.work()) ? Folders.list(layout.work()) : List.<Path>of()) {
                if (SitePaths.fileName(file).startsWith(prefix)
                        && SitePaths.extension(file).equals("txt")) {
                    ledgers.add(new Ledger(file, layout.project()));
                }
            }
            return ledgers;
        } catch (IOException e) {
            throw Failures.cannot("list", layout.work(), e);
        }
    }
}
