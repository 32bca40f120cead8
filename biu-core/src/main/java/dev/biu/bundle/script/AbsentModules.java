package dev.biu.bundle.script;

import dev.biu.api.Location;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.io.Json;
import dev.biu.packages.BuiltIns;
import dev.biu.packages.PackageImport;
import dev.biu.packages.project.NodeModules;
import dev.biu.source.Project;
import dev.biu.source.findings.Findings;
import dev.biu.syntax.js.Lexer;
import dev.biu.syntax.js.Outline;
import dev.biu.syntax.js.Tokens;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The imports in packages that lead nowhere, on a path that a browser does not take. Any other unresolved import stays an
 * error: an empty {@code events} or {@code buffer} would give a green build and a broken page.
 */
final class AbsentModules {

    /** No package can stand in for these, so code that is meant for browsers too cannot depend on them. */
    private static final Set<String> SERVER_ONLY =
            Set.of(("async_hooks child_process cluster dgram diagnostics_channel dns"
                            + " fs http2 inspector module net readline repl tls trace_events v8 wasi worker_threads")
                    .split(" ", -1));

    private static final Pattern ASKS_FOR_PLATFORM =
            Pattern.compile("typeof (process|window|document|self)\\b|process\\.(versions|browser|release)\\b");

    private static final Plugin.Resolution EMPTY =
            new Plugin.Resolution("data:text/javascript,module.exports={}", "dataurl", "", false, true);

    /** @param isEmpty whether it gets an empty module; else it fails if it is ever reached, as in Node.js without the package */
    record Use(String importer, String specifier, boolean isEmpty) {}

    private AbsentModules() {}

    /** Returns the import that a message is about, if a page can do without it. */
    static Optional<Use> in(Message message, Project project) {
        Location place = message.diagnostic().location();
        String specifier = message.unresolvedImport().orElse(null);
        if (specifier == null || place == null || !project.layout().isDependency(place.file())) {
            return Optional.empty();
        }
        Path importer = place.file();
        String name = PackageImport.nameOf(specifier.replaceFirst("^node:", "")).orElse("");
        if (SERVER_ONLY.contains(name)) {
            return Optional.of(new Use(importer.toString(), specifier, true));
        }
        String text = project.tree().read(importer, new Findings()).text();
        boolean isOptional =
                BuiltIns.contains(name) ? ASKS_FOR_PLATFORM.matcher(text).find() : isOptionalPeer(name, importer);
        return isOptional && isOnlyOnDemand(specifier, text)
                ? Optional.of(new Use(importer.toString(), specifier, false))
                : Optional.empty();
    }

    private static boolean isOptionalPeer(String name, Path importer) {
        for (Path folder = importer.getParent(); folder != null; folder = folder.getParent()) {
            Map<String, Object> manifest = NodeModules.readIfValid(folder.resolve("package.json"));
            if (manifest.containsKey("name")) {
                Object peer = Json.object(manifest.get("peerDependenciesMeta")).get(name);
                return Boolean.TRUE.equals(Json.object(peer).get("optional"));
            }
        }
        return false;
    }

    /** Tells whether each import of a module is an {@code import()}, or a {@code require} in a block and not in a call. */
    private static boolean isOnlyOnDemand(String specifier, String text) {
        Tokens tokens = Lexer.lex(text, false);
        return Outline.of(tokens).imports().stream()
                .filter(wanted -> wanted.path().equals(specifier))
                .allMatch(wanted -> wanted.form() == Outline.Form.LAZY
                        || (wanted.form() == Outline.Form.OTHER && isInBlock(tokens, wanted.token() - 2)));
    }

    /** A UMD wrapper hands what it requires to its factory, and that always runs. */
    private static boolean isInBlock(Tokens tokens, int token) {
        int opener = token;
        while (opener >= 0 && tokens.depth(opener) >= tokens.depth(token)) {
            opener--;
        }
        return opener >= 0 && tokens.is(opener, "{");
    }

    static List<String> filters(Set<Use> uses) {
        return uses.stream()
                .map(use -> "^" + Job.literal(use.specifier()) + "$")
                .distinct()
                .sorted()
                .toList();
    }

    static Optional<Plugin.Resolution> resolve(Set<Use> uses, Plugin.Import request) {
        if (uses.contains(new Use(request.importer(), request.path(), true))) {
            return Optional.of(EMPTY);
        }
        return uses.contains(new Use(request.importer(), request.path(), false))
                ? Optional.of(Plugin.Resolution.external(request.path()))
                : Optional.empty();
    }
}
