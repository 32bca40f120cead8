package dev.biu.packages.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.io.Digests;
import dev.biu.io.Json;
import dev.biu.io.JsonRecords;
import dev.biu.net.DownloadException;
import dev.biu.net.DownloadRequest;
import dev.biu.net.Downloader;
import dev.biu.net.Network;
import dev.biu.packages.semver.Version;
import dev.biu.packages.tree.NodePlatform;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Node's download site, or a mirror in its layout. */
final class NodeSite {

    private static final String OFFICIAL = "https://nodejs.org/dist/";

    /** Node's own site has builds for musl only of recent releases, and only for x64. */
    private static final String UNOFFICIAL = "https://unofficial-builds.nodejs.org/download/release/";

    private static final String REMEDY = "Set nodeDownloadRoot to a mirror, or put a Node.js that fits on the PATH.";

    private final List<URI> roots;
    private final List<String> builds;
    private final Host host;
    private final Network network;

    /** An archive of a release, and the digest that the release lists for it. */
    record Download(Version version, URI root, String file, String sha256) {}

    NodeSite(String root, NodePlatform platform, Host host, Network network) {
        this.roots = roots(root, platform);
        this.builds = builds(platform);
        this.host = host;
        this.network = network;
    }

    static List<URI> roots(String root, NodePlatform platform) {
        String folder = root.endsWith("/") ? root : root + "/";
        try {
            return folder.equals(OFFICIAL) && platform.libc().equals("musl")
                    ? List.of(URI.create(OFFICIAL), URI.create(UNOFFICIAL))
                    : List.of(URI.create(folder));
        } catch (IllegalArgumentException e) {
            // Neither the value nor the exception is shown: they may hold a password.
            throw new BiuException(Diagnostic.error("nodeDownloadRoot is not a valid URL."));
        }
    }

    /** Returns the builds that run here, the best first. macOS and Windows on ARM emulate x64 for old releases. */
    private static List<String> builds(NodePlatform platform) {
        String system = platform.isWindows() ? "win" : platform.os();
        String cpu =
                Map.of("ia32", "x86", "arm", "armv7l", "ppc64", "ppc64le").getOrDefault(platform.cpu(), platform.cpu());
        String own = system + "-" + cpu + (platform.libc().equals("musl") ? "-musl" : "");
        return cpu.equals("arm64") && !system.equals("linux") ? List.of(own, system + "-x64") : List.of(own);
    }

    Download choose(NodeRequest request) {
        for (URI root : roots) {
            Optional<Download> found =
                    request.exact().or(() -> newest(root, request)).flatMap(version -> listed(root, version));
            if (found.isPresent()) {
                return found.get();
            }
        }
        throw new BiuException(Diagnostic.error(DownloadRequest.withoutSecrets(roots.get(0)) + " has no "
                        + request.label() + " for " + builds.get(0) + ".")
                .at(request.place())
                .withRemedy("Check the version. " + REMEDY));
    }

    /** Downloads an archive, checks it, and unpacks it into an empty folder. */
    void unpack(Download download, Path folder) throws IOException {
        String label = "Node.js " + download.version();
        DownloadRequest request = request(download.root(), "v" + download.version() + "/" + download.file(), label);
        host.log(Level.INFO, "Downloading " + request);
        Path archive = folder.resolve(download.file());
        try (Downloader downloader = new Downloader(host, network)) {
            downloader.toFile(request, archive);
        } catch (DownloadException e) {
            throw failure(request, e);
        }
        String actual = Digests.sha256(archive);
        if (!actual.equalsIgnoreCase(download.sha256())) {
            throw new BiuException(Diagnostic.error("The download of " + request + " is damaged: its SHA-256 digest is "
                            + actual + ", but SHASUMS256.txt says " + download.sha256() + ".")
                    .withRemedy("The mirror or a proxy is wrong. Nothing was installed."));
        }
        NodeArchive.unpack(archive, label, folder);
        Files.delete(archive);
    }

    /** @param lts its code name, if it has one */
    private record Listed(String version, String lts, List<String> files) {}

    private Optional<Version> newest(URI root, NodeRequest request) {
        DownloadRequest index = request(root, "index.json", "the list of Node.js releases");
        List<Object> releases;
        try (Downloader downloader = new Downloader(host, network)) {
            releases = Json.array(Json.parse(new String(downloader.bytes(index), UTF_8)));
        } catch (DownloadException e) {
            throw failure(index, e);
        } catch (IOException e) {
            throw new BiuException(Diagnostic.error("Cannot read " + index + ": it is not JSON.")
                    .withRemedy("Check nodeDownloadRoot, and whether a proxy shows a login page."));
        }
        TreeSet<Version> fitting = new TreeSet<>();
        TreeSet<Version> preferred = new TreeSet<>();
        for (Object each : releases) {
            Listed release = JsonRecords.read(each, Listed.class);
            String lts = release.lts().toLowerCase(Locale.ROOT);
            // The list says "osx-arm64-tar" and "win-x64-zip".
            boolean built = release.files().stream()
                    .anyMatch(file ->
                            builds.contains(file.replace("osx", "darwin").replaceFirst("-(tar|zip)$", "")));
            Version.parse(release.version())
                    .filter(version -> built && request.accepts(version, lts))
                    .ifPresent((request.prefersLts() && !lts.isEmpty() ? preferred : fitting)::add);
        }
        return Optional.ofNullable((preferred.isEmpty() ? fitting : preferred).pollLast());
    }

    private Optional<Download> listed(URI root, Version version) {
        DownloadRequest request = request(root, "v" + version + "/SHASUMS256.txt", "the digests of Node.js " + version);
        String sums;
        try (Downloader downloader = new Downloader(host, network)) {
            sums = new String(downloader.bytes(request), UTF_8);
        } catch (DownloadException e) {
            if (e.status() == 404) {
                return Optional.empty();
            }
            throw failure(request, e);
        }
        for (String build : builds) {
            String file = "node-v" + version + "-" + build + (build.startsWith("win") ? ".zip" : ".tar.gz");
            Matcher line = Pattern.compile("(?m)^(\\p{XDigit}{64}) +\\*?" + Pattern.quote(file) + "$")
                    .matcher(sums);
            if (line.find()) {
                return Optional.of(new Download(version, root, file, line.group(1)));
            }
        }
        return Optional.empty();
    }

    private DownloadRequest request(URI root, String path, String label) {
        DownloadRequest request = DownloadRequest.of(root.resolve(path), label);
        return DownloadRequest.embeddedLogin(root)
                .or(() -> host.credentials(root))
                .map(login -> request.withHeader("Authorization", DownloadRequest.authorization(login)))
                .orElse(request);
    }

    private static BiuException failure(DownloadRequest request, DownloadException cause) {
        String remedy = cause.status() == 401 || cause.status() == 403
                ? "If it needs a login, add a server with the id "
                        + request.uri().getHost() + " to settings.xml."
                : Objects.requireNonNullElse(cause.remedy(), "");
        return new BiuException(
                Diagnostic.error("Cannot download " + request + ": " + cause.getMessage() + ".")
                        .withRemedy((remedy + " " + REMEDY).strip()),
                cause);
    }
}
