package dev.biu.inplace;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.page.PageFinder;
import dev.biu.inplace.Application.Target;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.inplace.read.Clues;
import dev.biu.inplace.read.Mention;
import dev.biu.inplace.read.Mention.Purpose;
import dev.biu.inplace.read.PathWords;
import dev.biu.source.Once;
import dev.biu.source.SitePaths;
import dev.biu.syntax.html.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Decides which files may change and which URLs may gain a version. Only known shapes may. Thread-safe. */
final class Permissions {
    private final Application application;
    private final Clues clues;
    private final boolean mayBeOverridden;
    private final boolean hasDigestList;
    private final Predicate<String> excluded;
    private final Set<String> checked = new HashSet<>();
    private final Set<String> loaded = new HashSet<>();
    private final Set<String> preloaded = new HashSet<>();
    private final Set<String> askedForBare = new HashSet<>();
    private final Map<String, List<String>> prefixesByFolder = new HashMap<>();
    private final Once<AppFile, Optional<String>> kept = new Once<>();

    Permissions(Application application, Options options) {
        this.application = application;
        this.clues = application.clues;
        this.mayBeOverridden = options.get(Option.IN_PLACE).neighbours().includeUsers();
        this.hasDigestList = application.files.stream().anyMatch(file -> file.path.endsWith("ngsw.json"));
        this.excluded = PageFinder.excluded(options);
        for (String prefix : clues.all(Clues.Kind.PREFIX)) {
            prefixesByFolder
                    .computeIfAbsent(lastFolder(prefix), unused -> new ArrayList<>())
                    .add(prefix);
        }
        for (AppFile file : application.files) {
            for (Target target : application.targets(file)) {
                Purpose purpose = target.mention().purpose();
                if (target.mention().hasIntegrity()) {
                    checked.add(target.path());
                }
                if (purpose != Purpose.OTHER) {
                    (purpose == Purpose.PRELOAD ? preloaded : loaded).add(target.path());
                }
            }
        }
        for (AppFile file : application.files) {
            for (Target target : application.targets(file)) {
                if (keptBecause(file).isPresent() || !takesVersion(target)) {
                    askedForBare.add(target.path());
                }
            }
        }
    }

    /** Returns why the bytes of a script, stylesheet, page or template must stay, if they must. */
    Optional<String> keptBecause(AppFile file) {
        return kept.get(file, () -> whyKept(file));
    }

    private Optional<String> whyKept(AppFile file) {
        if (!file.isOwn() || excluded.test(file.path)) {
            return Optional.of("it is excluded, or below a linked folder");
        }
        if (file.isMarkup()) {
            return application.reader.text(file).keptBecause();
        }
        if (file.role == Role.HIDDEN && !loaded.contains(file.path)) {
            return Optional.of("it is not in a served folder, and no tag names it");
        }
        if (clues.names(Clues.Kind.INCLUDED, file.path)) {
            return Optional.of("a template includes it");
        }
        // Angular's service worker refuses a file whose digest is not the one in its list.
        if (checked.contains(file.path) || hasKnownDigest(file) || hasDigestList) {
            return Optional.of("its integrity is checked");
        }
        return file.kind == Kind.STYLESHEET ? application.reader.text(file).keptBecause() : Optional.empty();
    }

    /** The digest finds a file whose tag does not: one with its URL in a variable, or in an import map. */
    private boolean hasKnownDigest(AppFile file) {
        Set<String> digests = clues.all(Clues.Kind.DIGEST);
        return digests.stream()
                .map(digest -> digest.substring("sha".length(), digest.indexOf('-')))
                .distinct()
                .anyMatch(bits -> digests.contains(IntegrityValues.of(bits, file.bytes())));
    }

    /** Tells whether the place of a URL allows a version. {@link #bareBecause} tells it for the file. */
    boolean takesVersion(Target target) {
        Mention mention = target.mention();
        Kind kind = application.served.at(target.path()).get(0).kind;
        boolean fits = switch (mention.purpose()) {
            case CLASSIC_SCRIPT, MODULE_SCRIPT -> kind == Kind.SCRIPT;
            case STYLESHEET -> kind == Kind.STYLESHEET;
            case PRELOAD -> kind == Kind.SCRIPT || kind == Kind.STYLESHEET;
            case IN_STYLESHEET -> kind != Kind.SCRIPT && PathWords.isFollowed(SitePaths.extension(target.path()));
            case OTHER -> false;
        };
        Token tag = mention.holder().map(Mention.Holder::tag).orElse(null);
        boolean isLookedUp = tag != null
                && ((tag.has("id") && clues.all(Clues.Kind.ID).contains(tag.value("id")))
                        || (tag.has("var") && clues.all(Clues.Kind.VARIABLE).contains(tag.value("var"))));
        return fits && mention.url().end().isPresent() && !isLookedUp && !application.isFiltered(mention);
    }

    /** Returns why no URL of a served file may have a version, if none may. */
    Optional<String> bareBecause(String path) {
        List<AppFile> files = application.served.at(path);
        boolean isOverridden = mayBeOverridden && files.stream().anyMatch(file -> file.role == Role.NEIGHBOUR);
        if (isOverridden || servedBytes(path).isEmpty() || files.stream().anyMatch(file -> file.role == Role.FIXED)) {
            return Optional.of("this module does not decide the bytes that are served");
        }
        if (clues.has(Clues.Kind.SERVICE_WORKER)) {
            return Optional.of("a service worker sees every URL");
        }
        if (clues.names(Clues.Kind.NAME, path) || clues.all(Clues.Kind.PATTERN).contains(PathWords.patternKey(path))) {
            return Optional.of("a script names it");
        }
        if (isBelowPrefix(path)) {
            return Optional.of("a script names its folder");
        }
        if (clues.all(Clues.Kind.ENDING).contains(SitePaths.extension(path))) {
            return Optional.of("a script tests the endings of such URLs");
        }
        if (files.stream().anyMatch(this::readsOwnUrl)) {
            return Optional.of("it reads its own URL");
        }
        if (application.isLoadedAsModule(path) && askedForBare.contains(path)) {
            return Optional.of("it is a module that is also loaded by its bare URL");
        }
        return preloaded.contains(path) && (askedForBare.contains(path) || !loaded.contains(path))
                ? Optional.of("its preload would no longer match")
                : Optional.empty();
    }

    /** Returns the files of which one is served at a path, and whose bytes are known. */
    List<AppFile> servedBytes(String path) {
        return application.served.at(path).stream()
                .filter(file -> file.isOwn() || file.role == Role.DEPENDENCY)
                .toList();
    }

    private boolean readsOwnUrl(AppFile file) {
        return file.kind == Kind.SCRIPT
                && application.reader.script(file).clues().has(Clues.Kind.OWN_URL);
    }

    /** Either may have more folders in front: the URL a prefix of the server, the path those that a variable holds. */
    private boolean isBelowPrefix(String path) {
        String folder = "/" + SitePaths.directory(path);
        for (String prefix :
                folder.length() == 1 ? List.<String>of() : prefixesByFolder.getOrDefault(lastFolder(path), List.of())) {
            String named = "/" + SitePaths.directory(prefix);
            if ((folder.endsWith(named) || named.endsWith(folder))
                    && SitePaths.fileName(path).startsWith(SitePaths.fileName(prefix))) {
                return true;
            }
        }
        return false;
    }

    private static String lastFolder(String path) {
        return SitePaths.fileName(path.substring(0, Math.max(0, path.lastIndexOf('/'))));
    }
}
