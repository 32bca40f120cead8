package dev.biu.packages.manager;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.io.Json;
import dev.biu.io.UserCache;
import dev.biu.net.DownloadException;
import dev.biu.packages.archive.TarGz;
import dev.biu.packages.archive.Unpacker;
import dev.biu.packages.install.InstallRoot;
import dev.biu.packages.node.NodeJs;
import dev.biu.packages.node.ToolFolders;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.NpmConfig;
import dev.biu.packages.registry.Registry;
import dev.biu.packages.registry.YamlFile;
import dev.biu.packages.semver.Range;
import dev.biu.packages.semver.Version;
import dev.biu.packages.tree.NodePlatform;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Chooses the version of a package manager, and fetches it from the project's registry into the per-user cache. */
final class ManagerFinder {

    private static final String COMMANDS = ".commands";

    private final ManagerRequest request;
    private final ManagerKind kind;
    private final NodeJs node;
    private final Host host;
    private final InstallRoot home;
    private final NodePlatform platform = NodePlatform.current();
    private final Path cache;

    private ManagerFinder(ManagerRequest request, NodeJs node, InstallRoot home) {
        this.request = request;
        this.kind = request.kind();
        this.node = node;
        this.host = home.host();
        this.home = home;
        this.cache =
                UserCache.directory(home.options(), host).resolve("managers").resolve(platform.id());
    }

    static ManagerProgram find(ManagedProject project, NodeJs node, InstallRoot home) {
        return committedYarn(project).orElseGet(() -> {
            ManagerFinder finder = new ManagerFinder(ManagerRequest.of(project), node, home);
            return finder.npmOfNode().orElseGet(finder::fetched);
        });
    }

    /** Returns the file that yarnPath names. */
    static Optional<Path> yarnPath(ManagedProject project) {
        Path settings = project.root().resolve(".yarnrc.yml");
        return project.manager().equals("yarn") && Files.isRegularFile(settings)
                ? Optional.of(Json.string(YamlFile.read(settings).get("yarnPath")))
                        .filter(path -> !path.isEmpty())
                        .map(path -> project.root().resolve(path).normalize())
                : Optional.empty();
    }

    /** Any other Yarn would only start this one. */
    private static Optional<ManagerProgram> committedYarn(ManagedProject project) {
        return yarnPath(project).map(file -> {
            if (!Files.isRegularFile(file)) {
                throw new BiuException(Diagnostic.error("The Yarn that yarnPath names does not exist: " + file)
                        .at(Location.of(project.root().resolve(".yarnrc.yml")))
                        .withRemedy("Commit that file, or remove yarnPath and name the version in packageManager."));
            }
            String version = SitePaths.fileName(file).replaceAll("^yarn-|\\.[cm]?js$", "");
            ManagerKind kind = version.startsWith("1.") ? ManagerKind.YARN_CLASSIC : ManagerKind.YARN;
            return new ManagerProgram(kind, version, file, Optional.empty());
        });
    }

    private Optional<ManagerProgram> npmOfNode() {
        return node.npm()
                .filter(folder -> kind == ManagerKind.NPM)
                .map(folder -> new ManagerProgram(
                        kind,
                        NodeModules.manifest(folder, "npm").version(),
                        folder.resolve("bin/npm-cli.js"),
                        Optional.empty()))
                .filter(npm -> isWithin(npm.version(), request.ranges().get(0)));
    }

    private ManagerProgram fetched() {
        String version = request.exact().map(Version::toString).orElseGet(this::chosenVersion);
        // With the hash in the name, a folder that exists has been checked against it.
        String pinned = request.hash().isEmpty()
                ? ""
                : "-" + Digests.sha256(request.hash()).substring(0, 12);
        Path folder = ToolFolders.ensure(
                cache.resolve(kind.command() + "-" + version + pinned),
                host,
                kind.command(),
                empty -> download(version, empty));
        return new ManagerProgram(
                kind, version, folder.resolve(program(folder)), Optional.of(folder.resolve(COMMANDS)));
    }

    /** The choice is remembered, so that later builds ask no registry and get the same version. */
    private String chosenVersion() {
        Path note =
                cache.resolve("chosen").resolve(Digests.sha256(kind + " " + request.ranges() + " " + node.version()));
        try {
            if (!Files.isRegularFile(note)) {
                AtomicFiles.write(note, newest().version().getBytes(UTF_8));
            }
            return Files.readString(note);
        } catch (IOException e) {
            throw Failures.cannot("write", note, e);
        }
    }

    private Manifest newest() {
        List<Manifest> fitting;
        try (Registry registry = registry()) {
            fitting = registry.packument(kind.packageName())
                    .released(request.ranges().get(0));
        }
        if (fitting.isEmpty()) {
            throw absent(request.ranges().get(0));
        }
        for (String range : request.ranges()) {
            fitting = narrow(fitting, manifest -> isWithin(manifest.version(), range));
        }
        fitting = narrow(
                fitting,
                manifest -> isWithin(
                        node.version().toString(), manifest.section("engines").getOrDefault("node", "*")));
        return narrow(fitting, manifest -> !manifest.isDeprecated()).get(0);
    }

    private void download(String version, Path folder) throws IOException {
        host.log(Level.INFO, "Downloading " + kind.command() + " " + version);
        try (Registry registry = registry()) {
            Manifest manifest =
                    registry.packument(kind.packageName()).version(version).orElseThrow(() -> absent(version));
            Path tarball = registry.tarball(manifest);
            unpack(manifest, tarball, folder);
            // Corepack, which writes the hash, gets Yarn as a single file.
            checkHash(manifest, kind == ManagerKind.YARN ? folder.resolve("bin/yarn.js") : tarball);
            Optional<Manifest> binary = nativePackage(manifest, registry);
            if (binary.isPresent()) {
                unpack(binary.get(), registry.tarball(binary.get()), folder);
                TarGz.makeExecutable(folder.resolve(program(folder)));
            }
        }
        Path commands = folder.resolve(COMMANDS);
        String program = "../" + program(folder);
        ToolFolders.writeCommand(commands.resolve(kind.command()), program, "");
        switch (kind) {
            case NPM -> ToolFolders.writeCommand(commands.resolve("npx"), "../bin/npx-cli.js", "");
            case PNPM -> ToolFolders.writeCommand(commands.resolve("pnpx"), program, "dlx");
            case BUN -> ToolFolders.writeCommand(commands.resolve("bunx"), program, "x");
            case YARN, YARN_CLASSIC -> ToolFolders.writeCommand(commands.resolve("yarnpkg"), program, "");
        }
    }

    /** A registry that only the manager's own settings name may hold the project's packages and nothing else. */
    private Registry registry() {
        Registry own = home.registry();
        try {
            own.packument(kind.packageName());
            return own;
        } catch (BiuException e) {
            own.close();
            if (e.getCause() instanceof DownloadException download && download.status() == 404) {
                return home.registry(NpmConfig.ofNpmAlone(home.configFolders(), host.environment()));
            }
            throw e;
        }
    }

    /** Bun, and pnpm from version 12, are native programs with a package for each platform. */
    private Optional<Manifest> nativePackage(Manifest manifest, Registry registry) {
        Map<String, String> offered = manifest.section("optionalDependencies");
        if (offered.keySet().stream().noneMatch(name -> name.matches("@oven/bun-.*|@pnpm/exe\\..*"))) {
            return Optional.empty();
        }
        String bun = "@oven/bun-" + platform.id().replace("win32", "windows").replace("arm64", "aarch64");
        // Where Bun has a baseline build, its other one needs AVX2.
        return Optional.of(Stream.of("@pnpm/exe." + platform.id(), bun + "-baseline", bun)
                .filter(offered::containsKey)
                .findFirst()
                .flatMap(name -> registry.packument(name).version(offered.getOrDefault(name, "")))
                .orElseThrow(() -> absent(manifest.version() + " for " + platform.id())));
    }

    /** Returns the path of the program within its package. */
    private String program(Path folder) {
        String suffix = platform.isWindows() ? ".exe" : "";
        return switch (kind) {
            case NPM -> "bin/npm-cli.js";
            case YARN, YARN_CLASSIC -> "bin/yarn.js";
            case BUN -> "bin/bun" + suffix;
            case PNPM ->
                Stream.of("pnpm" + suffix, "bin/pnpm.mjs", "bin/pnpm.cjs")
                        .filter(path -> Files.isRegularFile(folder.resolve(path)))
                        .findFirst()
                        .orElse("bin/pnpm.js");
        };
    }

    private void checkHash(Manifest manifest, Path file) throws IOException {
        if (request.hash().isEmpty()) {
            return;
        }
        String algorithm = request.hash().substring(0, request.hash().indexOf('.'));
        String actual = algorithm + "." + HexFormat.of().formatHex(Digests.of(algorithm.replace("sha", "SHA-"), file));
        if (!actual.equalsIgnoreCase(request.hash())) {
            throw new BiuException(Diagnostic.error("The digest of " + manifest + " is " + actual
                            + ", not the one in the field packageManager.")
                    .at(request.place())
                    .withRemedy("If you changed the version, remove the part from the \"+\" on."
                            + " Else the registry or a proxy is wrong."));
        }
    }

    private BiuException absent(String version) {
        return new BiuException(Diagnostic.error("The registry has no " + kind.packageName() + " " + version + ".")
                .at(request.place())
                .withRemedy("Name a version that it has in the field packageManager."));
    }

    private static void unpack(Manifest manifest, Path tarball, Path folder) throws IOException {
        try (InputStream in = Files.newInputStream(tarball)) {
            TarGz.unpack(in, 1, new Unpacker(manifest.toString(), folder));
        }
    }

    private static List<Manifest> narrow(List<Manifest> versions, Predicate<Manifest> better) {
        List<Manifest> narrower = versions.stream().filter(better).toList();
        return narrower.isEmpty() ? versions : narrower;
    }

    private static boolean isWithin(String version, String range) {
        return Version.parse(version)
                .flatMap(parsed -> Range.parse(range).map(bounds -> bounds.contains(parsed)))
                .orElse(false);
    }
}
