package dev.biu.bundle.typecheck;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.engine.Engines;
import dev.biu.io.AtomicFiles;
import dev.biu.io.ChildProcesses;
import dev.biu.io.Failures;
import dev.biu.io.Json;
import dev.biu.output.cache.CacheFile;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.CacheSlot;
import dev.biu.output.cache.ResultCache;
import dev.biu.packages.project.NodeModules;
import dev.biu.source.Layout;
import dev.biu.source.Scanner;
import dev.biu.source.SourceTree;
import dev.biu.source.Workers;
import dev.biu.source.findings.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One check of a project's types. Closing it, from any thread, ends the compiler. */
public final class TypeCheck implements AutoCloseable {

    private final Options options;
    private final SourceTree tree;
    private final Engines engines;
    private final List<Path> packageRoots;
    private final ResultCache results;
    private final Set<Path> packageFiles;
    private final Path directory;
    private @Nullable Process process;
    private boolean closed;

    public TypeCheck(
            Options options,
            Layout layout,
            Scanner.Listing listing,
            Engines engines,
            List<Path> packageRoots,
            ResultCache results,
            Set<Path> packageFiles) {
        this.results = results;
        this.packageFiles = packageFiles;
        this.options = options;
        this.tree = new SourceTree(layout, listing, options.get(Option.ENCODING), Map.of());
        this.engines = engines;
        this.packageRoots = packageRoots;
        this.directory = tree.layout().work().resolve("types-" + tree.layout().id());
    }

    /** Checks while some other work is done, and returns the result of that. */
    public <T> T beside(Supplier<T> work, Workers workers, Host host, Findings findings) {
        try {
            CompletableFuture<Findings> check = workers.start(this::run);
            T result = work.get();
            Findings checked = Workers.await(check);
            // Bundling installs the packages that are missing, perhaps too late for the check.
            boolean lacksPackages = checked.diagnostics().all().stream()
                    .anyMatch(error -> error.message().matches("(?s).*\\(TS(2307|2688|2875|2882|7016|7026)\\)"));
            findings.addAll(lacksPackages ? run() : checked);
            logBlindSpot(host);
            return result;
        } finally {
            close();
        }
    }

    /** Says which of the project's files no check covers. It is no diagnostic, since nobody could mend it. */
    public void logBlindSpot(Host host) {
        long components = tree.sources().stream()
                .filter(file ->
                        file.extension().equals("vue") || file.extension().equals("svelte"))
                .count();
        if (components > 0) {
            host.log(Level.WARNING, "typeCheck: .vue and .svelte files are not checked (" + components + " here).");
        }
    }

    /** Returns the errors, and the files that were read. */
    public Findings run() {
        String key = "types " + CacheKey.of(options, tree.layout()) + CacheKey.of(tree.listing(), tree.layout());
        CacheSlot slot = results.slot(key, tree.states());
        CacheFile.Reader passed = slot.load().orElse(null);
        Findings findings = passed == null ? checkAll() : new Findings();
        if (passed != null) {
            findings.reads().add(passed.paths());
        } else if (findings.diagnostics().all().isEmpty()) {
            List<Path> read = findings.reads().all();
            slot.save(Stream.concat(read.stream(), packageFiles.stream()).toList(), false, out -> out.all(read));
        }
        return findings;
    }

    private Findings checkAll() {
        Findings findings = new Findings();
        findings.diagnostics().attempt(() -> {
            Path types = directory.resolve("types");
            try {
                List<CheckedProjects.Checked> projects =
                        new CheckedProjects(tree, options, packageRoots, types, findings).all();
                declare(types);
                for (CheckedProjects.Checked project : projects) {
                    check(project, findings);
                }
            } catch (IOException e) {
                throw Failures.cannot("check the types of", tree.layout().source(), e);
            }
            return true;
        });
        return findings;
    }

    private void declare(Path types) throws IOException {
        AtomicFiles.write(
                types.resolve(CheckedProjects.OWN_TYPES + "/index.d.ts"),
                TypeDeclarations.of(options).getBytes(UTF_8));
        // Sources refer to vite/client for import.meta.env and the like, which biu's own declarations cover.
        Path vite = types.resolve("vite");
        // The compiler wants an index in each folder of types.
        List<Path> stubs = List.of(vite.resolve("client.d.ts"), vite.resolve("index.d.ts"));
        if (NodeModules.find(tree.layout().source(), "vite").isEmpty()) {
            for (Path stub : stubs) {
                AtomicFiles.write(stub, new byte[0]);
            }
        } else {
            for (Path stub : stubs) {
                Files.deleteIfExists(stub);
            }
            Files.deleteIfExists(vite);
        }
    }

    private void check(CheckedProjects.Checked project, Findings findings) throws IOException {
        Path config = directory.resolve("tsconfig.json");
        AtomicFiles.write(config, Json.write(project.config(), "  ").getBytes(UTF_8));
        Path compiler = engines.typescript();
        Process running = start(
                new ProcessBuilder(compiler.toString(), "-p", config.toString(), "--pretty", "false", "--listFiles"));
        try {
            String output = new String(running.getInputStream().readAllBytes(), UTF_8);
            int errors = new CompilerReport(tree, project, directory).read(output, findings);
            if (running.waitFor() != 0 && errors == 0) {
                throw new IOException("TypeScript ended with exit code " + running.exitValue() + ": "
                        + output.lines().findFirst().orElse(""));
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("the build was interrupted", e);
        } finally {
            ChildProcesses.stop(running);
        }
    }

    private synchronized Process start(ProcessBuilder command) throws IOException {
        if (closed) {
            throw new IOException("the check was stopped");
        }
        process = ChildProcesses.start(command.directory(directory.toFile()).redirectErrorStream(true));
        return process;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (process != null) {
            ChildProcesses.stop(process);
        }
    }
}
