package dev.biu.engine;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Failures;
import dev.biu.io.UserCache;
import dev.biu.net.DownloadException;
import dev.biu.net.DownloadRequest;
import dev.biu.net.Downloader;
import dev.biu.packages.registry.NpmConfig;
import dev.biu.packages.registry.Registry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds an engine's archives: from the host, else in the local Maven repository, else by download. */
final class ArtifactSource implements AutoCloseable {

    static final String REFETCH =
            "Delete the file so that it is fetched again. If the error stays, the repository serves a changed copy.";

    private static final String CENTRAL = "https://repo.maven.apache.org/maven2";

    private final Options options;
    private final Host host;
    private final Release release;
    private final Path scratch;
    private final List<Path> downloads = new ArrayList<>();

    ArtifactSource(Options options, Host host, Release release, Path scratch) {
        this.options = options;
        this.host = host;
        this.release = release;
        this.scratch = scratch;
    }

    Path artifact(String coordinates) {
        try {
            return fromMaven(coordinates);
        } catch (IOException e) {
            throw unavailable(coordinates + ": " + Failures.reason(e), e);
        }
    }

    /** Falls back on an npm package of the engine's version, since repositories lack some of mvnpm's jars. */
    Path artifactOrPackage(String coordinates, String npmName) {
        try {
            return fromMaven(coordinates);
        } catch (IOException first) {
            host.log(Level.DEBUG, coordinates + " is not available: " + first.getMessage());
            try {
                return fromNpm(npmName, release.version());
            } catch (BiuException second) {
                String fromNpm = npmName + " from npm: " + second.getMessage();
                throw unavailable(coordinates + ": " + Failures.reason(first) + "\n  " + fromNpm, first);
            }
        }
    }

    Path npmPackage(String name) {
        return npmPackage(name, release.version());
    }

    Path npmPackage(String name, String version) {
        try {
            return fromNpm(name, version);
        } catch (BiuException e) {
            throw unavailable(name + " from npm: " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        for (Path download : downloads) {
            Files.deleteIfExists(download);
        }
    }

    private Path fromMaven(String coordinates) throws IOException {
        Optional<Path> resolved = host.artifact(coordinates);
        if (resolved.isPresent()) {
            return resolved.get();
        }
        String[] parts = coordinates.split(":", -1);
        String path =
                String.join("/", parts[0].replace('.', '/'), parts[1], parts[2], parts[1] + "-" + parts[2]) + ".jar";
        Path local = LocalRepository.directory(host.environment()).resolve(path);
        return Files.isRegularFile(local) ? local : download(path);
    }

    private Path download(String path) throws IOException {
        String mirror = host.environment().getOrDefault("BIU_MAVEN_REPOSITORY", "");
        String server = mirror.isBlank() ? CENTRAL : mirror.strip().replaceFirst("/+$", "");
        URI uri;
        try {
            uri = URI.create(server + "/" + path);
        } catch (IllegalArgumentException e) {
            throw new IOException("BIU_MAVEN_REPOSITORY is not a URL", e);
        }
        DownloadRequest request = DownloadRequest.of(uri, release.title());
        Optional<Host.Credentials> credentials = host.credentials(URI.create(server + "/"));
        if (credentials.isPresent()) {
            request = request.withHeader("Authorization", DownloadRequest.authorization(credentials.get()));
        }
        if (!host.offline()) {
            host.log(Level.INFO, "Downloading " + request);
        }
        Path file = AtomicFiles.temporarySibling(scratch.resolve("download"));
        downloads.add(file);
        try (Downloader downloader = new Downloader(host)) {
            downloader.toFile(request, file);
        }
        return file;
    }

    private Path fromNpm(String name, String version) {
        List<Path> projects = List.of(options.get(Option.ROOT_DIRECTORY), options.projectDirectory());
        Path cache = UserCache.directory(options, host).resolve("npm");
        try (Registry registry = new Registry(new NpmConfig(projects, host.environment()), host, cache)) {
            return registry.tarball(registry.packument(name)
                    .version(version)
                    .orElseThrow(() -> new BiuException(Diagnostic.error("The registry lacks this version."))));
        }
    }

    private BiuException unavailable(String attempts, Exception cause) {
        if (host.offline()) {
            return new BiuException(
                    Diagnostic.error(release.title() + " is not on this machine yet, and the build is offline.")
                            .withRemedy("Build once without -o or --offline." + alternatives()),
                    cause);
        }
        String remedy = cause instanceof DownloadException failure && failure.remedy() != null
                ? failure.remedy()
                : "Check the network, and that your repository or mirror serves this artifact.";
        return new BiuException(
                Diagnostic.error("Cannot fetch " + release.title() + ".\n  " + attempts)
                        .withRemedy(remedy + alternatives()),
                cause);
    }

    private String alternatives() {
        Release older = release.engine().onMavenCentral();
        String withoutNpm = release.equals(older)
                ? ""
                : " Without npm, set the variable BIU_ENGINES=maven on every machine to use " + older.title() + ".";
        return withoutNpm + release.engine().alternative();
    }
}
