package dev.biu.packages.manager;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.packages.project.DeclaredTools;
import dev.biu.packages.project.JsonFile;
import dev.biu.packages.registry.ManagerFiles;
import dev.biu.packages.semver.Range;
import dev.biu.packages.semver.Version;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The versions of its package manager that will do for a project.
 *
 * @param ranges each narrows the choice among those before it, unless that would leave none
 * @param hash such as "sha512.ab12", or an empty string
 */
record ManagerRequest(ManagerKind kind, List<String> ranges, String hash, Location place) {

    private static final Pattern PNPM_FORMAT = Pattern.compile("(?m)^lockfileVersion: ['\"]?([\\d.]+)");
    private static final Pattern YARN_FORMAT = Pattern.compile("(?m)^\"?__metadata\"?:\\s+version: (\\d+)");
    private static final Pattern PNPM_9_DIGEST =
            Pattern.compile("(?m)^( {4}hash: \\w{26}|(packageExtensions|pnpmfile)Checksum: \\w{26,32})$");
    private static final Pattern PNPM_11_SYNTAX =
            Pattern.compile("(?m)^---$|^patchedDependencies:\\R {2}\\S.*: \\w{64}$");

    static ManagerRequest of(ManagedProject project) {
        JsonFile manifest = project.manifest();
        String[] pin = project.pin().split("\\+", 2);
        Optional<DeclaredTools.Wanted> wanted = pin[0].isEmpty()
                // Projects write such things as "npm": "please-use-yarn" into engines.
                ? DeclaredTools.wanted(manifest, "packageManager", project.manager())
                        .filter(each -> Range.parse(each.range()).isPresent())
                : Optional.of(new DeclaredTools.Wanted(pin[0], manifest.locate("packageManager")));
        Location place = wanted.map(DeclaredTools.Wanted::place).orElseGet(() -> manifest.locate("packageManager"));
        String range = wanted.map(DeclaredTools.Wanted::range).orElse("*");
        String hash = pin.length > 1 ? pin[1] : "";
        if (Range.parse(range).isEmpty() || !hash.matches("(sha(1|224|256|384|512)\\.\\p{XDigit}+)?")) {
            throw new BiuException(Diagnostic.error("The field packageManager does not name a version in the registry.")
                    .at(place)
                    .withRemedy("Write it as in \"pnpm@10.15.0\"."));
        }
        String lock = project.manager().matches("pnpm|yarn")
                ? project.lockFile().map(ManagerFiles::text).orElse("")
                : "";
        ManagerKind kind = switch (project.manager()) {
            case "npm" -> ManagerKind.NPM;
            case "pnpm" -> ManagerKind.PNPM;
            case "bun" -> ManagerKind.BUN;
            case "yarn" -> isYarnClassic(project, range, lock) ? ManagerKind.YARN_CLASSIC : ManagerKind.YARN;
            default ->
                throw new BiuException(Diagnostic.error("This project is kept with " + project.manager()
                                + ", and biu runs only npm, pnpm, Yarn and Bun.")
                        .at(place)
                        .withRemedy("Name one of these in the field packageManager. For biu's own bundler you can"
                                + " also install the packages yourself, and build with depends=none."));
        };
        List<String> ranges = new ArrayList<>(List.of(range));
        ranges.addAll(Version.parse(range).isPresent() ? List.of() : writers(kind, lock));
        return new ManagerRequest(kind, ranges, hash, place);
    }

    Optional<Version> exact() {
        return Version.parse(ranges.get(0));
    }

    private static boolean isYarnClassic(ManagedProject project, String range, String lock) {
        Optional<Version> exact = Version.parse(range);
        if (exact.isPresent()) {
            return exact.get().major() < 2;
        }
        return lock.isBlank()
                ? !Files.exists(project.root().resolve(".yarnrc.yml")) && !range.matches("\\D*[2-9].*")
                : !YARN_FORMAT.matcher(lock).find();
    }

    /** Returns the versions that write a lock file's format. Another would refuse it, or want to change it. */
    private static List<String> writers(ManagerKind kind, String lock) {
        Matcher format = (kind == ManagerKind.PNPM ? PNPM_FORMAT : YARN_FORMAT).matcher(lock);
        String number = format.find() ? format.group(1) : "";
        return switch (kind) {
            case PNPM ->
                switch (number) {
                    case "5.1", "5.2" -> List.of("5");
                    case "5.3" -> List.of("6");
                    case "5.4" -> List.of("7");
                    case "6.0", "6.1" -> List.of("8");
                    case "9.0" -> List.of(">=9", pnpmForFormatNine(lock));
                    default -> List.of();
                };
            case YARN ->
                switch (number) {
                    case "4" -> List.of("<3.1");
                    case "5" -> List.of("3.1");
                    case "6" -> List.of("^3.2");
                    case "8" -> List.of(">=4 <4.14");
                    case "9" -> List.of("4.14");
                    case "10" -> List.of("^4.15");
                    default -> List.of();
                };
            case YARN_CLASSIC -> List.of("1");
            case NPM, BUN -> List.of();
        };
    }

    /**
     * Several majors share this format. pnpm 10 reads the settings of them all, whereas later ones ignore those in
     * package.json, and fail where a package's build script has not been approved.
     */
    private static String pnpmForFormatNine(String lock) {
        String head = lock.substring(0, Math.max(0, lock.lastIndexOf("\nimporters:")));
        return PNPM_11_SYNTAX.matcher(head).find()
                ? ">=11"
                : PNPM_9_DIGEST.matcher(head).find() ? "9" : "10";
    }
}
