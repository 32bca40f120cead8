package dev.biu.packages.install;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.io.Json;
import dev.biu.packages.foreign.Hoister;
import dev.biu.packages.foreign.LockedGraph;
import dev.biu.packages.foreign.LockedGraph.Unlocked;
import dev.biu.packages.foreign.LockedPackage;
import dev.biu.packages.foreign.LockedProject;
import dev.biu.packages.foreign.Need;
import dev.biu.packages.foreign.Origin;
import dev.biu.packages.foreign.Slot;
import dev.biu.packages.install.LockedDownloads.Fetched;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.PackageNames;
import dev.biu.packages.registry.Registry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** One installation from a lock file that biu follows: completes the graph, lays it out and changes what differs. */
final class LockedInstaller {
    private final LockFollower follower;
    private final LockedProject project;
    private final Path base;
    private final Registry registry;
    private final List<Diagnostic> warnings;
    private final Map<String, Object> before;
    private final Set<String> unlocked = new TreeSet<>();

    LockedInstaller(LockFollower follower, Registry registry, List<Diagnostic> warnings) {
        this.follower = follower;
        this.project = follower.project();
        this.base = follower.base();
        this.registry = registry;
        this.warnings = warnings;
        this.before = Receipt.read(base).installed();
    }

    /**
     * Installs, and writes package.json in the same step.
     *
     * @param guessed the packages that were just added to package.json, each with the place of its import
     */
    void run(Map<String, Optional<Location>> guessed, Transaction.Change declare) {
        LockedGraph graph = follower.graph();
        List<String> earlier = before.values().stream()
                .map(identity -> Json.string(identity).replaceFirst(" .*", ""))
                .toList();
        UnlockedVersions versions = new UnlockedVersions(project, graph.lock(), earlier, registry, warnings);
        if (!follower.isFrozen()) {
            project.fillGapsWith(missing -> {
                missing.stream().filter(gap -> !gap.optional()).forEach(gap -> unlocked.add(gap.name()));
                return versions.choose(missing, List.of(), Map.of());
            });
        }
        LockedDownloads.refuse(graph.ignoredOverrides(project));
        Map<String, List<Need>> members = complete(graph, versions, guessed);
        List<Need> declared = members.values().stream().flatMap(List::stream).toList();
        Predicate<Need> wanted = follower.wanted(declared);
        Map<LockedPackage, Fetched> fetched =
                new LockedDownloads(project, registry, follower.host()).fetch(declared, wanted, warnings);
        List<Slot> slots = new Hoister(
                        base,
                        wanted.and(need -> fetched.containsKey(need.target())),
                        each -> Optional.ofNullable(fetched.get(each))
                                .map(Fetched::peers)
                                .orElse(Set.of()))
                .layOut(members, follower.provided().keySet());
        try (Transaction transaction = new Transaction(base.resolve(NodeModules.NAME))) {
            Map<String, Object> installed = new TreeMap<>();
            List<Slot> changed = compare(slots, fetched, installed);
            Map<Slot, Path> staged = stage(changed, fetched, transaction);
            for (Map.Entry<Slot, Path> ready : staged.entrySet()) {
                String name = ready.getKey().name();
                if (guessed.containsKey(name)) {
                    StyleImports.check(
                            name, guessed.getOrDefault(name, Optional.empty()).orElse(null), ready.getValue());
                }
            }
            declare.apply(transaction);
            // Should the build be killed between the steps, the next one must not take the folders for whole.
            transaction.remove(FollowedTree.file(base));
            transaction.write(Receipt.file(base), Receipt.bytes(Map.of(), withUnknown(installed, changed), "followed"));
            removeObsolete(installed.keySet(), transaction);
            for (Slot slot : changed) {
                if (slot.content().origin() instanceof Origin.Linked linked) {
                    transaction.link(base.resolve(slot.location()), linked.folder());
                } else {
                    transaction.put(Objects.requireNonNull(staged.get(slot)), base.resolve(slot.location()));
                }
            }
            transaction.write(Receipt.file(base), Receipt.bytes(Map.of(), installed, "followed"));
            transaction.write(FollowedTree.file(base), describe(slots, fetched).bytes());
            transaction.commit();
            report(declared, List.copyOf(staged.keySet()));
        } catch (IOException e) {
            throw Failures.cannot("write", base.resolve(NodeModules.NAME), e);
        }
    }

    /** Adds what the lock file lacks, and what the manager puts at the top though nothing declares it. */
    private Map<String, List<Need>> complete(
            LockedGraph graph, UnlockedVersions versions, Map<String, Optional<Location>> guessed) {
        Map<String, List<Need>> members = new LinkedHashMap<>();
        graph.members().forEach((member, needs) -> members.put(member, new ArrayList<>(needs)));
        if (!graph.unlocked().isEmpty()) {
            graph.unlocked().forEach(each -> unlocked.add(each.name()));
            Map<String, Manifest> provided = follower.provided();
            members.forEach((member, needs) -> {
                List<Unlocked> own = graph.unlocked().stream()
                        .filter(each -> each.member().equals(member) && !provided.containsKey(each.name()))
                        .map(each -> new Unlocked(
                                member,
                                each.name(),
                                each.specifier(),
                                each.optional(),
                                guessed.getOrDefault(each.name(), Optional.empty())
                                        .orElse(each.place())))
                        .toList();
                needs.addAll(versions.choose(
                        own,
                        needs.stream()
                                .filter(need -> !provided.containsKey(need.name()))
                                .toList(),
                        provided));
            });
        }
        List<Need> root = Objects.requireNonNull(members.get(""));
        BiConsumer<String, LockedPackage> offer = (name, target) -> {
            if (PackageNames.isValid(name)
                    && root.stream().noneMatch(need -> need.name().equals(name))) {
                root.add(Need.of(name, target, true));
            }
        };
        project.members().forEach((member, json) -> {
            if (!member.isEmpty() && !project.command().equals("pnpm")) {
                offer.accept(json.manifest().name(), project.link(base.resolve(member)));
            }
        });
        graph.lock().unexplained().forEach(each -> offer.accept(each.manifest().name(), each));
        return members;
    }

    /** Returns the folders to write, and notes the identity of all. A link that is not biu's is someone's working copy. */
    private List<Slot> compare(List<Slot> slots, Map<LockedPackage, Fetched> fetched, Map<String, Object> installed) {
        Set<Slot> changed = new LinkedHashSet<>();
        Set<Slot> untouchable = new HashSet<>();
        for (Slot slot : slots) {
            if (!PackageNames.isValid(slot.name())) {
                throw new BiuException(project.error(Json.quote(slot.name()) + " is not a valid name of a package."));
            }
            Path folder = base.resolve(slot.location());
            Fetched files = fetched.get(slot.content());
            String identity = files == null ? "link " + slot.content() : files.identity();
            boolean replaced = changed.contains(slot.parent());
            if (untouchable.contains(slot.parent()) || (!replaced && isForeignLink(slot.location()))) {
                untouchable.add(slot);
                continue;
            }
            installed.put(slot.location(), identity);
            if (replaced || !identity.equals(before.get(slot.location())) || !NodeModules.isPackage(folder)) {
                changed.add(slot);
            }
        }
        return List.copyOf(changed);
    }

    private boolean isForeignLink(String location) {
        return Folders.isLink(base.resolve(location))
                && !Json.string(before.get(location)).startsWith("link ");
    }

    /** Returns the receipt for the time in which folders are being replaced. */
    private Map<String, Object> withUnknown(Map<String, Object> installed, List<Slot> changed) {
        Map<String, Object> receipt = new TreeMap<>(before);
        receipt.putAll(installed);
        changed.forEach(slot -> receipt.put(slot.location(), "link ?"));
        return receipt;
    }

    private Map<Slot, Path> stage(List<Slot> changed, Map<LockedPackage, Fetched> fetched, Transaction transaction) {
        Map<Slot, Path> staged = new LinkedHashMap<>();
        List<CompletableFuture<Path>> tasks = new ArrayList<>();
        for (Slot slot : changed) {
            if (!(slot.content().origin() instanceof Origin.Linked)) {
                Path folder = transaction.newFolder();
                Path source =
                        Objects.requireNonNull(fetched.get(slot.content())).source();
                staged.put(slot, folder);
                tasks.add(registry.inParallel(() -> unpack(slot.content(), source, folder)));
            }
        }
        // This waits for all, also after a failure, so that none writes while the transaction is undone.
        Registry.await(CompletableFuture.allOf(tasks.toArray(CompletableFuture<?>[]::new)));
        return staged;
    }

    private static Path unpack(LockedPackage locked, Path source, Path folder) {
        try {
            if (Files.isDirectory(source)) {
                new LocalFolder(source).copyTo(locked.manifest(), folder);
            } else {
                PackageStaging.unpack(locked.manifest(), source, folder);
            }
            return locked.isPatched() ? Files.write(folder.resolve(FollowedTree.UNPATCHED), new byte[0]) : folder;
        } catch (IOException e) {
            throw Failures.cannot("copy", source, e);
        }
    }

    /** Only what biu installed itself is removed, and nothing through a link. */
    private void removeObsolete(Set<String> wanted, Transaction transaction) throws IOException {
        for (String location : new TreeSet<>(before.keySet())) {
            Path folder = base.resolve(location).normalize();
            if (!wanted.contains(location)
                    && location.contains(NodeModules.NAME + "/")
                    && !location.contains("..")
                    && folder.startsWith(base)
                    && before.keySet().stream()
                            .noneMatch(outer -> location.startsWith(outer + "/") && Folders.isLink(base.resolve(outer)))
                    && !isForeignLink(location)) {
                transaction.remove(folder);
            }
        }
    }

    private FollowedTree describe(List<Slot> slots, Map<LockedPackage, Fetched> fetched) throws IOException {
        List<Path> sources = new ArrayList<>(follower.sources());
        fetched.values().forEach(files -> sources.addAll(files.read()));
        Map<String, Diagnostic> patched = new HashMap<>();
        slots.stream()
                .filter(slot -> slot.content().isPatched())
                .forEach(slot -> patched.put(
                        slot.location(),
                        Diagnostic.error("The site uses " + slot.content()
                                        + ", which has a patch that biu does not apply.")
                                .withRemedy(project.handOver())));
        return FollowedTree.of(base, follower.state(sources), sources, patched);
    }

    private void report(List<Need> declared, List<Slot> unpacked) {
        Map<Boolean, List<String>> labels = unpacked.stream()
                .collect(Collectors.partitioningBy(
                        slot -> declared.stream()
                                .anyMatch(need -> need.target().equals(slot.content())
                                        && need.name().equals(slot.name())),
                        Collectors.mapping(
                                slot -> PackageInstaller.label(
                                        slot.name(), slot.content().manifest()),
                                Collectors.toList())));
        PackageInstaller.logInstalled(
                follower.host(), labels.getOrDefault(true, List.of()), labels.getOrDefault(false, List.of()));

        if (!unlocked.isEmpty()) {
            follower.host()
                    .log(
                            Level.WARNING,
                            project.lockFile().getFileName() + " does not lock " + String.join(", ", unlocked)
                                    + ", so biu chose for itself, and left that file as it is. " + project.remedy());
        }
    }
}
