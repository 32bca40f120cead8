package dev.biu.build.vite;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Hooks;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.engine.esbuild.Flags;
import dev.biu.io.Json;
import dev.biu.packages.project.NodeModules;
import dev.biu.source.Layout;
import dev.biu.source.findings.Findings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds out how a project is set up, before each build. While nothing of that changes, it gives the same setup. */
public final class Setups {

    private final Options given;
    private final Host host;
    private final Supplier<ConfigEngines> engines;
    private @Nullable ViteProject vite;
    private @Nullable Basis basis;
    private Setup setup;
    private BuildScript command = BuildScript.NONE;

    /**
     * What a setup was made from.
     *
     * @param origin a config, a project without one, or a plain source folder
     */
    private record Basis(Object origin, Map<String, String> variables, Map<String, Object> packageJson) {
        Basis(Object origin, Map<String, String> variables) {
            this(origin, variables, Map.of());
        }
    }

    public Setups(Options given, Host host, Supplier<ConfigEngines> engines) {
        this.given = given;
        this.host = host;
        this.engines = engines;
        this.setup = Setup.plain(given);
    }

    /** @throws BiuException when the config fails, or the project is one that biu cannot build */
    public Setup current(Findings findings) {
        return find(false, findings);
    }

    /** Stands for what a site depends on besides the options of its setup. */
    public String cacheKey() {
        return (vite == null ? "" : vite.cacheKey()) + command.ignored() + command.undecided();
    }

    /** Tells whether the next build can have the same {@link #cacheKey}, also after a clean. */
    public boolean canBeReused() {
        return vite == null || vite.canBeReused();
    }

    /** After the cache has spared a build. */
    public void reused() {
        if (vite != null) {
            vite.save();
        }
    }

    /** Before a build that has work to do. Returns whether the setup or the sources may have changed by it. */
    public boolean begin(Set<Path> changed, Findings findings) {
        boolean renews = vite != null && vite.mustRunToBuild();
        if (renews) {
            find(true, findings);
        }
        Optional<VitePlugins> plugins = vite == null ? Optional.empty() : vite.plugins();
        plugins.ifPresent(running -> running.begin(changed, findings));
        return renews || plugins.isPresent();
    }

    /** After a good build. */
    public void end() {
        if (vite != null) {
            vite.plugins().ifPresent(VitePlugins::end);
            vite.save();
        }
    }

    private Setup find(boolean afresh, Findings findings) {
        Optional<Path> config = given.get(Option.VITE_CONFIG).map(Layout::real);
        Path source = Layout.real(given.get(Option.SOURCE_DIRECTORY));
        Path folder = config.map(Path::getParent).orElse(source);
        Path manifest = folder.resolve("package.json");
        boolean looks = config.isPresent() || !given.isSet(Option.VITE_CONFIG);
        Map<String, Object> packageJson =
                looks && Files.isRegularFile(manifest) ? NodeModules.readIfValid(manifest) : Map.of();
        command = command(packageJson);
        if (config.isPresent()) {
            return fromConfig(config.get(), afresh, findings);
        }
        vite = null;
        String mode = command.mode().isEmpty() ? usualMode() : command.mode();
        if (packageJson.isEmpty()) {
            return plain(given, mode, findings);
        }
        Set<String> declared =
                new HashSet<>(Json.object(packageJson.get("dependencies")).keySet());
        declared.addAll(Json.object(packageJson.get("devDependencies")).keySet());
        OtherTools.refuse(folder, declared);
        // In a project that has no config, this file is what says how it is built.
        Options byManifest =
                given.with(Option.SOURCE_DIRECTORY, source).with(Option.VITE_CONFIG, Optional.of(manifest));
        Optional<CreateReactApp> react = CreateReactApp.at(folder, declared);
        if (react.isPresent()) {
            findings.diagnostics().report(command.warnings(manifest));
            if (Flags.hasHotUpdates(given) && !given.isSet(Option.PROXY)) {
                react.get().unreadProxy(packageJson).ifPresent(findings.diagnostics()::report);
            }
            Map<String, String> variables =
                    variables(react.get().envFiles(mode), List.of(CreateReactApp.PREFIX, "PUBLIC_URL"), findings);
            return keep(
                    new Basis(react, variables, packageJson),
                    () -> react.get().setup(byManifest, packageJson, variables, usualMode()));
        }
        // Someone who named the static folder has described the project to biu already.
        if (command.runsVite() && !given.isSet(Option.STATIC_DIRECTORY) && Files.exists(folder.resolve("index.html"))) {
            ViteOptions usual = ViteOptions.defaults(folder, mode, command);
            findings.diagnostics().report(command.warnings(manifest));
            Map<String, String> variables = variables(usual.envFiles(), usual.texts("envPrefix"), findings);
            return keep(
                    new Basis(usual, variables), () -> usual.setup(byManifest, variables, Optional.empty(), () -> {}));
        }
        return plain(given, mode, findings);
    }

    private Setup fromConfig(Path file, boolean afresh, Findings findings) {
        findings.reads().add(file);
        if (!Files.isRegularFile(file)) {
            throw new BiuException(Diagnostic.error("This Vite config does not exist.")
                    .at(Location.of(file))
                    .withRemedy("Correct the parameter viteConfig; a relative path starts at the project's folder."));
        }
        ViteProject project = vite;
        if (afresh || project == null || !project.holdsFor(command)) {
            boolean isFirst = project == null && !afresh;
            vite = null;
            project = new ViteProject(given, host, engines, file, command, isFirst);
            vite = project;
            if (project.config().is("namesOutDir") && !project.isFromCache() && !afresh) {
                host.log(Level.INFO, "The site goes to outputDirectory, and not to the Vite config's build.outDir.");
            }
        }
        ViteOptions config = project.config();
        findings.reads().add(project.observations().files());
        if (isForSomethingElse(config)) {
            vite = null;
            findings.diagnostics()
                    .report(Diagnostic.warning(
                                    "This Vite config is not used: its root has no index.html, and it names no input.")
                            .at(Location.of(file))
                            .withRemedy("Set viteConfig to false if it serves another purpose, such as tests."));
            return plain(given.with(Option.VITE_CONFIG, Optional.empty()), usualMode(), findings);
        }
        findings.diagnostics().report(config.warnings(file));
        findings.diagnostics().report(command.warnings(file.resolveSibling("package.json")));
        if (config.texts("envPrefix").contains("")) {
            throw new BiuException(Diagnostic.error("An empty envPrefix would publish every environment variable.")
                    .at(Location.of(file))
                    .withRemedy("Name a prefix, or give single values with define."));
        }
        Map<String, String> variables = variables(config.envFiles(), config.texts("envPrefix"), findings);
        ViteProject evaluated = project;
        return keep(new Basis(evaluated, variables), () -> evaluated.setup(variables));
    }

    /** A config in the project's own folder need not be about the site. */
    private boolean isForSomethingElse(ViteOptions config) {
        return !config.is("namesInputs")
                && !given.isSet(Option.SOURCE_DIRECTORY)
                && !given.isSet(Option.VITE_CONFIG)
                && config.root(given).equals(Layout.real(given.projectDirectory()))
                && !Files.exists(config.root(given).resolve("index.html"));
    }

    private Setup plain(Options options, String mode, Findings findings) {
        Path project = Layout.real(options.projectDirectory());
        Path source = Layout.real(options.get(Option.SOURCE_DIRECTORY));
        List<Path> files = new ArrayList<>(EnvFiles.of(project, mode));
        files.addAll(EnvFiles.of(source, mode));
        Map<String, String> variables = variables(files, List.of("VITE_", CreateReactApp.PREFIX), findings);
        return keep(new Basis(source, variables), () -> {
            Map<String, String> constants = new TreeMap<>();
            variables.forEach((name, value) -> constants.putAll(Setup.constants(
                    name.startsWith("VITE_") ? "import.meta.env" : "process.env", Map.of(name, value))));
            Setup usual = Setup.plain(constants.isEmpty() ? options : Setup.define(options, constants));
            List<Hooks> hooks = constants.isEmpty() ? List.of() : List.of(PageVariables.of(usual.options(), Map.of()));
            return new Setup(usual.options(), usual.settings(), hooks, usual.arrangement());
        });
    }

    private Setup keep(Basis now, Supplier<Setup> make) {
        if (!now.equals(basis)) {
            setup = make.get();
            basis = now;
        }
        return setup;
    }

    private Map<String, String> variables(List<Path> files, List<String> prefixes, Findings findings) {
        // A folder of that name is someone's Python environment.
        files.stream().filter(file -> !Files.isDirectory(file)).forEach(findings.reads()::add);
        return EnvFiles.read(files, prefixes, command.addedTo(host.environment()), name -> {});
    }

    /** The constant {@code import.meta.env.MODE} in the POM stands for Vite's {@code --mode}. */
    private BuildScript command(Map<String, Object> packageJson) {
        BuildScript script = BuildScript.NONE;
        if (!packageJson.isEmpty()) {
            script = BuildScript.of(packageJson, host.environment(), given.isSet(Option.VITE_CONFIG));
            script = given.get(Option.DEVELOPMENT) ? script.forDevelopment(packageJson) : script;
        }
        String named = given.get(Option.DEFINE).get("import.meta.env.MODE");
        return named == null ? script : script.inMode(PageVariables.text(named));
    }

    private String usualMode() {
        return given.get(Option.DEVELOPMENT) ? "development" : "production";
    }
}
