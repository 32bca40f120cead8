package dev.biu.bundle.script.classic;

import dev.biu.io.Json;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.syntax.js.ImportStatement;
import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.TopLevelNames;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/**
 * Gives the top-level names of a classic script to the global object, where the script has to be bundled as a module. Each is
 * an accessor, so other scripts read and assign the variable itself.
 */
public final class SharedNames {

    /**
     * Runs before and after the script. A function or {@code var} is shared at once, and a {@code var} starts with the value
     * that the page has. Where another script has declared the name, it can only be assigned. Other names wait until they
     * have values, and never hide a property of the window.
     */
    private static final String SHARE = """
            function __biuShare(hasRun) {
              var page = globalThis;
              __biuNames().forEach(function (entry) {
                var name = entry[0], kind = entry[1], get = entry[2], set = entry[3];
                var old = page.Object.getOwnPropertyDescriptor(page, name);
                var define = function (how) { how.configurable = true; page.Object.defineProperty(page, name, how); };
                if (kind === "LET" || kind === "CONST") {
                  if (hasRun && !old) define({ get: get, set: set || function (value) { define({ value: value, writable: true }); } });
                  return;
                }
                if (kind === "VAR" && old && !hasRun) set(page[name]);
                if (old && !old.configurable) {
                  if (old.writable) page[name] = get();
                } else if (!hasRun && !(old && old.get && kind === "VAR")) define({ get: get, set: set, enumerable: true });
              });
            }
            """;

    private SharedNames() {}

    /**
     * Returns the script with the code that shares its names. Lines keep their numbers.
     *
     * @param plain the script without types and JSX
     */
    public static String addTo(Tokens script, String plain) {
        Set<String> written = new HashSet<>();
        for (int i = 0; i < script.size(); i++) {
            if (script.kind(i) == Tokens.Kind.WORD) {
                written.add(script.text(i));
            }
        }
        StringJoiner entries = new StringJoiner(",", "function __biuNames(){return [", "]}\n").setEmptyValue("");
        TopLevelNames.of(plain).forEach((name, kind) -> {
            if (written.contains(name)) { // and so not one of the compiler's
                String setter = kind == TopLevelNames.Kind.CONST ? "" : ",function(){" + name + "=arguments[0]}";
                entries.add(
                        "[" + Json.quote(name) + ",\"" + kind + "\",function(){return " + name + "}" + setter + "]");
            }
        });
        if (entries.length() == 0) {
            return script.source();
        }
        return Edited.apply(
                script.source(),
                List.of(
                        Edit.insert(afterLeadingImports(script), ";__biuShare(false);"),
                        Edit.insert(script.source().length(), "\n;__biuShare(true);" + entries + SHARE)));
    }

    /** That is mostly the end of a line, where an insertion moves nothing. */
    private static int afterLeadingImports(Tokens script) {
        int next = script.kind(0) == Tokens.Kind.STRING && script.is(1, ";") ? 2 : 0; // "use strict";
        for (ImportStatement statement : ImportStatement.allIn(script)) {
            next = statement.first() == next ? statement.last() + 1 : next;
        }
        return next == 0 ? script.start(0) : script.end(next - 1);
    }
}
