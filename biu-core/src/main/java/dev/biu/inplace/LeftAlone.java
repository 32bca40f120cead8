package dev.biu.inplace;

import dev.biu.api.Location;
import dev.biu.inplace.Application.Target;
import dev.biu.inplace.Note.Topic;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.ScriptReading;
import dev.biu.syntax.Compacted.Refusal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Lists the files that stay as they are and the URLs that get no version. */
record LeftAlone(Application application, Permissions permissions, Versions versions) {
    List<Note> notes() {
        List<Note> notes = new ArrayList<>();
        Set<String> told = new HashSet<>();
        for (AppFile file : application.files) {
            if (file.isOwn() && (file.isCode() || file.isMarkup())) {
                whyKept(file).ifPresent(reason -> notes.add(kept(file, reason)));
                for (Target target :
                        permissions.keptBecause(file).isPresent() ? List.<Target>of() : application.targets(file)) {
                    unversioned(file, target, told).ifPresent(notes::add);
                }
            }
        }
        return notes;
    }

    private Optional<Reason> whyKept(AppFile file) {
        return permissions
                .keptBecause(file)
                .or(() -> file.kind == Kind.SCRIPT
                        ? application.reader.script(file).keptBecause().map(Reason::of)
                        : Optional.empty());
    }

    private Note kept(AppFile file, Reason reason) {
        Refusal refusal = reason.refusal().orElse(null);
        Location place = refusal == null || refusal.offset() == 0
                ? Location.of(file.location())
                : Location.at(file.location(), text(file), refusal.offset());
        return refusal != null && refusal.kind() == Refusal.Kind.SYNTAX_ERROR
                ? new Note(Topic.SYNTAX, place, "This does not parse, so it stays as it is.", reason.remedy())
                : new Note(Topic.KEPT, place, "This stays as it is, since " + reason.text() + ".", reason.remedy());
    }

    /** A reason that is the file's is told at the first of its URLs alone. */
    private Optional<Note> unversioned(AppFile file, Target target, Set<String> told) {
        // The name of a bundled file holds its hash.
        boolean isBundled = application.served.at(target.path()).stream()
                .allMatch(served -> permissions.isOffLimits(served) && served.source.isEmpty());
        if (isBundled || !permissions.fits(target)) {
            return Optional.empty();
        }
        return permissions
                .placeRefuses(target.mention())
                .or(() -> file.kind == Kind.STYLESHEET && versions.leadsTo(target.path(), file.path, new HashSet<>())
                        ? Reason.of("the stylesheets import each other", "Remove one of the imports.")
                        : Optional.empty())
                .or(() -> told.add(target.path()) ? permissions.bareBecause(target.path()) : Optional.empty())
                .map(reason -> new Note(
                        Topic.UNVERSIONED,
                        Location.at(
                                file.location(),
                                text(file),
                                target.mention().url().path().start()),
                        "No version for " + target.path() + ", since " + reason.text() + ".",
                        reason.remedy()));
    }

    private String text(AppFile file) {
        return file.kind == Kind.SCRIPT
                ? ScriptReading.decode(file, file.bytes()).orElseThrow().text()
                : application.reader.text(file).text();
    }
}
