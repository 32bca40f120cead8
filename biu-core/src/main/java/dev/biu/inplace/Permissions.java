package dev.biu.inplace;

import dev.biu.api.FrontEnd;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.bundle.page.PageFinder;
import dev.biu.inplace.Application.Target;
import dev.biu.inplace.read.AppFile;
import dev.biu.inplace.read.AppFile.Kind;
import dev.biu.inplace.read.AppFile.Role;
import dev.biu.inplace.read.Mention;
import dev.biu.inplace.read.Mention.Purpose;
import dev.biu.inplace.read.PathWords;
import dev.biu.inplace.read.Reliances;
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
    private static final String NOTICED =
            "Browsers ask whether it has changed on each visit, which is cheap with an ETag. To spare that, give it a name that changes with it.";

    private final Application application;
    private final Reliances reliances;
    private final boolean mayBeOverridden;
    private final boolean hasDigestList;
    private final boolean hasOwnBuild;
    private final Predicate<String> excluded;
    private final Set<String> checked = new HashSet<>();
    private final Set<String> loaded = new HashSet<>();
    private final Set<String> preloaded = new HashSet<>();
    private final Set<String> askedForBare = new HashSet<>();
    private final Map<String, List<String>> prefixesByFolder = new HashMap<>();
    private final Once<AppFile, Optional<Reason>> kept = new Once<>();

    Permissions(Application application, Options options) {
        this.application = application;
        this.reliances = application.reliances;
        this.mayBeOverridden = options.get(Option.IN_PLACE).neighbours().includeUsers();
        this.hasDigestList = application.files.stream().anyMatch(file -> file.path.endsWith("ngsw.json"));
        this.hasOwnBuild = FrontEnd.find(options).isPresent();
        this.excluded = PageFinder.excluded(options);
        for (String prefix : reliances.all(Reliances.Kind.PREFIX)) {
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
    Optional<Reason> keptBecause(AppFile file) {
        return kept.get(file, () -> whyKept(file));
    }

    private Optional<Reason> whyKept(AppFile file) {
        if (!file.isOwn() || excluded.test(file.path)) {
            return Reason.of(
                    "it is excluded, or below a linked folder",
                    "Take it out of the parameter excluded, or replace the link by the folder.");
        }
        if (file.isMarkup()) {
            return application.reader.text(file).keptBecause().map(Reason::of);
        }
        if (file.role == Role.HIDDEN && !loaded.contains(file.path)) {
            return Reason.of(
                    "it is not in a served folder, and no tag names it",
                    "If the server gives it out, add its folder to inPlace.");
        }
        Optional<String> includer = reliances.naming(Reliances.Kind.INCLUDED, file.path);
        if (includer.isPresent()) {
            return Reason.of(
                    includer.get() + " includes it, so it may hold server syntax",
                    "Load it with a script or link tag.");
        }
        // Angular's service worker refuses a file whose digest is not the one in its list.
        if (checked.contains(file.path) || hasKnownDigest(file) || hasDigestList) {
            return Reason.of(
                    "its integrity is checked",
                    "Remove the digest, and set the parameter integrity to have biu compute it.");
        }
        return file.kind == Kind.STYLESHEET
                ? application.reader.text(file).keptBecause().map(Reason::of)
                : Optional.empty();
    }

    /** The digest finds a file whose tag does not: one with its URL in a variable, or in an import map. */
    private boolean hasKnownDigest(AppFile file) {
        Set<String> digests = reliances.all(Reliances.Kind.DIGEST);
        return digests.stream()
                .map(digest -> digest.substring("sha".length(), digest.indexOf('-')))
                .distinct()
                .anyMatch(bits -> digests.contains(IntegrityValues.of(bits, file.bytes())));
    }

    /** Tells whether the place of a URL allows a version. {@link #bareBecause} tells it for the file. */
    boolean takesVersion(Target target) {
        return fits(target) && placeRefuses(target.mention()).isEmpty();
    }

    /** Tells whether this is a kind of URL that gets versions. */
    boolean fits(Target target) {
        Kind kind = application.served.at(target.path()).get(0).kind;
        return switch (target.mention().purpose()) {
            case CLASSIC_SCRIPT, MODULE_SCRIPT -> kind == Kind.SCRIPT;
            case STYLESHEET -> kind == Kind.STYLESHEET;
            case PRELOAD -> kind == Kind.SCRIPT || kind == Kind.STYLESHEET;
            case IN_STYLESHEET -> kind != Kind.SCRIPT && PathWords.isFollowed(SitePaths.extension(target.path()));
            case OTHER -> false;
        };
    }

    /** Returns why this one URL must stay as written, if it must. */
    Optional<Reason> placeRefuses(Mention mention) {
        if (mention.url().end().isEmpty()) {
            return Reason.of(
                    "the template goes on with the URL, or may look it up as a path",
                    "Write the URL in one piece, after the context path.");
        }
        if (application.isFiltered(mention)) {
            return Reason.of("urlFilter or excludeExtensions covers it", "Narrow that parameter.");
        }
        Token tag = mention.holder().map(Mention.Holder::tag).orElse(null);
        boolean isLookedUp = tag != null
                && ((tag.has("id") && reliances.all(Reliances.Kind.ID).contains(tag.value("id")))
                        || (tag.has("var")
                                && reliances.all(Reliances.Kind.VARIABLE).contains(tag.value("var"))));
        return isLookedUp
                ? Reason.of(
                        "other code looks its tag up by its id or variable",
                        "Remove that id or variable, unless the code reads the URL.")
                : Optional.empty();
    }

    /** Returns why no URL of a served file may have a version, if none may. */
    Optional<Reason> bareBecause(String path) {
        List<AppFile> files = application.served.at(path);
        boolean isOverridden = mayBeOverridden && files.stream().anyMatch(file -> file.role == Role.NEIGHBOUR);
        if (isOverridden || servedBytes(path).isEmpty() || files.stream().anyMatch(this::isOffLimits)) {
            return Reason.of(
                    "this module does not decide the bytes that are served",
                    "Keep the file in one module, and run biu there and in the module that names it.");
        }
        return noticedBy(path)
                .map(script -> new Reason(script + ", and could notice a version", NOTICED, Optional.empty()))
                .or(() -> mismatch(path));
    }

    /** Returns what a script does that concerns a file's URL. */
    private Optional<String> noticedBy(String path) {
        return reliances
                .origin(Reliances.Kind.SERVICE_WORKER, "")
                .map(script -> script + " has a service worker, which sees every URL")
                .or(() -> reliances
                        .naming(Reliances.Kind.NAME, path)
                        .or(() -> reliances.origin(Reliances.Kind.PATTERN, PathWords.patternKey(path)))
                        .map(script -> script + " names it"))
                .or(() -> prefixAbove(path)
                        .flatMap(prefix -> reliances.origin(Reliances.Kind.PREFIX, prefix))
                        .map(script -> script + " names its folder"))
                .or(() -> reliances
                        .origin(Reliances.Kind.ENDING, SitePaths.extension(path))
                        .map(script -> script + " tests the endings of such URLs"))
                .or(() -> Optional.of("it reads its own URL")
                        .filter(unused -> application.served.at(path).stream().anyMatch(this::readsOwnUrl)));
    }

    /** Returns which other request for a file would differ from one with a version. */
    private Optional<Reason> mismatch(String path) {
        if (application.isLoadedAsModule(path) && askedForBare.contains(path)) {
            return Reason.of(
                    "it is a module that is also loaded by its bare URL",
                    "Write each of its URLs in one piece, so that all can have the version.");
        }
        return preloaded.contains(path) && (askedForBare.contains(path) || !loaded.contains(path))
                ? Reason.of("its preload would no longer match", "Load it with a plain tag too, or remove the preload.")
                : Optional.empty();
    }

    /** Returns the files of which one is served at a path, and whose bytes are known. */
    List<AppFile> servedBytes(String path) {
        return application.served.at(path).stream()
                .filter(file -> file.isOwn() || file.role == Role.DEPENDENCY || file.role == Role.FIXED)
                .toList();
    }

    /** biu's bundler decides the URLs of its outputs, while a front end's own build may write a plain bundle.js. */
    boolean isOffLimits(AppFile file) {
        return file.role == Role.FIXED && (!hasOwnBuild || excluded.test(file.path));
    }

    private boolean readsOwnUrl(AppFile file) {
        return file.kind == Kind.SCRIPT
                && application.reader.script(file).reliances().has(Reliances.Kind.OWN_URL);
    }

    /** Either may have more folders in front: the URL a prefix of the server, the path those that a variable holds. */
    private Optional<String> prefixAbove(String path) {
        String folder = "/" + SitePaths.directory(path);
        for (String prefix :
                folder.length() == 1 ? List.<String>of() : prefixesByFolder.getOrDefault(lastFolder(path), List.of())) {
            String named = "/" + SitePaths.directory(prefix);
            if ((folder.endsWith(named) || named.endsWith(folder))
                    && SitePaths.fileName(path).startsWith(SitePaths.fileName(prefix))) {
                return Optional.of(prefix);
            }
        }
        return Optional.empty();
    }

    private static String lastFolder(String path) {
        return SitePaths.fileName(path.substring(0, Math.max(0, path.lastIndexOf('/'))));
    }
}
