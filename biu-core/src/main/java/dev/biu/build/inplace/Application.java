package dev.biu.build.inplace;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.build.inplace.read.AppFile;
import dev.biu.build.inplace.read.AppFile.Fate;
import dev.biu.build.inplace.read.AppFile.Kind;
import dev.biu.build.inplace.read.Clues;
import dev.biu.build.inplace.read.MarkupScanner;
import dev.biu.build.inplace.read.Mention;
import dev.biu.build.inplace.read.Mention.Purpose;
import dev.biu.build.inplace.read.Reading;
import dev.biu.io.Digests;
import dev.biu.source.SitePaths;
import dev.biu.source.Workers;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/**
 * The files of all modules with the URLs between them, and which of those must stay as they are. Each module's build
 * comes to the same answers, so that they agree without waiting for each other.
 */
final class Application {

    final List<AppFile> files;
    final ServedFiles served;
    final Clues clues = new Clues();
    private final Map<AppFile, Reading> readings = new HashMap<>();
    private final Map<AppFile, List<Target>> targets = new HashMap<>();
    private final Map<AppFile, String> kept = new HashMap<>();
    private final Map<String, Set<Purpose>> purposes = new HashMap<>();
    private final List<Pattern> urlFilters;
    private final List<String> excludedExtensions;

    /** A URL, and the path of the served file to which it leads. */
    record Target(Mention mention, String path) {}

    Application(List<AppFile> files, Options options, Workers workers, Function<AppFile, Reading> reader) {
        this.files = files;
        this.served = new ServedFiles(files);
        this.urlFilters =
                options.get(Option.URL_FILTER).stream().map(Pattern::compile).toList();
        this.excludedExtensions = options.get(Option.EXCLUDE_EXTENSIONS);
        List<AppFile> texts =
                files.stream().filter(file -> file.isCode() || file.isMarkup()).toList();
        // Scripts first: what they show decides how others are minified, which has already begun.
        workers.map(AppFile.largestFirst(texts, AppFile::isCode), reader);
        List<Reading> read = workers.map(texts, reader);
        Set<String> checked = new HashSet<>();
        for (int i = 0; i < texts.size(); i++) {
            AppFile file = texts.get(i);
            readings.put(file, read.get(i));
            clues.addAll(read.get(i).clues());
            targets.put(file, resolve(file, read.get(i).mentions()));
            for (Target target : targets(file)) {
                if (target.mention().hasIntegrity()) {
                    checked.add(target.path());
                }
            }
        }
        for (AppFile file : texts) {
            whyKept(file, checked).ifPresent(reason -> kept.put(file, reason));
            for (Target target : targets(file)) {
                Set<Purpose> all = purposes.computeIfAbsent(target.path(), path -> EnumSet.noneOf(Purpose.class));
                all.add(target.mention().purpose());
                if (kept.containsKey(file) || !takesVersion(target)) {
                    all.add(Purpose.BARE);
                }
            }
        }
    }

    Reading reading(AppFile file) {
        return Objects.requireNonNull(readings.get(file));
    }

    List<Target> targets(AppFile file) {
        return targets.getOrDefault(file, List.of());
    }

    List<Target> resolve(AppFile from, List<Mention> mentions) {
        boolean hasBase = from.isMarkup() && reading(from).clues().hasBase;
        List<Target> found = new ArrayList<>();
        for (Mention mention : mentions) {
            served.resolve(mention.url(), from, hasBase).ifPresent(path -> found.add(new Target(mention, path)));
        }
        return found;
    }

    /** Returns why the bytes of a script, stylesheet or page must stay, if they must. */
    Optional<String> keptBecause(AppFile file) {
        return Optional.ofNullable(kept.get(file));
    }

    boolean isLoadedAsModule(String path) {
        return purposes.getOrDefault(path, Set.of()).contains(Purpose.MODULE_SCRIPT);
    }

    /** Tells whether the user's settings and the tag itself let biu change a URL. */
    boolean mayChange(Mention mention) {
        String path = mention.url().path();
        for (Pattern filter : urlFilters) {
            if (filter.matcher(path).find()) {
                return false;
            }
        }
        return mention.purpose() != Purpose.BARE && !excludedExtensions.contains(SitePaths.extension(path));
    }

    /** Tells whether the place of a URL allows a version. {@link #bareBecause} tells it for the file. */
    boolean takesVersion(Target target) {
        return mayChange(target.mention()) && (clues.selectedEndings.isEmpty() || !isSelected(target));
    }

    private boolean isSelected(Target target) {
        String attribute = target.mention()
                .holder()
                .map(holder -> MarkupScanner.nativeName(holder.attribute()))
                .orElse("");
        return clues.selectedEndings.contains(attribute + " " + SitePaths.extension(target.path()));
    }

    /** Returns why no URL of a served file may have a version, if none may. */
    Optional<String> bareBecause(String path) {
        String name = SitePaths.fileName(path);
        for (AppFile file : served.at(path)) {
            if (file.fate == Fate.UNKNOWN || file.fate == Fate.BUNDLED || file.kind == Kind.SOURCE) {
                return Optional.of("biu does not know the bytes that are served");
            }
            if (file.kind == Kind.SCRIPT && reading(file).clues().readsOwnUrl) {
                return Optional.of("it reads its own URL");
            }
        }
        if (clues.compared.contains(name)) {
            return Optional.of("a script or a selector relies on its exact URL");
        }
        Set<Purpose> all = purposes.getOrDefault(path, Set.of());
        boolean isAskedForBare = all.contains(Purpose.BARE) || clues.named.contains(name);
        boolean mayBeModule = all.contains(Purpose.MODULE_SCRIPT)
                || (all.contains(Purpose.VARIABLE) && served.at(path).get(0).kind == Kind.SCRIPT);
        if (mayBeModule && isAskedForBare) {
            return Optional.of("it is a module that is also loaded by its bare URL");
        }
        return all.contains(Purpose.PRELOAD) && (isAskedForBare || all.size() == 1)
                ? Optional.of("its preload would no longer match")
                : Optional.empty();
    }

    private Optional<String> whyKept(AppFile file, Set<String> checked) {
        if (!file.isEditable()) {
            return Optional.of("it is filtered, excluded, linked or replaced");
        }
        Reading reading = reading(file);
        if (reading.keptBecause().isPresent() || file.isMarkup()) {
            return reading.keptBecause();
        }
        if (clues.included.contains(file.name())) {
            return Optional.of("a template includes it");
        }
        return checked.contains(file.path) || (!clues.digests.isEmpty() && hasKnownDigest(reading))
                ? Optional.of("its integrity is checked")
                : Optional.empty();
    }

    /** The digest finds a file whose tag does not: one with its URL in a variable, or in an import map. */
    private boolean hasKnownDigest(Reading reading) {
        return clues.digests.stream()
                .map(digest -> digest.substring("sha".length(), digest.indexOf('-')))
                .distinct()
                .anyMatch(bits -> clues.digests.contains("sha" + bits + "-"
                        + Base64.getEncoder()
                                .encodeToString(Digests.create("SHA-" + bits).digest(reading.bytes()))));
    }
}
