package dev.biu.packages;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Level;
import dev.biu.io.Failures;
import dev.biu.packages.install.InstallRoot;
import dev.biu.packages.install.InstallState;
import dev.biu.packages.install.LockFollower;
import dev.biu.packages.install.PackageInstaller;
import dev.biu.packages.project.Depends;
import dev.biu.packages.project.Manager;
import dev.biu.packages.project.PackageJson;
import dev.biu.packages.registry.NpmConfig;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Sees to the packages that one package.json declares, as the mode allows. */
record DeclaredPackages(InstallRoot home, Depends mode, InstallPrompt consent) {

    /** Returns whether anything was installed, and adds warnings. */
    boolean ensure(List<Diagnostic> warnings) {
        UpToDateMarker stamp = stamp();
        if (stamp.holds()) {
            return false;
        }
        PackageJson packageJson = home.packageJson();
        LockFollower follower = LockFollower.of(home, packageJson).orElse(null);
        if (follower != null && follower.installs() && mode != Depends.RECORD && mode != Depends.NONE) {
            return follow(follower, stamp, warnings);
        }
        InstallState survey = new InstallState(home, packageJson);
        boolean checksLock =
                mode == Depends.FROZEN || survey.declarations().warnings().isEmpty();
        List<Diagnostic> drift = follower != null && checksLock ? drift(follower) : List.of();
        warnings.addAll(drift);
        List<String> lacking = survey.lacking();
        boolean installing = isToInstall(survey, lacking, packageJson);
        if (installing) {
            warnings.addAll(PackageInstaller.install(home, Map.of()));
            stamp = stamp();
            survey = new InstallState(home, home.packageJson());
        }
        String remedy = survey.manager().sharesLockFile() && mode != Depends.AUTO
                ? "Build with depends=auto to install it."
                : "Run \"" + survey.manager().command() + " install\".";
        survey.declarations().warnings().forEach(warning -> warnings.add(warning.withRemedy(remedy)));
        List<String> stillLacking = installing ? survey.lacking() : lacking;
        if (survey.declarations().warnings().isEmpty() && stillLacking.isEmpty() && drift.isEmpty()) {
            List<Path> evidence = new ArrayList<>(survey.evidence());
            evidence.addAll(follower == null ? List.of() : follower.evidence());
            remember(stamp, evidence);
        }
        return installing && (stillLacking.isEmpty() || !stillLacking.equals(lacking));
    }

    /** Sees to a project whose lock file biu follows and never writes. */
    private boolean follow(LockFollower follower, UpToDateMarker stamp, List<Diagnostic> warnings) {
        boolean installing = !follower.isCurrent();
        List<Diagnostic> drift = drift(follower);
        warnings.addAll(drift);
        if (installing && mode == Depends.CONFIRM && !consent.toInstall(follower.lacking())) {
            return false;
        }
        if (installing) {
            warnings.addAll(PackageInstaller.install(home, Map.of()));
        }
        if (drift.isEmpty()) {
            remember(stamp, follower.evidence());
        }
        return installing;
    }

    /**
     * Returns warnings where another manager's node_modules is not what its lock file says. With depends=frozen they are
     * errors, as is a lock file that does not match package.json.
     */
    private List<Diagnostic> drift(LockFollower follower) {
        if (mode == Depends.FROZEN) {
            List<Diagnostic> errors = follower.mismatches().isEmpty() ? follower.drift() : follower.mismatches();
            if (!errors.isEmpty()) {
                throw new BiuException(errors, null);
            }
            return List.of();
        }
        try {
            return follower.drift().stream()
                    .map(error -> Diagnostic.warning(error.message())
                            .at(error.location())
                            .withRemedy(error.remedy()))
                    .toList();
        } catch (BiuException e) {
            // What is installed can be used without the lock file.
            home.host().log(Level.DEBUG, e.diagnostics().get(0).message());
            return List.of();
        }
    }

    /** Returns the files that say what a folder's packages should be. */
    static List<Path> inputs(InstallRoot home) {
        List<Path> inputs = new ArrayList<>(List.of(home.packageFile()));
        inputs.addAll(Manager.lockFiles(home.directory()));
        inputs.addAll(NpmConfig.files(home.configFolders(), home.host().environment()));
        return inputs;
    }

    private boolean isToInstall(InstallState survey, List<String> lacking, PackageJson packageJson) {
        return switch (mode) {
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
                                        + (survey.manager().sharesLockFile()
                                                ? " and there is no package-lock.json of version 2 or 3 to follow."
                                                : " and biu cannot install it from a lock file here."))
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
        if (errors.isEmpty()) {
            return;
        }
        Manager manager =
                Manager.of(home.directory(), home.packageJson().source().json());
        String remedy = manager.sharesLockFile() ? mode.remedy("") : "Run \"" + manager.command() + " install\".";
        throw new BiuException(
                errors.stream().map(error -> error.withRemedy(remedy)).toList(), null);
    }

    /** A cache that cannot be written costs time, but is no reason to fail a build that has all it needs. */
    private void remember(UpToDateMarker stamp, List<Path> evidence) {
        try {
            stamp.write(evidence);
        } catch (IOException e) {
            home.host().log(Level.DEBUG, "Cannot write " + home.stampFile() + ": " + Failures.reason(e));
        }
    }

    private UpToDateMarker stamp() {
        List<Path> inputs = inputs(home);
        inputs.addAll(Manager.traces(home.directory()));
        List<String> settings = new ArrayList<>(List.of(
                mode.name(), home.directory().toString(), home.workDirectory().toString()));
        settings.addAll(new TreeSet<>(home.mavenNames()));
        return new UpToDateMarker(home.stampFile(), String.join(" ", settings), inputs);
    }
}
