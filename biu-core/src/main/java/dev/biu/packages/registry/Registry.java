package dev.biu.packages.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.net.DownloadException;
import dev.biu.net.DownloadRequest;
import dev.biu.net.Downloader;
import dev.biu.net.Progress;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The registries of a project. Each package is asked for once, in parallel with others. */
public final class Registry implements AutoCloseable {

    private static final int PARALLEL_DOWNLOADS = 12;
    private static final String ABBREVIATED =
            "application/vnd.npm.install-v1+json; q=1.0, application/json; q=0.8, */*";

    private final NpmConfig config;
    private final Host host;
    private final Path cache;
    private final Logins logins;
    private final Downloader downloader;
    private final Progress progress;
    private final Map<String, CompletableFuture<Packument>> packuments = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newFixedThreadPool(PARALLEL_DOWNLOADS, task -> {
        Thread thread = new Thread(task, "biu-npm");
        thread.setDaemon(true);
        return thread;
    });

    public Registry(NpmConfig config, Host host, Path cache) {
        this.config = config;
        this.host = host;
        this.cache = cache;
        this.progress = new Progress(host);
        this.logins = new Logins(config, host);
        this.downloader = new Downloader(host, config.network(host));
    }

    /** Starts to fetch what the registry knows of a package. */
    public CompletableFuture<Packument> request(String name) {
        return packuments.computeIfAbsent(name, key -> inParallel(() -> fetch(key)));
    }

    /** Starts to fetch a packument whose answer, or failure, is asked for later. */
    public void prefetch(String name) {
        var unused = request(name);
    }

    public Packument packument(String name) {
        progress.report(() -> "Choosing versions: " + packuments.size() + " packages so far");
        return await(request(name));
    }

    /** Runs a task that downloads. It must not wait for another one, since the threads are few. */
    public <T> CompletableFuture<T> inParallel(Supplier<T> task) {
        return CompletableFuture.supplyAsync(task, threads);
    }

    /** Waits for a task and throws its failure as it was. */
    public static <T> T await(CompletableFuture<T> task) {
        try {
            return task.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new BiuException(Diagnostic.error("The build was interrupted."), e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new CompletionException(e.getCause());
        }
    }

    /** Tells whether a failure was a registry's answer that it has no such thing for this user. */
    public static boolean isRefusal(BiuException failure) {
        return failure.getCause() instanceof DownloadException download
                && download.status() >= 401
                && download.status() <= 404;
    }

    /** Returns the checked tarball of a package, from the cache or else downloaded into it. */
    public Path tarball(Manifest manifest) {
        return new Tarballs(this, config, cache.resolve("tarballs")).get(manifest);
    }

    /** Returns what the registry says about a version. It waits for no other task. */
    public Manifest published(Manifest manifest) {
        return fetch(manifest.name())
                .version(manifest.version())
                .orElseThrow(() -> new BiuException(Diagnostic.error("The registry does not have " + manifest + ".")
                        .withRemedy("Remove its entry from the lock file to choose another version.")));
    }

    /** Returns the address at which most registries keep a tarball, which saves asking for it. */
    public String usualAddress(Manifest manifest) {
        String name = manifest.name();
        return config.registry(name) + name + "/-/" + name.substring(name.indexOf('/') + 1) + "-" + manifest.version()
                + ".tgz";
    }

    @Override
    public void close() {
        threads.shutdownNow();
        try {
            // What was read ahead in vain may be about to write to the cache. A stalled read is not waited for.
            threads.awaitTermination(1, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        downloader.close();
    }

    Packument fetch(String name) {
        URI registry = config.registry(name);
        URI uri = URI.create(registry + name.replace("/", "%2f"));
        // Only the full document tells when each version was published.
        Optional<Instant> cutoff = ReleaseCutoff.of(config);
        Path copy = cache.resolve("packuments")
                .resolve(Digests.sha256(DownloadRequest.withoutSecrets(uri))
                        + (cutoff.isPresent() ? ".full.json" : ".json"));
        if (host.offline() && Files.isRegularFile(copy)) {
            try {
                return Packument.parse(name, Files.readString(copy), cutoff);
            } catch (IOException e) {
                throw Failures.cannot("read", copy, e);
            }
        }
        byte[] body;
        Packument packument;
        try {
            body = downloader.bytes(logins.request(uri, registry, name)
                    .withHeader("Accept", cutoff.isPresent() ? "application/json" : ABBREVIATED));
            packument = Packument.parse(name, new String(body, UTF_8), cutoff);
        } catch (DownloadException e) {
            throw e.status() == 404 ? unknown(name, uri, e) : failure(name, name, uri, e);
        } catch (IOException e) {
            throw new BiuException(Diagnostic.error("The answer of " + DownloadRequest.withoutSecrets(uri)
                            + " does not describe the package " + name + ": it is not the JSON of an npm registry.")
                    .withRemedy("Check the registry in .npmrc, and whether a proxy shows a login page."));
        }
        try {
            AtomicFiles.write(copy, body);
        } catch (IOException e) {
            throw Failures.cannot("write", copy, e);
        }
        return packument;
    }

    void download(Manifest manifest, URI uri, Path file) throws IOException {
        try {
            downloader.toFile(logins.request(uri, config.registry(manifest.name()), manifest.toString()), file);
        } catch (DownloadException e) {
            throw failure(manifest.name(), manifest.toString(), uri, e);
        }
    }

    private BiuException unknown(String name, URI uri, DownloadException cause) {
        URI registry = config.registry(name);
        // Registries hide private packages behind a 404.
        String login = name.startsWith("@") ? " " + logins.advice(uri, registry) : "";
        return new BiuException(
                Diagnostic.error("The package " + name + " was not found in the registry "
                                + DownloadRequest.withoutSecrets(registry) + " (404).")
                        .withRemedy("Check the spelling of its name." + login),
                cause);
    }

    private BiuException failure(String name, String label, URI uri, DownloadException cause) {
        boolean denied = cause.status() == 401 || cause.status() == 403;
        return new BiuException(
                Diagnostic.error("Cannot download " + DownloadRequest.of(uri, label) + ": " + cause.getMessage() + ".")
                        .withRemedy(denied ? logins.advice(uri, config.registry(name)) : cause.remedy()),
                cause);
    }
}
