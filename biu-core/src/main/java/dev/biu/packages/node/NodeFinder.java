package dev.biu.packages.node;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Failures;
import dev.biu.io.Folders;
import dev.biu.io.UserCache;
import dev.biu.net.Network;
import dev.biu.packages.semver.Version;
import dev.biu.packages.tree.NodePlatform;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Chooses a Node.js: from the PATH, else from the per-user cache, else by downloading it. */
public final class NodeFinder {

    private final Options options;
    private final Host host;
    private final Map<String, String> environment;
    private final NodePlatform platform = NodePlatform.current();
    private final Path cache;
    private final NodeProbe probe;

    /** A version manager on the PATH is asked in {@code folder}. */
    public NodeFinder(Options options, Host host, Path folder, Map<String, String> environment) {
        this.options = options;
        this.host = host;
        this.environment = environment;
        Path top = UserCache.directory(options, host).resolve("node");
        this.cache = top.resolve(platform.id());
        this.probe = new NodeProbe(top.resolve("known"), folder, environment, host);
    }

    public NodeJs find(NodeRequest request, Supplier<Network> network) {
        return Stream.concat(SearchPath.node(environment).stream(), cached(request))
                .flatMap(program -> probe.identify(program).stream())
                .filter(node -> request.accepts(node.version(), node.lts()))
                .findFirst()
                .orElseGet(() -> download(request, network.get()));
    }

    /** Returns the newest first. Node's long-term releases have even numbers. */
    private Stream<Path> cached(NodeRequest request) {
        Comparator<Version> order = Comparator.comparing(version -> request.prefersLts() && version.major() % 2 == 0);
        try {
            return Folders.list(cache).stream()
                    .flatMap(folder -> Version.parse(SitePaths.fileName(folder)).stream())
                    .sorted(order.thenComparing(Comparator.naturalOrder()).reversed())
                    .map(version -> executable(cache.resolve(version.toString())));
        } catch (IOException e) {
            throw Failures.cannot("read", cache, e);
        }
    }

    private NodeJs download(NodeRequest request, Network network) {
        if (host.offline()) {
            throw new BiuException(
                    Diagnostic.error(request.label() + " is not on the PATH or in the cache, and the build is offline.")
                            .at(request.place())
                            .withRemedy("Run \"mvn biu:go-offline\" once with a network, or install Node.js."));
        }
        NodeSite site = new NodeSite(options.get(Option.NODE_DOWNLOAD_ROOT), platform, host, network);
        NodeSite.Download download = site.choose(request);
        Path program = executable(ToolFolders.ensure(
                cache.resolve(download.version().toString()),
                host,
                "Node.js",
                folder -> site.unpack(download, folder)));
        return probe.identify(program).orElseThrow(() -> doesNotRun(program));
    }

    private BiuException doesNotRun(Path program) {
        String reason;
        try {
            reason = probe.ask(program);
        } catch (IOException e) {
            reason = String.valueOf(e.getMessage());
        }
        return new BiuException(Diagnostic.error("The Node.js that was downloaded does not run here: " + reason)
                .at(Location.of(program))
                .withRemedy("Install the system library that it names (on Alpine: apk add libstdc++),"
                        + " or put a Node.js that works on the PATH."));
    }

    private Path executable(Path folder) {
        return folder.resolve(platform.isWindows() ? "node.exe" : "bin/node");
    }
}
