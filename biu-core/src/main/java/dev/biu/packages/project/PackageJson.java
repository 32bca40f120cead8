package dev.biu.packages.project;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Location;
import dev.biu.io.Json;
import dev.biu.packages.registry.Manifest;
import dev.biu.packages.registry.PackageNames;
import dev.biu.packages.tree.LockFile;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A package.json, or another file of that shape, whose dependency sections are known to be well formed. */
public record PackageJson(JsonFile source) {

    public static final String NAME = "package.json";

    public static PackageJson read(Path file, Charset projectEncoding) {
        JsonFile source = JsonFile.read(file, projectEncoding);
        if (source.content().charset().name().startsWith("UTF-16")) {
            throw new BiuException(
                    Diagnostic.error(file.getFileName() + " is in UTF-16, which npm, Node.js and esbuild do not read.")
                            .at(Location.of(file))
                            .withRemedy("Save it as UTF-8. Windows PowerShell writes UTF-16 with > and Out-File."));
        }
        for (String section : LockFile.SECTIONS) {
            Object value = source.json().getOrDefault(section, Json.NULL);
            if (!(value instanceof Map<?, ?>) && !value.equals(Json.NULL) && !value.equals(List.of())) {
                throw invalid(source, section, "must be an object that maps names to versions");
            }
            Json.object(value).forEach((name, spec) -> {
                if (!PackageNames.isValid(name)) {
                    throw invalid(source, name, "is not a valid name of a package");
                }
                if (!(spec instanceof String)) {
                    throw invalid(source, name, "must have a version in quotes, such as \"^1.2.0\"");
                }
            });
        }
        return new PackageJson(source);
    }

    /** Returns the specifier of each package, whatever its section. */
    public Map<String, String> declared() {
        return declared(manifest());
    }

    public static Map<String, String> declared(Manifest project) {
        Map<String, String> declared = new LinkedHashMap<>();
        LockFile.SECTIONS.forEach(section -> project.section(section).forEach(declared::putIfAbsent));
        return declared;
    }

    /** Returns the project as the first entry of a lock file has it. */
    public Manifest manifest() {
        return manifest(source.json());
    }

    public static Manifest manifest(Map<String, Object> json) {
        String name = Json.string(json.get("name"));
        Map<String, Object> fields = new LinkedHashMap<>(Manifest.of(name, json).fields());
        if (!name.isEmpty()) {
            fields.put("name", name);
        }
        if (!Json.object(json.get("devDependencies")).isEmpty()) {
            fields.put("devDependencies", Json.object(json.get("devDependencies")));
        }
        return new Manifest(name, fields);
    }

    /** Returns the file with further dependencies. */
    public PackageJson with(Map<String, String> dependencies) {
        JsonFile edited = source;
        for (Map.Entry<String, String> dependency : dependencies.entrySet()) {
            edited = edited.with("dependencies", dependency.getKey(), dependency.getValue());
        }
        return new PackageJson(edited);
    }

    private static BiuException invalid(JsonFile source, String key, String rule) {
        return new BiuException(
                Diagnostic.error(Json.quote(key) + " in " + source.file().getFileName() + " " + rule + ".")
                        .at(source.locate(key)));
    }
}
