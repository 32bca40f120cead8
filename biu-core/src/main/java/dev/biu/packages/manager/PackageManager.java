package dev.biu.packages.manager;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.ChildProcesses;
import dev.biu.io.Digests;
import dev.biu.io.Failures;
import dev.biu.io.Json;
import dev.biu.packages.install.InstallLock;
import dev.biu.packages.install.InstallRoot;
import dev.biu.packages.node.NodeFinder;
import dev.biu.packages.node.NodeJs;
import dev.biu.packages.node.NodeRequest;
import dev.biu.packages.project.Depends;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.registry.NpmConfig;
import dev.biu.packages.registry.RegistryAccess;
import dev.biu.packages.registry.YamlFile;
import dev.biu.packages.tree.NodePlatform;
import dev.biu.source.FileStates;
import dev.biu.source.SitePaths;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A project's own npm, pnpm, Yarn or Bun, on a Node.js that fits the project. Both are fetched when first needed. */
public final class PackageManager {

    private static final Pattern OUTDATED = Pattern.compile(
            "npm help ci|are in sync|OUTDATED_LOCKFILE|LOCKFILE_CONFIG_MISMATCH|lockfile needs to be updated|YN0028|lockfile is frozen");

    private final Options options;
    private final Host host;
    private final Path folder;
    private final boolean needsNodeModules;
    private final ManagedProject project;
    private final InstallRoot home;
    private @Nullable NodeJs node;
    private @Nullable ManagerProgram program;

    private PackageManager(Options options, Host host, Path folder, boolean needsNodeModules) {
        this.options = options;
        this.host = new HostWithVariables(host, options.get(Option.ENVIRONMENT_VARIABLES));
        this.folder = folder;
        this.needsNodeModules = needsNodeModules;
        this.project = ManagedProject.of(options, folder);
        this.home = new InstallRoot(
                project.root(), Set.of(), options, this.host, project.lockFile().isPresent());
    }

    /**
     * Returns the manager of the package.json in a folder, without the network or a process. It keeps its choice of
     * Node.js and of its own version, so each build takes a new one.
     */
    public static PackageManager of(Options options, Host host, Path folder) {
        return new PackageManager(options, host, folder, false);
    }

    /** Returns one that installs for biu's bundler, which needs a node_modules folder where Yarn would make none. */
    public static PackageManager forBundler(Options options, Host host, Path folder) {
        return new PackageManager(options, host, folder, true);
    }

    /** Returns the folder in which it installs. */
    public Path root() {
        return project.root();
    }

    /** Returns its command, such as "pnpm". */
    public String name() {
        return project.manager();
    }

    /** Returns why biu's own installer would not give what this manager gives, or nothing for a plain project. */
    public Optional<String> whyNeeded() {
        return PlainProject.obstacle(project, home.config());
    }

    /** Returns the project's files that decide the install, also those that are absent and would count. */
    public List<Path> inputs() {
        Set<Path> inputs = new LinkedHashSet<>(InstallInputs.of(project, settings()));
        for (Path above : project.upwards(options)) {
            NodeRequest.FILES.forEach(name -> inputs.add(above.resolve(name)));
        }
        return List.copyOf(inputs);
    }

    /** Returns a digest of all that decides what is installed. It is the same in another clone, and installs nothing. */
    public String state() {
        return Digests.sha256(installKey() + variables());
    }

    /** Returns when biu finished the present node_modules, if that is still the one of {@link #state}. */
    public Optional<Instant> installedAt() {
        return new InstallMarker(project).finishedAt(installKey());
    }

    /**
     * Runs the manager, as far as the parameter {@code depends} allows, unless node_modules is that of {@link #state}.
     * A lock file that exists is never changed.
     *
     * @return whether it ran
     */
    public boolean install() {
        Depends mode = Depends.of(options.get(Option.DEPENDS));
        if (mode == Depends.NONE || mode == Depends.RECORD) {
            requireInstalled("With depends=" + options.get(Option.DEPENDS) + " nothing is installed.");
            return false;
        }
        if (installedAt().isPresent()) {
            return false;
        }
        if (mode == Depends.FROZEN && project.lockFile().isEmpty()) {
            requireInstalled("With depends=frozen, packages come from a lock file alone, and there is none to follow.");
            return false;
        }
        if (mode == Depends.CONFIRM
                && !host.confirm("Run \"" + name() + " install\"?").orElse(false)) {
            requireInstalled("With depends=confirm, packages are installed only after a yes.");
            return false;
        }
        // Another module of the same workspace may have had its turn first.
        return InstallLock.take(home, () -> installedAt().isEmpty() && runInstall());
    }

    /** Returns the process that runs a script of package.json. No shell reads the arguments before the manager. */
    public ProcessBuilder script(String name, List<String> arguments) {
        return process(folder, program().run(name, arguments), environment());
    }

    /** Returns the process that runs a file of a package, in the environment of the scripts. */
    public ProcessBuilder nodeScript(Path file, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(node().executable().toString(), file.toString()));
        command.addAll(arguments);
        return process(folder, List.of(), environment()).command(command);
    }

    /** Fetches Node.js, the manager and the packages, so that a build needs no network. */
    public void fetch() {
        program();
        install();
    }

    /** Returns words such as "pnpm 9.6.0 on Node.js 22.1.0". */
    public String describe() {
        return name() + " " + program().version() + " on Node.js " + node().version();
    }

    private boolean runInstall() {
        ManagerKind kind = program().kind();
        host.log(Level.INFO, "Installing packages with " + describe());
        InstallMarker marker = new InstallMarker(project);
        Map<String, String> environment = environment();
        boolean locked = project.lockFile().isPresent();
        String before = installKey();
        try (InstallSettings settings = new InstallSettings(access(), environment)) {
            settings.prepare(kind, root());
            marker.begin();
            LoggedProcess.Exit exit =
                    LoggedProcess.run(process(root(), kind.install(locked, host.offline()), environment), host);
            if (exit.code() == 0
                    && kind == ManagerKind.NPM
                    && !locked
                    && Files.exists(root().resolve("package-lock.json"))) {
                // Where a package asks for a tag, "npm ci" may refuse npm's first lock file. A second install settles
                // it.
                List<String> again = new ArrayList<>(kind.install(false, host.offline()));
                again.add("--ignore-scripts");
                exit = LoggedProcess.run(process(root(), again, environment), host);
            }
            if (exit.code() != 0) {
                // Higher codes stand for signals.
                if (exit.code() < 128) {
                    marker.cancel();
                }
                throw failure(exit);
            }
            // An edit during the install must cause another, but a lock file that the manager wrote must not.
            marker.finish(locked ? before : installKey());
            return true;
        } catch (IOException e) {
            throw Failures.cannot("write", root().resolve(NodeModules.NAME), e);
        }
    }

    private BiuException failure(LoggedProcess.Exit exit) {
        Optional<Path> outdated = project.lockFile()
                .filter(file ->
                        OUTDATED.matcher(String.join("\n", exit.lastLines())).find());
        if (outdated.isPresent()) {
            return new BiuException(Diagnostic.error(outdated.get().getFileName() + " does not match package.json.")
                    .at(Location.of(outdated.get()))
                    .withRemedy("biu never changes this file. Run \"" + name() + " install\", and commit it."));
        }
        List<String> lines = exit.lastLines().stream()
                .filter(line -> !line.matches("\\s+at .*"))
                .toList();
        return new BiuException(Diagnostic.error("Installing with " + describe() + " failed with exit code "
                        + exit.code() + ":\n"
                        + String.join("\n", lines.subList(Math.max(0, lines.size() - 12), lines.size())))
                .at(Location.of(project.manifest().file()))
                .withRemedy(
                        host.offline()
                                ? "The build is offline. Run \"mvn biu:go-offline\" once with a network."
                                : null));
    }

    /** Lets the build go on with what someone else has installed, if each declared package is there. */
    private void requireInstalled(String reason) {
        if (!needsNodeModules && Files.exists(root().resolve(".pnp.cjs"))) {
            return;
        }
        PackageJson own = PackageJson.read(folder.resolve(PackageJson.NAME), options.get(Option.ENCODING));
        List<Diagnostic> errors = Stream.of("dependencies", "devDependencies")
                .flatMap(section -> own.manifest().section(section).keySet().stream())
                .filter(name -> NodeModules.find(folder, name).isEmpty())
                .map(name -> Diagnostic.error("The package " + name + " is declared, but not installed.")
                        .at(own.source().locate(name))
                        .withRemedy(reason + " Run \"" + name() + " install\", or build with depends=auto."))
                .toList();
        if (!errors.isEmpty()) {
            throw new BiuException(errors, null);
        }
    }

    /** The members of a workspace share an install, so one's variables must not make it start again under another. */
    private String installKey() {
        NpmConfig settings = settings();
        StringBuilder text = new StringBuilder(describe() + " " + NodePlatform.current() + " " + settings.choices());
        text.append(overridesLinker()).append(project.packages().size() > 1 ? "" : variables());
        for (Path file : InstallInputs.of(project, settings)) {
            if (Files.isRegularFile(file)) {
                text.append('\n')
                        .append(SitePaths.between(root(), file))
                        .append(' ')
                        .append(FileStates.digestOf(file));
            }
        }
        return Digests.sha256(text.toString());
    }

    private String variables() {
        return Json.write(new TreeMap<>(options.get(Option.ENVIRONMENT_VARIABLES)), "");
    }

    private boolean overridesLinker() {
        return needsNodeModules
                && program().kind() == ManagerKind.YARN
                && Json.string(YamlFile.read(root().resolve(".yarnrc.yml")).get("nodeLinker"))
                        .matches("(pnp)?");
    }

    private Map<String, String> environment() {
        Map<String, String> environment = ManagerVariables.of(host, node(), program(), access());
        if (overridesLinker()) {
            environment.put("YARN_NODE_LINKER", "node-modules");
        }
        return environment;
    }

    private ProcessBuilder process(Path directory, List<String> arguments, Map<String, String> environment) {
        ProcessBuilder builder =
                new ProcessBuilder(program().commandLine(node(), arguments)).directory(directory.toFile());
        ChildProcesses.setEnvironment(builder, environment);
        return builder;
    }

    /** Returns the settings that the manager reads by itself. */
    private NpmConfig settings() {
        return new NpmConfig(List.of(root()), host.environment());
    }

    private RegistryAccess access() {
        return new RegistryAccess(home.config(), host);
    }

    private synchronized NodeJs node() {
        if (node == null) {
            node = new NodeFinder(options, host, folder, host.environment())
                    .find(NodeRequest.of(options, project.upwards(options)), () -> access().network());
        }
        return node;
    }

    private synchronized ManagerProgram program() {
        if (program == null) {
            program = ManagerFinder.find(project, node(), home);
        }
        return program;
    }
}
