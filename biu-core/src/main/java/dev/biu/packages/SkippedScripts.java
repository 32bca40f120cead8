package dev.biu.packages;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Failures;
import dev.biu.io.Json;
import dev.biu.io.TextFile;
import dev.biu.packages.format.Hunk;
import dev.biu.packages.install.InstallRoot;
import dev.biu.packages.project.JsonFile;
import dev.biu.source.Layout;
import dev.biu.source.findings.Findings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** npm runs some scripts of a project unasked, and biu runs none. This warns where a build shows that one is missed. */
final class SkippedScripts {

    private static final String PATCHER = "patch-package";
    private static final List<String> UNASKED = List.of("postinstall", "prepare", "prebuild");

    /** These set up Git's hooks, and make no file that a site could want. */
    private static final List<String> HOOK_INSTALLERS = List.of("husky", "simple-git-hooks", "lefthook");

    private SkippedScripts() {}

    /** Call after compiling. */
    static void review(InstallRoot home, Findings findings) {
        if (!Files.isRegularFile(home.packageFile())) {
            return;
        }
        boolean lacksFile = findings.diagnostics().all().stream().anyMatch(SkippedScripts::isAboutAbsentFile);
        // Most builds need not parse the file.
        if (!lacksFile && !text(home.packageFile()).contains(PATCHER)) {
            return;
        }
        JsonFile manifest = home.packageJson().source();
        Map<String, Object> scripts = Json.object(manifest.json().get("scripts"));
        for (String name : UNASKED) {
            String command = Json.string(scripts.get(name));
            if (lacksFile && mayMakeFiles(command)) {
                findings.diagnostics()
                        .report(Diagnostic.warning("biu does not run the " + name + " script.")
                                .at(manifest.locate(name))
                                .withRemedy(
                                        "If it makes a file that is missing, run it before biu, or commit that file."));
            }
        }
        scripts.values().stream()
                .flatMap(command -> patchFolder(Json.string(command)).stream())
                .flatMap(name -> below(home.directory(), name).stream())
                .distinct()
                .forEach(patches -> checkPatches(home.directory(), patches, findings));
    }

    private static boolean isAboutAbsentFile(Diagnostic diagnostic) {
        return diagnostic.isError() && diagnostic.message().matches("(?s)(?:Cannot|Can't) (?:resolve|find) .*");
    }

    private static boolean mayMakeFiles(String script) {
        for (String command : script.split("[&|;]+", -1)) {
            if (!command.isBlank() && HOOK_INSTALLERS.stream().noneMatch(command::contains)) {
                return true;
            }
        }
        return false;
    }

    private static Optional<String> patchFolder(String script) {
        int start = script.indexOf(PATCHER);
        if (start < 0) {
            return Optional.empty();
        }
        Matcher named = Pattern.compile("--patch-dir[= ]+['\"]?([^\\s'\"&|;]+)").matcher(script);
        return Optional.of(named.find(start) ? named.group(1) : "patches");
    }

    /** A patch of a file that the site does not use, as of a linter's, is of no concern. */
    private static void checkPatches(Path project, Path folder, Findings findings) {
        Set<Path> used = new HashSet<>(findings.reads().all());
        for (Path patch : patchesIn(folder, findings)) {
            for (Hunk hunk : Hunk.allIn(text(patch))) {
                Path file = below(project, hunk.path()).map(Layout::real).orElse(null);
                if (file != null
                        && used.contains(file)
                        && Files.isRegularFile(file)
                        && hunk.isMissingFrom(text(file))) {
                    findings.diagnostics()
                            .report(
                                    Diagnostic.warning("The site uses " + hunk.path()
                                                    + " without this patch, since biu does not run " + PATCHER + ".")
                                            .at(Location.of(patch))
                                            .withRemedy(
                                                    "Run \"npm install\" or its like before biu, which keeps the patched files."));
                    break;
                }
            }
        }
    }

    /** Returns the patches, and notes them as read, with the folders in which another may appear. */
    private static List<Path> patchesIn(Path folder, Findings findings) {
        findings.reads().add(folder);
        try (Stream<Path> walk = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
            List<Path> all = walk.sorted().toList();
            findings.reads().add(all);
            return all.stream()
                    .filter(file -> file.toString().endsWith(".patch") && Files.isRegularFile(file))
                    .toList();
        } catch (IOException e) {
            throw Failures.cannot("list", folder, e);
        } catch (UncheckedIOException e) {
            throw Failures.cannot("list", folder, new IOException(e.getMessage(), e));
        }
    }

    private static Optional<Path> below(Path folder, String path) {
        try {
            return Optional.of(folder.resolve(path).normalize());
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** Reads leniently: a patch and its file need only agree with each other. */
    private static String text(Path file) {
        return new String(TextFile.bytes(file), UTF_8);
    }
}
