package dev.biu.inplace;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.InPlace.Copying;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.Packaging;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.output.Content;
import dev.biu.output.Originals.Change;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Turns new contents into changes of files. Some plugins copy a source only over an older file, so a change has a time
 * at which they decide as they would without biu.
 */
final class FileChanges {
    /** The coarsest clock of a file system. */
    private static final Duration TICK = Duration.ofSeconds(2);

    private final Options options;
    private final Optional<Packaging> packaging;
    private final AppReader reader;
    private final Map<Path, Optional<Copying>> copying = new HashMap<>();

    FileChanges(Options options, Optional<Packaging> packaging, AppReader reader) {
        this.options = options;
        this.packaging = packaging;
        this.reader = reader;
    }

    /** @param linked the files that name built ones */
    List<Change> of(List<AppFile> files, Map<Path, Content> contents, Set<AppFile> linked) {
        Map<Path, Content> added = new TreeMap<>(contents);
        List<Change> changes = new ArrayList<>();
        for (AppFile file : files) {
            Content content = file.role == Role.UNPACKAGED ? null : added.remove(file.output());
            if (content != null && !file.isOwn()) {
                throw new BiuException(Diagnostic.error(
                                "This template names bundled sources, but its copy is below a linked folder.")
                        .at(Location.of(file.location()))
                        .withRemedy("Replace the link by the folder itself, since biu never writes through a link."));
            }
            if (content == null && isCopiedByBiu(file)) {
                content = new Content.OnDisk(file.input.file(), file.size(), reader.digest(file));
            }
            if (content != null) {
                changes.add(change(file, content, linked.contains(file)));
            }
        }
        added.forEach((target, content) -> changes.add(Change.of(target, content)));
        return changes;
    }

    /** While biu watches, it keeps the build tool's folders current too. */
    private boolean isCopiedByBiu(AppFile file) {
        boolean isWanted = file.role == Role.SERVED || file.isMarkup() || options.get(Option.DEVELOPMENT);
        return file.role != Role.UNPACKAGED
                && isWanted
                && file.isFromSource()
                && (copying(file).isEmpty() || options.get(Option.DEVELOPMENT));
    }

    private Change change(AppFile file, Content content, boolean hasLinks) {
        Instant copied = Instant.EPOCH.plusNanos(file.input.stamp().modified());
        Optional<Instant> time;
        Optional<Path> newOriginal = Optional.empty();
        if (copying(file).isEmpty()) {
            time = Optional.empty();
        } else if (packaging.isPresent()) {
            // All that was saved before the build began is copied by now. Servers make Last-Modified of this time.
            time = Optional.of(Collections.max(List.of(copied, packaging.get().started())));
        } else if (options.get(Option.DEVELOPMENT) && Files.exists(file.output())) {
            // A running server must see each change, so this write stands for the build tool's copying.
            time = Optional.empty();
            newOriginal = Optional.of(file.input.file()).filter(unused -> file.isFromSource());
        } else {
            // Whatever the build tool has for this path must replace a file that is ahead of it.
            time = Optional.of(
                    !file.isFromSource()
                            ? copied
                            : options.get(Option.DEVELOPMENT) ? copied.minus(TICK) : Packaging.LONG_AGO);
        }
        return new Change(file.output(), content, time.map(FileTime::from), newOriginal, file.isMarkup(), hasLinks);
    }

    private Optional<Copying> copying(AppFile file) {
        return copying.computeIfAbsent(
                file.folder.output(), output -> AppScanner.copying(options.get(Option.IN_PLACE), output));
    }
}
