package dev.biu.packages;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Level;
import dev.biu.output.cache.CacheKey;
import dev.biu.output.cache.Fingerprint;
import dev.biu.packages.install.InstallRoot;
import dev.biu.packages.install.InstallState;
import dev.biu.packages.install.PackageInstaller;
import dev.biu.packages.manager.PackageManager;
import dev.biu.packages.project.Depends;
import dev.biu.packages.project.LockFiles;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.project.Workspaces;
import dev.biu.packages.registry.NpmConfig;
import dev.biu.source.FileStates;
import dev.biu.source.Layout;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Sees to the packages that one package.json declares, as the mode allows. */
record DeclaredPackages(InstallRoot home, InstallPrompt consent) {

    /**
     * Returns whether anything was installed, and adds warnings.
     *
     * @param inputs is given the further files that count where the project's own manager installs
     */
    boolean ensure(List<Diagnostic> warnings, Set<Path> inputs) {
        FileStates states = new FileStates(Layout.of(home.options()));
        // This parses no JSON, so a build with everything in place pays almost nothing.
        if (Fingerprint.holds(home.markerFile(), settings(), states)) {
            return false;
        }
        PackageJson packageJson = home.packageJson();
        PackageManager manager = PackageManager.forBundler(home.options(), home.host(), home.directory());
        Optional<String> reason = manager.whyNeeded();
        if (reason.isEmpty()) {
            return installPlain(packageJson, states, warnings);
        }
        inputs.addAll(manager.inputs());
        if (home.mode() == Depends.RECORD || !Files.exists(home.packageFile())) {
            return false;
        }
        String why = "The packages are left to " + manager.name() + ", since the project has " + reason.get() + ".";
        home.host().log(Level.DEBUG, why);
        try {
            return manager.install();
        } catch (BiuException e) {
            // Nobody asked for Node.js or a manager, so their errors need this.
            home.host().log(Level.INFO, why);
            throw e;
        }
    }

    /** Returns the files that say what a folder's packages should be. */
    static List<Path> inputs(InstallRoot home) {
        List<Path> inputs = new ArrayList<>(List.of(home.packageFile()));
        inputs.addAll(LockFiles.candidates(home.directory()));
        inputs.addAll(NpmConfig.files(home.configFolders(), home.host().environment()));
        return inputs;
    }

    private boolean installPlain(PackageJson packageJson, FileStates before, List<Diagnostic> warnings) {
        FileStates states = before;
        InstallState survey = new InstallState(home, packageJson);
        List<String> lacking = survey.lacking();
        boolean installing = isToInstall(survey, lacking, packageJson);
        if (installing) {
            warnings.addAll(PackageInstaller.install(home, Map.of()));
            states = new FileStates(before.layout());
            survey = new InstallState(home, home.packageJson());
        }
        String remedy = home.mode() == Depends.AUTO ? "Run \"npm install\"." : "Build with depends=auto to install it.";
        survey.declarations().warnings().forEach(warning -> warnings.add(warning.withRemedy(remedy)));
        List<String> stillLacking = installing ? survey.lacking() : lacking;
        if (survey.declarations().warnings().isEmpty() && stillLacking.isEmpty()) {
            Fingerprint.save(home.markerFile(), settings(), evidence(survey), states);
        }
        return installing && (stillLacking.isEmpty() || !stillLacking.equals(lacking));
    }

    private boolean isToInstall(InstallState survey, List<String> lacking, PackageJson packageJson) {
        return switch (home.mode()) {
            case AUTO -> !lacking.isEmpty() || survey.isUntidy();
            case CONFIRM -> !lacking.isEmpty() && consent.toInstall(lacking);
            case RECORD -> false;
            case FROZEN -> {
                if (survey.hasLockFile()) {
                    refuse(survey.mismatches());
                    yield !lacking.isEmpty() || survey.isUntidy();
                }
                refuse(lacking.stream()
                        .map(name -> Diagnostic.error("The package " + name + " is not installed as declared,"
                                        + " and there is no package-lock.json of version 2 or 3 to follow.")
                                .at(packageJson.source().locate(name)))
                        .toList());
                yield false;
            }
            case NONE -> {
                refuse(survey.declarations().absent().stream()
                        .map(edge -> Diagnostic.error("The package " + edge.name() + " is declared, but not installed.")
                                .at(packageJson.source().locate(edge.name())))
                        .toList());
                yield false;
            }
        };
    }

    private void refuse(List<Diagnostic> errors) {
        if (!errors.isEmpty()) {
            String remedy = home.mode().remedy("");
            throw new BiuException(
                    errors.stream().map(error -> error.withRemedy(remedy)).toList(), null);
        }
    }

    /** The marker holds only for a plain project, so it covers all that could make the project another kind. */
    private Set<Path> evidence(InstallState survey) {
        Set<Path> inputs = new LinkedHashSet<>(inputs(home));
        inputs.addAll(LockFiles.signsOfOthers(home.directory()).keySet());
        for (Path above = home.directory().getParent(); above != null; above = above.getParent()) {
            inputs.addAll(List.of(above.resolve(PackageJson.NAME), above.resolve(Workspaces.PNPM_FILE)));
        }
        inputs.addAll(survey.evidence());
        return inputs;
    }

    private String settings() {
        List<String> settings = new ArrayList<>(List.of(
                home.mode().name(),
                home.directory().toString(),
                Integer.toHexString(
                        NpmConfig.variables(home.host().environment()).hashCode())));
        settings.addAll(new TreeSet<>(home.mavenNames()));
        return CacheKey.ofProduct() + String.join(" ", settings);
    }
}
