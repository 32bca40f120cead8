package dev.biu.build.vite;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.build.vite.Observations.Kind;
import dev.biu.engine.javet.NodeCall;
import dev.biu.engine.javet.NodeRuntime;
import dev.biu.io.AtomicFiles;
import dev.biu.io.Digests;
import dev.biu.io.Json;
import dev.biu.packages.PackageImport;
import dev.biu.packages.project.NodeModules;
import dev.biu.source.findings.Diagnostics;
import dev.biu.source.findings.Findings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A Vite config as it runs in Javet: the build's end of {@code config.js}. Thread-safe. */
final class ConfigScript {

    private static final String SCRIPT = "/dev/biu/build/vite/config.js";
    private static final Set<String> OFTEN = Set.of("activate", "resolve", "transform");
    private static final Pattern IMPORT = Pattern.compile("(?m)(?:\\bfrom |^import |require\\()\"([^\"]+)\"");

    private final String id = UUID.randomUUID().toString();
    private final Path file;
    private final Map<String, Object> order;
    private final Map<String, String> environment;
    private final Supplier<ConfigEngines> engines;
    private final Observations observations;
    private volatile NodeRuntime.@Nullable UserModule module;
    private volatile boolean runsPrograms;
    private volatile NodeCall.Answers compilers = (question, arguments) -> "";

    /** @param order the members of {@code Order} in types.d.ts, but for the module */
    ConfigScript(
            Path file, Map<String, Object> order, Map<String, String> environment, Supplier<ConfigEngines> engines) {
        this.file = file;
        this.order = order;
        this.environment = environment;
        this.engines = engines;
        this.observations = new Observations(environment);
    }

    /** Evaluates the config, and returns what {@code summary.js} makes of it, with its warnings and digests. */
    Map<String, Object> summary() {
        String code = module().compiled().code();
        Map<String, Object> outcome = run("The Vite config", file, "summary", List.of());
        Map<String, Object> read = Json.object(outcome.get("read"));
        Map.of("files", Kind.FILE, "probes", Kind.PROBE, "folders", Kind.FOLDER)
                .forEach((name, kind) ->
                        Json.array(read.get(name)).forEach(path -> observations.note(kind, Json.string(path))));
        runsPrograms = Objects.equals(read.get("runsPrograms"), true);
        Map<String, Object> summary = new HashMap<>(Json.object(outcome.get("value")));
        summary.put("warnings", Json.array(outcome.get("warnings")));
        summary.put("usesClock", ClockReads.areIn(code, importedPackages(code)));
        summary.put("codeDigest", Digests.sha256(ViteOptions.withoutFolder(code, AtomicFiles.parent(file))));
        summary.put("inputsDigest", observations.digest());
        return summary;
    }

    /** Calls a function of the script during a build, to which it leaves what the plugins read and warned of. */
    Object call(String activity, Path subject, String function, List<Object> arguments, Findings findings) {
        Map<String, Object> outcome = run(activity, subject, function, arguments);
        Map<String, Object> read = Json.object(outcome.get("read"));
        for (String kind : List.of("files", "probes")) {
            Json.array(read.get(kind)).stream()
                    .map(path -> Path.of(Json.string(path)))
                    .filter(path -> !Files.isDirectory(path))
                    .forEach(findings.reads()::add);
        }
        Json.array(read.get("folders")).forEach(path -> findings.reads().add(Path.of(Json.string(path))));
        Json.array(outcome.get("warnings"))
                .forEach(text -> findings.diagnostics().report(warning(text, subject)));
        return outcome.getOrDefault("value", Json.NULL);
    }

    static Diagnostic warning(Object text, Path subject) {
        return Diagnostic.warning(Json.string(text).replaceFirst("(?<![.!?])$", "."))
                .at(Location.of(subject));
    }

    /** Sets who answers the plugins' requests to resolve and compile. */
    void compileWith(NodeCall.Answers answers) {
        compilers = answers;
    }

    /** Returns what the plugins would be answered if they asked to compile some code, unless that fails. */
    Optional<Object> compiled(String code, String id, String loader) {
        return new Diagnostics().attempt(() -> compilers.answer("compile", List.of(code, id, loader)));
    }

    Path file() {
        return file;
    }

    Observations observations() {
        return observations;
    }

    /** Tells whether the config asked another program, such as git, whose answer may differ the next time. */
    boolean runsPrograms() {
        return runsPrograms;
    }

    private Map<String, Object> run(String activity, Path subject, String function, List<Object> arguments) {
        List<Object> all = new ArrayList<>(List.of(id));
        all.addAll(arguments);
        NodeCall call = new NodeCall(SCRIPT, function, all, activity, subject, this::answer);
        NodeRuntime node = engines.get().node();
        Map<String, Object> outcome = Json.object(OFTEN.contains(function) ? node.callOften(call) : node.call(call));
        Map<String, Object> read = Json.object(outcome.get("read"));
        Json.array(read.get("variables")).forEach(name -> observations.note(Kind.VARIABLE, Json.string(name)));
        if (Objects.equals(read.get("listsVariables"), true)) {
            observations.note(Kind.PREFIX, "");
        }
        return outcome;
    }

    private Object answer(String question, List<Object> arguments) {
        return switch (question) {
            case "order" -> {
                Map<String, Object> whole = new HashMap<>(order);
                whole.put("module", module().toJson());
                yield whole;
            }
            case "env" ->
                variables(Json.string(arguments.get(0)), Json.string(arguments.get(1)), Json.strings(arguments.get(2)));
            case "refuse" -> throw new BiuException(OtherTools.refusal(Json.string(arguments.get(0)), file));
            default -> compilers.answer(question, arguments);
        };
    }

    private Map<String, String> variables(String mode, String folder, List<String> prefixes) {
        List<Path> files = folder.isEmpty() ? List.of() : EnvFiles.of(Path.of(folder), mode);
        files.forEach(each -> observations.note(Kind.FILE, each.toString()));
        // The empty prefix gives the whole environment, of which observer.js notes what the config goes on to read.
        for (String prefix : prefixes.stream().filter(each -> !each.isEmpty()).toList()) {
            observations.note(Kind.PREFIX, prefix);
            environment.keySet().stream()
                    .filter(name -> name.startsWith(prefix))
                    .forEach(name -> observations.note(Kind.VARIABLE, name));
        }
        return EnvFiles.read(files, prefixes, environment, name -> observations.note(Kind.VARIABLE, name));
    }

    /** Bundles the config, and sees to the packages that it imports. */
    private NodeRuntime.UserModule module() {
        NodeRuntime.UserModule known = module;
        if (known != null) {
            return known;
        }
        NodeRuntime.UserModule compiled = engines.get().node().compileConfig(file);
        List<PackageImport> imports = importedPackages(compiled.compiled().code()).stream()
                .map(name -> new PackageImport(name, Location.of(file)))
                .toList();
        engines.get().packages().prepare();
        engines.get().packages().settle(imports, List.of());
        compiled.compiled().inputs().forEach(input -> observations.note(Kind.FILE, input.toString()));
        for (PackageImport each : imports) {
            Path folder = NodeModules.find(file, each.name())
                    .orElseGet(() -> file.resolveSibling(NodeModules.NAME).resolve(each.name()));
            observations.notePackage(folder.resolve("package.json"));
        }
        module = compiled;
        return compiled;
    }

    private static List<String> importedPackages(String code) {
        return IMPORT.matcher(code)
                .results()
                .flatMap(match -> PackageImport.nameOf(match.group(1)).stream())
                .toList();
    }
}
