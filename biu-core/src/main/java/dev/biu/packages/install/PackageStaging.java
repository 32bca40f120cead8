package dev.biu.packages.install;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.io.Failures;
import dev.biu.net.Progress;
import dev.biu.packages.archive.TarGz;
import dev.biu.packages.archive.Unpacker;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.Registry;
import dev.biu.packages.registry.Spec;
import dev.biu.packages.tree.Catalog;
import dev.biu.packages.tree.Node;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;

/** Downloads and unpacks the packages of a plan in parallel, beside node_modules' own folders. */
record PackageStaging(Registry registry, Host host, List<Diagnostic> warnings) {

    /** Returns the unpacked folder of each package. An optional one that cannot be had is left out. */
    Map<Node, Path> unpack(InstallPlan plan, Set<Node> indispensable, Transaction transaction) {
        AtomicBoolean failed = new AtomicBoolean();
        Map<Node, CompletableFuture<Optional<Path>>> tasks = new LinkedHashMap<>();
        for (Node node : plan.additions()) {
            Path folder = transaction.newFolder();
            tasks.put(node, registry.inParallel(() -> failed.get() ? Optional.empty() : unpack(node, folder)));
        }
        Map<Node, Path> staged = new LinkedHashMap<>();
        List<BiuException> failures = new ArrayList<>();
        Progress progress = new Progress(host);
        // Every task is awaited, also after a failure, so that none writes while the transaction is undone.
        for (Map.Entry<Node, CompletableFuture<Optional<Path>>> task : tasks.entrySet()) {
            Node node = task.getKey();
            try {
                Optional<Path> folder = Registry.await(task.getValue());
                if (!tasks.containsKey(node.parent()) || staged.containsKey(node.parent())) {
                    folder.ifPresent(path -> staged.put(node, path));
                }
            } catch (BiuException e) {
                if (indispensable.contains(node) || !(Registry.isRefusal(e) || host.offline())) {
                    failed.set(true);
                    failures.add(e);
                } else {
                    warnings.add(Diagnostic.warning("An optional package is left out. " + e.getMessage()));
                }
            }
            progress.report(() -> "Downloaded " + staged.size() + " of " + tasks.size() + " packages");
        }
        if (!failures.isEmpty()) {
            throw new BiuException(
                    failures.stream()
                            .flatMap(failure -> failure.diagnostics().stream())
                            .distinct()
                            .toList(),
                    failures.get(0));
        }
        return staged;
    }

    private Optional<Path> unpack(Node node, Path folder) {
        Manifest manifest = node.manifest();
        if (node.isLink() || !manifest.resolved().matches("(?i)(https?://.*)?")) {
            throw Catalog.unsupported(Spec.parse(node.name(), (node.isLink() ? "file:" : "") + manifest.resolved())
                    .toString());
        }
        unpack(manifest, registry.tarball(manifest), folder);
        return Optional.of(folder);
    }

    private static void unpack(Manifest manifest, Path tarball, Path folder) {
        try (InputStream archive = Files.newInputStream(tarball)) {
            Files.createDirectory(folder);
            TarGz.unpack(archive, 1, new Unpacker(manifest.toString(), folder));
            if (!Files.isRegularFile(folder.resolve("package.json"))) {
                throw new IOException("it holds no package.json");
            }
        } catch (IOException e) {
            throw new BiuException(Diagnostic.error("Cannot unpack " + manifest + ": " + Failures.reason(e) + "."), e);
        }
    }
}
