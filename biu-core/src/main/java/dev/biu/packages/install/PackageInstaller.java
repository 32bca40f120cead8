package dev.biu.packages.install;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.io.Failures;
import dev.biu.packages.project.JsonFile;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Registry;
import dev.biu.packages.tree.Catalog;
import dev.biu.packages.tree.LockWriter;
import dev.biu.packages.tree.Node;
import dev.biu.packages.tree.Resolver;
import dev.biu.packages.tree.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Resolves, downloads and then changes package.json, the lock file and node_modules together. */
public final class PackageInstaller {

    private static final int NAMES_IN_LOG = 30;

    private final InstallRoot home;
    private final Registry registry;
    private final List<Diagnostic> warnings = new ArrayList<>();

    private PackageInstaller(InstallRoot home, Registry registry) {
        this.home = home;
        this.registry = registry;
    }

    /**
     * Installs what package.json declares, and declares and installs the imported packages too.
     *
     * @param imported each package to add, with the place of its import
     * @return warnings
     */
    public static List<Diagnostic> install(InstallRoot home, Map<String, Optional<Location>> imported) {
        return install(home, imported, Map.of());
    }

    /** Does the same, and keeps some of the imported packages within ranges. */
    public static List<Diagnostic> install(
            InstallRoot home, Map<String, Optional<Location>> imported, Map<String, String> ranges) {
        return InstallLock.take(home, () -> {
            try (Registry registry = home.registry()) {
                PackageInstaller installer = new PackageInstaller(home, registry);
                installer.run(imported, ranges);
                return installer.warnings;
            }
        });
    }

    private void run(Map<String, Optional<Location>> imported, Map<String, String> ranges) {
        // Read only now: another build may have had its turn first.
        PackageJson before = home.packageJson();
        Map<String, Optional<Location>> undeclared = new TreeMap<>(imported);
        undeclared.keySet().removeAll(before.declared().keySet());
        Map<String, String> added = NewVersions.choose(home, registry, undeclared, ranges, false);
        added.replaceAll((name, version) -> home.config().rangeFor(version));
        PackageJson packageJson = before.with(added);
        // The files go first: should the build be killed then, the next one finishes from them.
        Transaction.Change declare = transaction -> {
            if (!added.isEmpty()) {
                refuseIfEdited(before);
                transaction.write(home.packageFile(), packageJson.source().bytes());
            }
        };
        resolveAndInstall(before, packageJson, undeclared, declare);
        if (!added.isEmpty()) {
            home.host().log(Level.INFO, "Recorded " + String.join(", ", added.keySet()) + " in package.json");
        }
    }

    private void resolveAndInstall(
            PackageJson before,
            PackageJson packageJson,
            Map<String, Optional<Location>> undeclared,
            Transaction.Change declare) {
        InstallState survey = new InstallState(home, packageJson);
        boolean resolving = survey.needsResolving();
        if (resolving) {
            survey.adoptInstalled();
            Function<String, Location> declaration = name -> undeclared
                    .getOrDefault(name, Optional.empty())
                    .orElseGet(() -> before.source().locate(name));
            warnings.addAll(new Resolver(survey.root(), new Catalog(registry, survey.pins()), declaration).resolve());
        }
        Path nodeModules = survey.base().resolve(NodeModules.NAME);
        InstallPlan plan = survey.plan();
        try (Transaction transaction = new Transaction(nodeModules)) {
            Map<Node, Path> staged = new PackageStaging(registry, home.host(), warnings)
                    .unpack(plan, Trees.reachable(survey.root(), edge -> !edge.isOptional()), transaction);
            for (Map.Entry<String, Optional<Location>> each : undeclared.entrySet()) {
                Path unpacked = staged.get(survey.root().child(each.getKey()));
                if (unpacked != null) {
                    StyleImports.check(each.getKey(), each.getValue().orElse(null), unpacked);
                }
            }
            declare.apply(transaction);

            writeLocks(survey, packageJson, resolving, plan, staged, transaction);
            for (Path folder : plan.removals()) {
                transaction.remove(folder);
            }
            for (Map.Entry<Node, Path> ready : staged.entrySet()) {
                transaction.put(
                        ready.getValue(), survey.base().resolve(ready.getKey().location()));
            }
            transaction.commit();
            report(survey, List.copyOf(staged.keySet()));
        } catch (IOException e) {
            throw Failures.cannot("write", nodeModules, e);
        }
    }

    private void writeLocks(
            InstallState survey,
            PackageJson packageJson,
            boolean resolved,
            InstallPlan plan,
            Map<Node, Path> staged,
            Transaction transaction)
            throws IOException {
        JsonFile lockFile = survey.lockFile();
        Map<String, Object> previous = lockFile == null ? Map.of() : lockFile.json();
        String name = survey.root().manifest().name();
        if (name.isEmpty()) {
            // npm takes the folder's name; keeping the earlier one spares a change in every other checkout.
            name = String.valueOf(previous.getOrDefault("name", home.directory().getFileName()));
        }
        boolean withAddresses = !survey.config().flag("omit-lockfile-registry-resolved", false);
        Map<String, Object> lock = new LockWriter(survey.root(), withAddresses).write(name, previous);
        if (lockFile != null && (resolved || !survey.hasLockFile())) {
            JsonFile style = Files.exists(lockFile.file()) ? lockFile : packageJson.source();
            transaction.write(lockFile.file(), style.format(lock).getBytes(UTF_8));
        }
        Map<String, Object> installed = new TreeMap<>(plan.kept());
        staged.forEach((node, folder) -> installed.put(node.location(), Receipt.identity(node.manifest(), folder)));
        // A lock file of version 1 has just been replaced, and pins nothing any more.
        String pins = lockFile == null ? survey.pinsDigest() : "";
        transaction.write(Receipt.file(survey.base()), Receipt.bytes(lock, installed, pins));
    }

    /** Downloads take a while, and in watch mode someone is typing. */
    private void refuseIfEdited(PackageJson read) {
        if (!home.packageJson().source().content().equals(read.source().content())) {
            throw new BiuException(Diagnostic.error("package.json was edited while packages were downloaded.")
                    .at(Location.of(home.packageFile()))
                    .withRemedy("Build again."));
        }
    }

    private void report(InstallState survey, List<Node> installed) {
        Map<Boolean, List<String>> labels = installed.stream()
                .collect(Collectors.partitioningBy(
                        node -> node.depth() == 1 && survey.root().edge(node.name()) != null,
                        Collectors.mapping(node -> label(node.name(), node.manifest()), Collectors.toList())));
        logInstalled(home.host(), labels.getOrDefault(true, List.of()), labels.getOrDefault(false, List.of()));
    }

    private static void logInstalled(Host host, List<String> declared, List<String> needed) {
        declared.stream().distinct().forEach(label -> host.log(Level.INFO, "Installed " + label));
        List<String> others = needed.stream().distinct().toList();
        if (others.size() > NAMES_IN_LOG) {
            host.log(Level.INFO, "Installed " + others.size() + " packages that these need");
            host.log(Level.DEBUG, String.join(", ", others));
        } else if (!others.isEmpty()) {
            host.log(Level.INFO, "Installed for them: " + String.join(", ", others));
        }
    }

    private static String label(String folder, Manifest manifest) {
        return manifest + (folder.equals(manifest.name()) ? "" : " as " + folder);
    }
}
