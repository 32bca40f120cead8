package dev.biu.bundle.script;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import dev.biu.source.Project;
import dev.biu.source.findings.Findings;
import java.io.File;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Keeps React's JSX out of a project whose tsconfig.json leaves JSX to another framework's compiler. */
record PreservedJsx(Project project, Tsconfig tsconfig) {
    private static final String REACT_JSX = "^react/jsx-(dev-)?runtime$";

    /** Returns the alternatives that a resolve filter needs. */
    List<String> filters() {
        return isPreserved() ? List.of(REACT_JSX) : List.of();
    }

    /** @throws BiuException when this is the import that esbuild adds for JSX, and the project does not use React */
    void check(Plugin.Import request, Plugin.Resolver resolver) {
        if (!isPreserved() || !request.path().matches(REACT_JSX)) {
            return;
        }
        File importer = new File(request.importer());
        if (!importer.isAbsolute() || !importer.isFile() || project.layout().isDependency(importer.toPath())) {
            return;
        }
        Predicate<String> resolves = name -> resolver.resolve(
                        new Plugin.Import(name, request.importer(), request.directory(), request.kind()))
                .isPresent();
        if (resolves.test("react")) {
            return;
        }
        for (String other : List.of("vue", "solid-js", "preact")) {
            if (resolves.test(other) || isImportedAnywhere(other)) {
                throw new BiuException(Diagnostic.error(
                                "Nothing compiles this file's JSX: tsconfig.json says \"jsx\": \"preserve\", and the project uses "
                                        + other + ", not React.")
                        .at(Location.of(importer.toPath()))
                        .withRemedy(
                                "Set jsxImportSource in tsconfig.json, or give the project a build of its own with the JSX plugin of "
                                        + other + "."));
            }
        }
    }

    /** Such a tsconfig.json does not say whose JSX it is. */
    private boolean isPreserved() {
        return Json.string(tsconfig.options().get("jsx")).equalsIgnoreCase("preserve")
                && !tsconfig.options().containsKey("jsxImportSource");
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
}
