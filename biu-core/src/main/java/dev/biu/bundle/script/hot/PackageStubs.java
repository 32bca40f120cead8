package dev.biu.bundle.script.hot;

import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import dev.biu.packages.tree.Resolver;
import dev.biu.source.Memo;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.syntax.js.Bindings;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import dev.biu.syntax.js.Tokens;
import io.bit3.jsass.importer.Import;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Keeps packages out of a bundle. Each of their scripts that it imports gives way to a stub, which takes the exports from
 * a table. The table's script has each package in a function, so a package still runs where it is first imported.
 */
public final class PackageStubs implements Plugin {
    private static final String BUILT = "biu-built";
    private static final String TABLES = "globalThis.__biuPackages";

    public static final String RESOLVE_FILTER = "^" + BUILT + "$";

    private final Plugin inner;
    private final Project project;
    private final Memo memo;
    private final String table;
    private final Findings findings;
    private final Map<String, Syntax> stubbed = new ConcurrentHashMap<>();

    public enum Syntax {
        COMMON_JS,
        MODULE,
        MODULE_WITH_DEFAULT
    }

    private record SyntaxOf(Path file) {}

    /** @param name tells this bundle's table from the others on a page */
    public PackageStubs(Plugin inner, Project project, Memo memo, String name, Findings findings) {
        this.inner = inner;
        this.project = project;
        this.memo = memo;
        this.table = TABLES + "[" + Json.quote(name) + "]";
        this.findings = findings;
    }

    public boolean hasStubbed() {
        return !stubbed.isEmpty();
    }

    /** By their ids, the scripts that the bundle wants from the table. */
    public SortedMap<String, Syntax> stubbed() {
        return new TreeMap<>(stubbed);
    }

    /** Returns the source of the table's script, for a file in a folder. */
    public String tableIn(Path folder, Collection<String> ids) {
        StringBuilder code = new StringBuilder(TABLES + " ??= {};\n" + table + " = {\n");
        for (String id : ids) {
            String path = SitePaths.between(
                    folder, project.layout().project().resolve(id).normalize());
            code.append(Json.quote(id) + ": () => require(" + Json.quote(SitePaths.dotted(path)) + "),\n");
        }
        return code.append("};\n").toString();
    }

    @Override
    public Optional<Resolution> resolve(Import request, Resolver resolver) {
        return request.path().equals(BUILT)
                ? Optional.of(
                        Resolution.virtual(BUILT + "/" + project.layout().name(Path.of(request.importer())) + ".cjs"))
                : inner.resolve(request, resolver);
    }

    @Override
    public Optional<Source> load(Module module) {
        if (module.namespace().equals(VIRTUAL)) {
            return module.path().startsWith(BUILT + "/")
                    ? stub("module.exports = "
                            + exportsOf(SitePaths.withoutExtension(module.path().substring(BUILT.length() + 1))))
                    : inner.load(module);
        }
        Path file = Path.of(module.path());
        if (!project.layout().isDependency(file)
                || !SitePaths.extension(file).matches("[cm]?[jt]sx?")
                || !(module.suffix() + module.type()).isEmpty()) {
            return inner.load(module);
        }
        String id = project.layout().name(file);
        Syntax syntax = memo.get(new SyntaxOf(file), findings, own -> syntaxOf(file, own));
        stubbed.put(id, syntax);
        String named = "export * from \"" + BUILT + "\";";
        return stub(
                switch (syntax) {
                    // By its package's type, esbuild may take even this for a module.
                    case COMMON_JS ->
                        "var all = " + exportsOf(id) + " if (typeof module !== \"undefined\") module.exports = all;";
                    case MODULE -> named;
                    case MODULE_WITH_DEFAULT -> named + " var all = " + exportsOf(id) + " export default all.default;";
                });
    }

    private String exportsOf(String id) {
        return table + "[" + Json.quote(id) + "]();";
    }

    private Optional<Source> stub(String code) {
        return Optional.of(new Source(code, "js", project.layout().project()));
    }

    private Syntax syntaxOf(Path file, Findings own) {
        Tokens tokens = Lexer.lex(
                project.tree().read(file, own).text(), SitePaths.extension(file).endsWith("x"));
        if (!Outline.of(tokens).isModule()) {
            return Syntax.COMMON_JS;
        }
        Bindings names = Bindings.of(tokens);
        return names.declared().contains("default") || names.passedOn().containsKey("default")
                ? Syntax.MODULE_WITH_DEFAULT
                : Syntax.MODULE;
    }
}
