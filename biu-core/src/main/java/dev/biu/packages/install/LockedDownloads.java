package dev.biu.packages.install;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.io.Failures;
import dev.biu.io.Json;
import dev.biu.net.Progress;
import dev.biu.packages.archive.TarGz;
import dev.biu.packages.foreign.LockedPackage;
import dev.biu.packages.foreign.LockedProject;
import dev.biu.packages.foreign.Need;
import dev.biu.packages.foreign.Origin;
import dev.biu.packages.foreign.YarnChecksum;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.registry.Integrity;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.PackageNames;
import dev.biu.packages.registry.Registry;
import dev.biu.packages.tree.NodePlatform;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Fetches and checks the packages of a locked graph that suit this machine. */
final class LockedDownloads {
    private final LockedProject project;
    private final Registry registry;
    private final Host host;
    private final NodePlatform platform = NodePlatform.current();

    /**
     * A package whose files are at hand.
     *
     * @param source a tarball, or the folder to copy or link to
     * @param identity what changes when its files do
     * @param read the files of the project that it is made of
     */
    record Fetched(Path source, String identity, Set<String> peers, List<Path> read) {}

    LockedDownloads(LockedProject project, Registry registry, Host host) {
        this.project = project;
        this.registry = registry;
        this.host = host;
    }

    /** Returns what the needs that are {@code wanted} lead to. An optional package that cannot be had is left out. */
    Map<LockedPackage, Fetched> fetch(List<Need> declared, Predicate<Need> wanted, List<Diagnostic> warnings) {
        Set<LockedPackage> required = LockedPackage.reachable(declared, wanted.and(need -> !need.isOptional()));
        refuse(required.stream().flatMap(each -> unsupported(each).stream()).toList());
        Map<LockedPackage, CompletableFuture<Optional<Fetched>>> tasks = new HashMap<>();
        Deque<LockedPackage> open = new ArrayDeque<>();
        Consumer<LockedPackage> start = each -> tasks.computeIfAbsent(each, key -> {
            open.add(each);
            return registry.inParallel(() -> fetch(each, !required.contains(each)));
        });
        required.forEach(start);
        declared.stream().filter(wanted).map(Need::target).forEach(start);
        Map<LockedPackage, Fetched> fetched = new LinkedHashMap<>();
        Progress progress = new Progress(host);
        while (!open.isEmpty()) {
            LockedPackage next = open.remove();
            try {
                Registry.await(Objects.requireNonNull(tasks.get(next))).ifPresent(files -> fetched.put(next, files));
            } catch (BiuException e) {
                boolean absent = Registry.isRefusal(e)
                        || host.offline()
                        || unsupported(next).isPresent();
                if (required.contains(next) || !absent) {
                    throw new BiuException(
                            e.diagnostics().stream()
                                    .map(error -> error.location() == null
                                            ? error.at(Location.of(project.lockFile()))
                                            : error)
                                    .toList(),
                            e);
                }
                warnings.add(Diagnostic.warning("An optional package is left out. " + e.getMessage()));
            }
            if (fetched.containsKey(next)) {
                next.needs().stream().filter(wanted).map(Need::target).forEach(start);
            }
            progress.report(() -> "Downloaded " + fetched.size() + " of " + tasks.size() + " packages");
        }
        return fetched;
    }

    private Optional<Fetched> fetch(LockedPackage locked, boolean optional) {
        Manifest manifest = locked.manifest();
        if (optional && !(platform.suits(manifest) && suitsByRegistry(locked))) {
            return Optional.empty();
        }
        refuse(unsupported(locked).stream().toList());
        try {
            if (locked.origin() instanceof Origin.Linked linked) {
                String target = SitePaths.between(project.top(), linked.folder());
                return Optional.of(new Fetched(linked.folder(), "link " + target, Set.of(), List.of()));
            }
            Path source;
            String identity;
            List<Path> read = List.of();
            if (locked.origin() instanceof Origin.Local local) {
                source = local.path();
                read = readLocal(manifest, source);
                identity = FollowedTree.digest(project.top(), read);
            } else {
                source = download(manifest, ((Origin.Download) locked.origin()).yarnChecksum());
                identity = SitePaths.fileName(source);
            }
            Manifest whole = manifest.flag(Manifest.INCOMPLETE) ? ownManifest(manifest.name(), source) : manifest;
            Set<String> peers = whole.section("peerDependencies").keySet();
            return Optional.of(new Fetched(
                            source, manifest + " " + identity + (locked.isPatched() ? " unpatched" : ""), peers, read))
                    .filter(files -> !optional || platform.suits(whole));
        } catch (IOException e) {
            throw new BiuException(
                    Diagnostic.error("Cannot read the package " + manifest + ": " + Failures.reason(e) + "."), e);
        }
    }

    /** Yarn 1 notes no platforms. Asking for them is cheaper than downloading the binaries of every one. */
    private boolean suitsByRegistry(LockedPackage locked) {
        Manifest manifest = locked.manifest();
        if (!manifest.flag(Manifest.INCOMPLETE)
                || !(locked.origin() instanceof Origin.Download)
                || !registry.knows(manifest)) {
            return true;
        }
        try {
            return platform.suits(registry.published(manifest));
        } catch (BiuException e) {
            host.log(Level.DEBUG, e.diagnostics().get(0).message());
            return true;
        }
    }

    private List<Path> readLocal(Manifest manifest, Path source) throws IOException {
        if (Files.isDirectory(source)) {
            return new LocalFolder(source).entries();
        }
        if (!Files.isRegularFile(source)) {
            throw new BiuException(Diagnostic.error(
                            "The package " + manifest.name() + " should be at " + source + ", which does not exist.")
                    .withRemedy("Restore it, or correct package.json and run \"" + project.command() + " install\"."));
        }
        Integrity.check(manifest, source);
        return List.of(source);
    }

    private Path download(Manifest locked, String yarnChecksum) throws IOException {
        Manifest manifest = registry.serves(locked) ? locked.with("resolved", "") : locked;
        if (yarnChecksum.startsWith(YarnChecksum.PREFIX)) {
            Path tarball = registry.tarball(
                    manifest.resolved().isEmpty()
                            ? manifest.with("resolved", registry.usualAddress(manifest))
                            : manifest);
            Optional<String> actual = YarnChecksum.of(manifest.name(), tarball);
            if (actual.isPresent() && !actual.get().equals(yarnChecksum)) {
                Files.deleteIfExists(tarball);
                throw Integrity.mismatch(manifest, yarnChecksum, actual.get());
            }
            if (actual.isPresent()) {
                return tarball;
            }
        }
        // Where the lock file has no digest that can be checked, the registry's stands in.
        boolean asks = manifest.integrity().isEmpty() && registry.knows(manifest);
        return registry.tarball(
                asks ? manifest.with("integrity", registry.published(manifest).integrity()) : manifest);
    }

    /** Reads the package.json of a folder or a tarball. */
    static Manifest ownManifest(String name, Path source) throws IOException {
        if (Files.isDirectory(source)) {
            return NodeModules.manifest(source, name);
        }
        String text = TarGz.text(source, PackageJson.NAME).replace("\uFEFF", "");
        return Manifest.of(name, text.isBlank() ? Map.of() : Json.object(Json.parse(text)));
    }

    private Optional<Diagnostic> unsupported(LockedPackage locked) {
        if (!PackageNames.isValid(locked.manifest().name()) && locked.origin() instanceof Origin.Download) {
            return Optional.of(
                    project.error(Json.quote(locked.manifest().name()) + " is not a valid name of a package."));
        }
        return locked.origin() instanceof Origin.Unsupported source
                ? Optional.of(
                        project.error("Cannot install " + locked.manifest().name() + ": it comes from " + source.what()
                                        + ", which is not supported.")
                                .withRemedy(project.handOver()))
                : Optional.empty();
    }

    static void refuse(List<Diagnostic> errors) {
        if (!errors.isEmpty()) {
            throw new BiuException(errors, null);
        }
    }
}
