package dev.biu.bundle.typecheck;

import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.io.Json;
import dev.biu.source.FileTypes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;

/** Declares to TypeScript what biu lets scripts import and read. */
final class TypeDeclarations {

    private static final List<String> STYLES = List.of("css", "scss", "sass", "less");

    private TypeDeclarations() {}

    static String of(Options options) {
        StringBuilder text = new StringBuilder(fixed());
        // Of two patterns that fit, TypeScript takes the first.
        STYLES.forEach(extension -> text.append(module("*.module." + extension, "Readonly<Record<string, string>>")));
        STYLES.forEach(extension -> text.append("declare module \"*." + extension + "\" {}\n"));
        FileTypes types = new FileTypes(options);
        types.customLoaders().keySet().stream()
                .filter(extension -> !types.isScript(extension))
                .forEach(extension -> text.append(module("*." + extension, "any")));
        new TreeSet<>(types.assetExtensions())
                .stream()
                        .filter(extension -> !extension.equals("json")
                                && !types.customLoaders().containsKey(extension))
                        .forEach(extension -> text.append(module("*." + extension, "string")));
        for (String name : options.get(Option.DEFINE).keySet()) {
            if (name.matches("[A-Za-z_$][\\w$]*")) {
                text.append("declare var ").append(name).append(": any;\n");
            }
        }
        return text.toString();
    }

    private static String module(String pattern, String type) {
        return "declare module " + Json.quote(pattern) + " { const value: " + type + "; export default value; }\n";
    }

    private static String fixed() {
        try (InputStream in = Objects.requireNonNull(TypeDeclarations.class.getResourceAsStream("imports.d.ts.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
