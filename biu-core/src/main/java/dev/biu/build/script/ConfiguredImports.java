package dev.biu.build.script;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.build.bundling.AbsentModules;
import dev.biu.build.bundling.PackageEntries;
import dev.biu.build.bundling.PlainImports;
import dev.biu.build.bundling.PluginAnswers;
import dev.biu.build.link.Placeholders;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import dev.biu.packages.PackageImport;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.findings.PackageUse;
import dev.biu.source.settings.Aliases;
import dev.biu.source.settings.ModulePlugins;
import dev.biu.source.settings.ModulePlugins.Phase;
import dev.biu.source.text.Code;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Resolves imports as a project's Vite config says, by aliases and plugins, and leaves the rest to another plugin.
 *
 * @param installed the imports of packages that were found on disk so far
 */
record ConfiguredImports(
        Project project,
        ModulePlugin inner,
        PluginModules supplied,
        PackageEntries entries,
        AbsentModules absent,
        PluginAnswers answers,
        Tsconfig tsconfig,
        Findings findings,
        Set<String> installed)
        implements Plugin {

    private static final String REACT_JSX = "^react/jsx-(dev-)?runtime$";
    /** What JavaScript's regexes have and Go's lack. */
    private static final Pattern NOT_IN_GO = Pattern.compile("\\(\\?[=!<]|\\\\[1-9uck]|\\[\\^]");

    List<String> resolveFilters() {
        List<String> filters = new ArrayList<>(entries.filters());
        filters.addAll(absent.filters());
        Aliases aliases = project.settings().aliases();
        aliases.rules().forEach(rule -> filters.add(rule.find().pattern()));
        aliases.deduplicated().forEach(name -> filters.add("^" + Job.literal(name) + "(/|$)"));
        project.settings().modules().ifPresent(plugins -> {
            filters.addAll(plugins.wantedImports(Phase.BEFORE));
            filters.addAll(plugins.wantedImports(Phase.AFTER));
            filters.add("^/");
        });
        if (preservesJsx()) {
            filters.add(REACT_JSX);
        }
        return Stream.concat(
                        inner.resolveFilters().stream(),
                        filters.stream()
                                .map(filter -> NOT_IN_GO.matcher(filter).find() ? "." : filter)
                                .distinct())
                .toList();
    }

    List<String> loadFilters() {
        return Stream.concat(inner.loadFilters().stream(), supplied.loadFilters().stream())
                .toList();
    }

    @Override
    public Optional<Resolution> resolve(Import request, Resolver resolver) {
        if (request.kind().equals("entry-point") || request.path().startsWith(Placeholders.PREFIX)) {
            return inner.resolve(request, resolver);
        }
        if (preservesJsx() && request.path().matches(REACT_JSX)) {
            refuseReactFor(request, resolver);
        }
        Optional<Resolution> own = find(request, resolver);
        if (own.isPresent() && !own.get().namespace().equals("file")) {
            return own;
        }
        Resolver knowing =
                asked -> (asked.equals(request) ? own : find(asked, resolver)).or(() -> resolver.resolve(asked));
        Optional<Resolution> found =
                inner.resolve(request, knowing).or(() -> own).or(() -> absent.resolve(request, resolver, findings));
        if (found.isEmpty()
                && project.settings().aliases().apply(request.path()).isPresent()) {
            throw new BiuException(unresolvedAlias(request));
        }
        return found;
    }

    @Override
    public Optional<Source> load(Module module) {
        return supplied.load(module, findings).or(() -> inner.load(module));
    }

    @Override
    public Code finish(Code output) {
        return DefaultImports.asBeforeVite8(output, project);
    }

    /** In Vite's order: aliases, early plugins, the file system, other plugins. Nothing where esbuild can do it alone. */
    private Optional<Resolution> find(Import written, Resolver esbuild) {
        Resolver resolver = asked -> entries.resolve(asked, esbuild).or(() -> keepingQuery(asked, esbuild));
        Optional<String> alias = project.settings().aliases().apply(written.path());
        String path = alias.orElse(written.path());
        boolean fromRoot = PackageImport.nameOf(path)
                .filter(project.settings().aliases().deduplicated()::contains)
                .isPresent();
        Import request = new Import(
                path,
                written.importer(),
                fromRoot ? project.layout().source().toString() : written.directory(),
                written.kind());
        ModulePlugins plugins = project.settings().modules().orElse(null);
        if (plugins == null) {
            return alias.isPresent() || fromRoot ? resolver.resolve(request) : entries.resolve(request, esbuild);
        }
        // A package's relative imports are many, and no plugin's business, but for stylesheets that one may theme.
        boolean inPackage = written.directory().contains("node_modules")
                && !FileTypes.isStyle(SitePaths.extension(path))
                && project.layout().isDependency(Path.of(written.directory(), "a"));
        if (inPackage && path.startsWith(".")) {
            return Optional.empty();
        }
        Optional<Resolution> early = (inPackage
                        ? Optional.<Resolution>empty()
                        : ask(plugins, request, Phase.BEFORE, resolver))
                .or(() -> entries.resolve(request, esbuild));
        if (early.isPresent()) {
            return early;
        }
        boolean isOrdinary = alias.isEmpty() && !fromRoot && !path.startsWith("/");
        if (isOrdinary && (plugins.wantedImports(Phase.AFTER).isEmpty() || isSureToResolve(request))) {
            return Optional.empty();
        }
        Optional<Resolution> found = onDisk(request, resolver);
        if (found.isPresent() && PackageImport.nameOf(path).isPresent()) {
            installed.add(path);
        }
        return found.isEmpty() ? ask(plugins, request, Phase.AFTER, resolver) : found.filter(unused -> !isOrdinary);
    }

    private boolean isSureToResolve(Import request) {
        return installed.contains(request.path())
                || inner.isEmbeddedStyle(request)
                || PlainImports.leadsToFile(request);
    }

    /** esbuild would take a {@code #} in the name of a folder for the start of the suffix. */
    private static Optional<Resolution> keepingQuery(Import request, Resolver resolver) {
        int query = request.path().indexOf('?');
        return query <= 0
                ? resolver.resolve(request)
                : resolver.resolve(new Import(
                                request.path().substring(0, query),
                                request.importer(),
                                request.directory(),
                                request.kind()))
                        .map(found -> new Resolution(
                                found.path(),
                                found.namespace(),
                                request.path().substring(query),
                                false,
                                found.sideEffects()));
    }

    /** Plugins write paths of the machine and paths from the root alike. */
    private Optional<Resolution> onDisk(Import request, Resolver resolver) {
        String path = request.path();
        if (!path.startsWith("/") || path.startsWith("//")) {
            return path.contains("\0") ? Optional.empty() : resolver.resolve(request);
        }
        // From one folder, so that esbuild is asked once however many files import it.
        String root = project.layout().source().toString();
        Function<String, Optional<Resolution>> fromRoot =
                spelled -> resolver.resolve(new Import(spelled, request.importer(), root, request.kind()));
        // Aliases give these. With a root of /app, /app/a.js may still mean /app/app/a.js.
        boolean isOfMachine = path.startsWith(root + "/") && !Files.exists(Path.of(root + root));
        return (isOfMachine ? Optional.<Resolution>empty() : fromRoot.apply("." + path))
                .or(() -> path.contains("\0") ? Optional.empty() : fromRoot.apply(path));
    }

    private Optional<Resolution> ask(ModulePlugins plugins, Import request, Phase phase, Resolver resolver) {
        return answers.resolve(plugins, request.path(), supplied.idOf(request.importer()), phase, findings)
                .map(target -> {
                    if (target.external()) {
                        return Resolution.external(target.id());
                    }
                    return ModulePlugins.fileOf(target.id())
                            .flatMap(unused -> resolver.resolve(
                                    new Import(target.id(), request.importer(), request.directory(), request.kind())))
                            .orElseGet(() -> supplied.resolution(target.id()));
                });
    }

    private Diagnostic unresolvedAlias(Import request) {
        String target = project.settings().aliases().apply(request.path()).orElse("");
        Location place = placeOf(request);
        if (!new File(target).isAbsolute()) {
            PackageImport.nameOf(target).ifPresent(name -> findings.packages().add(new PackageUse(name, false, place)));
        }
        return Diagnostic.error("Cannot resolve \"" + request.path() + "\".")
                .at(place)
                .withRemedy("By resolve.alias it stands for " + target + ", which does not exist.");
    }

    /** Such a tsconfig.json leaves JSX to another compiler, and does not say whose JSX it is. */
    private boolean preservesJsx() {
        return Json.string(tsconfig.options().get("jsx")).equalsIgnoreCase("preserve")
                && !tsconfig.options().containsKey("jsxImportSource");
    }

    private void refuseReactFor(Import request, Resolver resolver) {
        Path importer = ModulePlugins.fileOf(request.importer()).orElse(null);
        if (importer == null || project.layout().isDependency(importer)) {
            return;
        }
        Predicate<String> resolves =
                name -> resolver.resolve(new Import(name, request.importer(), request.directory(), request.kind()))
                        .isPresent();
        if (resolves.test("react")
                || project.settings().aliases().apply("react").isPresent()) {
            return;
        }
        for (String other : List.of("vue", "solid-js", "preact")) {
            if (resolves.test(other) || isImportedAnywhere(other)) {
                throw new BiuException(Diagnostic.error(
                                "Nothing compiles this file's JSX: tsconfig.json says \"jsx\": \"preserve\", and the project uses "
                                        + other + ", not React.")
                        .at(Location.of(importer))
                        .withRemedy("Add the JSX plugin of " + other
                                + " to the Vite config, or set jsxImportSource in tsconfig.json."));
            }
        }
    }

    /** The package may be about to be installed in the same round as React would be. */
    private boolean isImportedAnywhere(String name) {
        Pattern imported = Pattern.compile("\\bfrom\\s*[\"']" + Pattern.quote(name) + "[\"'/]");
        return project.tree().sources().stream()
                .filter(file -> project.types().isScript(file.extension()))
                .anyMatch(file -> imported.matcher(
                                project.tree().read(file.file(), new Findings()).text())
                        .find());
    }

    private Location placeOf(Import request) {
        Path file = ModulePlugins.fileOf(request.importer()).orElse(null);
        if (file == null) {
            return Location.of(project.settings().root());
        }
        String text = project.tree().read(file, findings).text();
        int offset = text.indexOf(request.path());
        return offset < 0 ? Location.of(file) : Location.at(file, text, offset);
    }
}
