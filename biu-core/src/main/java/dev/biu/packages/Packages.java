package dev.biu.packages;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Host;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.packages.install.InstallRoot;
import dev.biu.packages.manager.PackageManager;
import dev.biu.packages.project.Depends;
import dev.biu.packages.project.LockFiles;
import dev.biu.packages.project.NodeModules;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.webjar.JarRanges;
import dev.biu.packages.webjar.WebJars;
import dev.biu.source.findings.Findings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the packages of a project present, as the parameter {@code depends} allows. One call at a time. */
public final class Packages {

    private final Options options;
    private final Host host;
    private final Depends mode;
    private final InstallPrompt consent;
    private final TrialInstalls trials = new TrialInstalls();
    private final Set<Path> managerInputs = ConcurrentHashMap.newKeySet();
    private final Map<Path, Boolean> locked = new ConcurrentHashMap<>();
    private @Nullable WebJars webJars;
    private Map<String, String> mavenVersions = Map.of();

    /** The range of each peer of a web jar that the last compilation lacked. */
    private Map<String, String> absentPeers = Map.of();

    public Packages(Options options, Host host) {
        this.options = options;
        this.host = host;
        this.mode = Depends.of(options.get(Option.DEPENDS));
        this.consent = new InstallPrompt(host);
    }

    /**
     * Where packages are, besides the node_modules folders above the importing file.
     *
     * @param roots folders named node_modules, which need not exist. With web jars, the first holds their packages.
     * @param mavenNames the packages that Maven provides; they win over any other of the same name
     */
    public record Prepared(List<Path> roots, Set<String> mavenNames, List<Diagnostic> warnings) {}

    /** Before each build: unpacks the web jars, and installs what package.json declares and is absent. */
    public Prepared prepare() {
        Prepared prepared = locate();
        List<Diagnostic> warnings = new ArrayList<>(prepared.warnings());
        for (Path folder : PackageJsonLocations.of(options).eager()) {
            new DeclaredPackages(home(folder), consent).ensure(warnings, managerInputs);
        }
        return new Prepared(prepared.roots(), prepared.mavenNames(), warnings);
    }

    /** Installs what every package.json declares, also one among the sources, and returns warnings. */
    public List<Diagnostic> prepareAll() {
        List<Diagnostic> warnings = new ArrayList<>(prepare().warnings());
        for (Path folder : PackageJsonLocations.of(options).lazy()) {
            try {
                new DeclaredPackages(home(folder), consent).ensure(warnings, managerInputs);
            } catch (BiuException e) {
                // It may belong to tools that the site does not use. If not, the build fails on it.
                e.diagnostics().forEach(error -> host.log(Level.WARNING, error.format(options.projectDirectory())));
            }
        }
        return warnings;
    }

    /** Unpacks the web jars and installs nothing: what {@link #record} needs before it. */
    public Prepared locate() {
        List<Path> transitive = options.get(Option.TRANSITIVE_WEB_JARS);
        webJars = WebJars.unpack(
                options.get(Option.WEB_JARS),
                transitive,
                transitive.isEmpty()
                        ? Set.of()
                        : declared(PackageJsonLocations.of(options)).keySet(),
                options.get(Option.BUILD_DIRECTORY).resolve("biu").resolve("webjars"));
        mavenVersions = webJars.versions();
        List<Path> roots = new ArrayList<>(mavenVersions.isEmpty() ? List.of() : List.of(webJars.root()));
        for (Path folder : PackageJsonLocations.of(options).all()) {
            if (!options.get(Option.SOURCE_DIRECTORY).startsWith(folder)) {
                roots.add(folder.resolve(NodeModules.NAME));
            }
        }
        return new Prepared(roots, mavenVersions.keySet(), webJars.warnings());
    }

    /**
     * After compiling, before {@link #settle}: takes back packages that were installed for imports which they did not
     * resolve, and warns of packages that a web jar gives a version outside their range.
     *
     * @return whether something was taken back, so that the build should compile again
     */
    public boolean review(Findings findings) {
        if (trials.takeBack(findings.diagnostics().all())) {
            return true;
        }
        absentPeers = Map.of();
        if (webJars != null && !mavenVersions.isEmpty()) {
            JarRanges ranges =
                    new JarRanges(webJars, PackageJsonLocations.of(options).main());
            absentPeers = ranges.absentPeers(findings.diagnostics().all());
            findings.diagnostics().report(ranges.conflicts(findings.reads().all()));
        }
        return false;
    }

    /**
     * After compiling: installs, asks or records. A missing import of a package that is there, such as a wrong file
     * within it, is left to the compiler's error.
     *
     * @return whether something was installed, so that the build should compile again
     * @throws BiuException with an error for each package that is still absent
     */
    public boolean settle(Collection<PackageImport> used, Collection<PackageImport> unresolved) {
        List<PackageImport> missing = new ArrayList<>(unresolved);
        absentPeers.keySet().forEach(name -> missing.add(new PackageImport(name, null)));
        PackageJsonLocations homes = PackageJsonLocations.of(options);
        if (installForSources(homes, used, missing)) {
            return true;
        }
        if (mode == Depends.RECORD) {
            write(homes, used, missing);
        }
        if (missing.isEmpty()) {
            return false;
        }
        InstallRoot main = home(homes.main());
        Map<String, String> declared = declared(homes);
        List<PackageImport> absent =
                missing.stream().filter(each -> !isPresent(each, homes)).toList();
        Map<String, Optional<Location>> wanted = places(absent, declared);
        wanted.keySet().removeAll(declared.keySet());
        Map<String, Diagnostic> errors = refusals(absent, declared);
        wanted.keySet().removeAll(errors.keySet());
        PackageManager manager = PackageManager.forBundler(options, host, main.directory());
        boolean adding = !wanted.isEmpty() && (main.mode() == Depends.AUTO || mode == Depends.CONFIRM);
        if (adding && manager.whyNeeded().isEmpty()) {
            if (mode == Depends.AUTO || consent.toInstall(wanted.keySet())) {
                log(trials.install(main, wanted, absentPeers, absent));
                return true;
            }
            new Recorder(main, declared, mavenVersions).record(main.packageFile(), wanted);
        }
        absent.forEach(each ->
                errors.computeIfAbsent(each.name(), name -> error(each, declared, remedy(name, main, manager))));
        if (!errors.isEmpty()) {
            throw new BiuException(List.copyOf(errors.values()), null);
        }
        return false;
    }

    /** Records without installing: in the file that {@code depends} names, else in package.json. */
    public void record(Collection<PackageImport> used, Collection<PackageImport> missing) {
        locate();
        if (!write(PackageJsonLocations.of(options), used, missing)) {
            host.log(Level.INFO, "There is no new package to record.");
        }
    }

    /** Returns the files whose change or appearance matters to {@link #prepare} and {@link #settle}. */
    public Set<Path> inputs() {
        PackageJsonLocations homes = PackageJsonLocations.of(options);
        Set<Path> inputs = new LinkedHashSet<>(options.get(Option.WEB_JARS));
        for (Path folder : homes.candidates()) {
            inputs.add(folder.resolve(PackageJson.NAME));
        }
        for (Path folder : homes.all()) {
            inputs.addAll(DeclaredPackages.inputs(home(folder)));
        }
        inputs.addAll(new TreeSet<>(managerInputs));
        if (mode == Depends.RECORD) {
            inputs.add(recordFile(homes));
        }
        return inputs;
    }

    private boolean installForSources(
            PackageJsonLocations homes, Collection<PackageImport> used, Collection<PackageImport> missing) {
        boolean installed = false;
        for (Path folder : used.isEmpty() && missing.isEmpty() ? List.<Path>of() : homes.lazy()) {
            Set<String> names =
                    new LinkedHashSet<>(home(folder).packageJson().declared().keySet());
            names.removeAll(mavenVersions.keySet());
            if (all(used, missing).stream().anyMatch(each -> names.contains(each.name()))) {
                List<Diagnostic> warnings = new ArrayList<>();
                installed |= new DeclaredPackages(home(folder), consent).ensure(warnings, managerInputs);
                log(warnings);
            }
        }
        return installed;
    }

    private boolean write(
            PackageJsonLocations homes, Collection<PackageImport> used, Collection<PackageImport> missing) {
        Map<String, String> declared = declared(homes);
        Map<String, Optional<Location>> places = places(all(used, missing), declared);
        places.keySet().removeAll(refusals(missing, declared).keySet());
        return new Recorder(home(homes.main()), declared, mavenVersions).record(recordFile(homes), places);
    }

    /** Returns an error for each undeclared name that is not to be taken for a package. */
    private Map<String, Diagnostic> refusals(Collection<PackageImport> missing, Map<String, String> declared) {
        Map<String, Diagnostic> errors = new TreeMap<>();
        missing.stream()
                .filter(each -> !declared.containsKey(each.name()))
                .collect(Collectors.groupingBy(PackageImport::name))
                .forEach((name, imports) -> new LocalNames(options)
                        .refusal(imports)
                        .or(() -> trials.refusal(imports))
                        .ifPresent(error -> errors.put(name, error)));
        return errors;
    }

    private Path recordFile(PackageJsonLocations homes) {
        String depends = options.get(Option.DEPENDS);
        return depends.contains(".")
                ? options.projectDirectory().resolve(depends).normalize()
                : homes.main().resolve(PackageJson.NAME);
    }

    private boolean isPresent(PackageImport imported, PackageJsonLocations homes) {
        Location place = imported.location();

        return mavenVersions.containsKey(imported.name())
                || NodeModules.find(place == null ? homes.main() : place.file(), imported.name())
                        .isPresent();
    }

    private Diagnostic error(PackageImport imported, Map<String, String> declared, String remedy) {
        return BuiltIns.contains(imported.name()) && !declared.containsKey(imported.name())
                ? BuiltIns.error(imported)
                : Diagnostic.error("The package " + imported.name() + " is not installed.")
                        .at(imported.location())
                        .withRemedy(remedy);
    }

    private String remedy(String name, InstallRoot main, PackageManager manager) {
        String peer = absentPeers.containsKey(name) ? "It is a peer of a web jar, so you can add it to the POM. " : "";
        return peer
                + manager.whyNeeded()
                        .filter(reason -> mode != Depends.RECORD && mode != Depends.NONE)
                        .map(reason -> "Run \"" + manager.name() + " add " + name
                                + "\". biu adds no package to a project that has " + reason + ".")
                        .orElseGet(() -> main.mode().remedy(name));
    }

    private Map<String, String> declared(PackageJsonLocations homes) {
        Map<String, String> declared = new HashMap<>();
        homes.all().forEach(folder -> home(folder).packageJson().declared().forEach(declared::putIfAbsent));
        return declared;
    }

    private InstallRoot home(Path folder) {
        boolean wasLocked = locked.computeIfAbsent(
                folder, unused -> !LockFiles.byManager(folder).isEmpty());
        return new InstallRoot(folder, mavenVersions.keySet(), options, host, wasLocked);
    }

    private void log(List<Diagnostic> warnings) {
        warnings.forEach(warning ->
                warning.format(options.projectDirectory()).lines().forEach(line -> host.log(Level.WARNING, line)));
    }

    /** Returns the first import of each package. A module of Node.js is a package only where it is declared. */
    private static Map<String, Optional<Location>> places(List<PackageImport> imports, Map<String, String> declared) {
        Map<String, Optional<Location>> places = new TreeMap<>();
        for (PackageImport each : imports) {
            if (!BuiltIns.contains(each.name()) || declared.containsKey(each.name())) {
                places.putIfAbsent(each.name(), Optional.ofNullable(each.location()));
            }
        }
        return places;
    }

    private static List<PackageImport> all(Collection<PackageImport> used, Collection<PackageImport> missing) {
        List<PackageImport> all = new ArrayList<>(used);
        all.addAll(missing);
        return all;
    }
}
