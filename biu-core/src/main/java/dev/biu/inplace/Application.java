package dev.biu.inplace;

import dev.biu.api.Options;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.inplace.read.Mention;
import dev.biu.inplace.read.Mention.Purpose;
import dev.biu.inplace.read.Reliances;
import dev.biu.source.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The files of an application, with the URLs between them and the reliances in them. */
final class Application {
    final List<AppFile> files;
    final ServedFiles served;
    final AppReader reader;
    final Reliances reliances = new Reliances();

    private final Map<AppFile, List<Target>> targets = new HashMap<>();
    private final Set<String> loadedAsModule = new HashSet<>();
    private final UrlFilter filter;

    /** A URL, and the path of the served file to which it leads. */
    record Target(Mention mention, String path) {}

    /** @param readsCode whether scripts and stylesheets are read too, and not only markup */
    Application(List<AppFile> files, Options options, AppReader reader, boolean readsCode, Workers workers) {
        this.files = files;
        this.reader = reader;
        this.served = new ServedFiles(files, UnaryOperator.identity());
        this.filter = UrlFilter.of(options);
        // The sources of a dependency's module show the same.
        List<AppFile> texts = AppFile.largestFirst(
                files, file -> file.role != Role.DEPENDENCY && (file.isMarkup() || (readsCode && file.isCode())));
        List<Reliances> own = workers.map(
                texts,
                file -> file.kind == Kind.SCRIPT
                        ? reader.script(file).reliances()
                        : reader.text(file).reliances());
        for (int i = 0; i < texts.size(); i++) {
            reliances.addAll(own.get(i), texts.get(i).path);
        }
        for (AppFile file : texts) {
            if (file.kind != Kind.SCRIPT) {
                targets.put(file, resolve(file, reader.text(file).mentions()));
            }
            for (Target target : targets(file)) {
                if (target.mention().purpose() == Purpose.MODULE_SCRIPT) {
                    loadedAsModule.add(target.path());
                }
            }
        }
    }

    List<Target> targets(AppFile file) {
        return targets.getOrDefault(file, List.of());
    }

    List<Target> resolve(AppFile from, List<Mention> mentions) {
        List<Target> found = new ArrayList<>();
        for (Mention mention : mentions) {
            served.resolve(mention.path(), mention.url().lead(), from, hasBase(from))
                    .ifPresent(path -> found.add(new Target(mention, path)));
        }
        return found;
    }

    boolean hasBase(AppFile file) {
        return file.isMarkup() && reader.text(file).reliances().has(Reliances.Kind.BASE);
    }

    boolean isLoadedAsModule(String path) {
        return loadedAsModule.contains(path);
    }

    /** Tells whether the user's settings let biu change a URL. */
    boolean isFiltered(Mention mention) {
        return filter.covers(mention.path());
    }
}
