package dev.biu.engine.javet;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Hooks;
import dev.biu.api.Location;
import dev.biu.io.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;

/** The hooks that a JavaScript or TypeScript module exports. One that it does not export never reaches Node.js. */
public final class ScriptHooks implements Hooks {

    private static final String SCRIPT = "/dev/biu/engine/javet/hooks.js";
    private static final List<String> NAMES =
            List.of("preprocess", "transformHtml", "filterUrl", "minifyJs", "minifyCss");
    private static final AtomicLong LOADS = new AtomicLong();

    private final NodeRuntime node;
    private final NodeRuntime.UserModule module;
    private final long load = LOADS.incrementAndGet();
    private final Set<String> exported;

    /**
     * A loaded module.
     *
     * @param exported the names of the hooks that it has
     * @param inputs the files that went into it; load it again when one changes
     */
    public record Loaded(Hooks hooks, Set<String> exported, Set<Path> inputs) {}

    private ScriptHooks(NodeRuntime node, NodeRuntime.UserModule module) {
        this.node = node;
        this.module = module;
        exported = Json.array(call("Loading the hooks", "exported", List.<Object>copyOf(NAMES))).stream()
                .map(Json::string)
                .collect(Collectors.toUnmodifiableSet());
    }

    /**
     * Compiles a module and runs its top level.
     *
     * @throws BiuException when that fails, or it exports no hook
     */
    public static Loaded load(NodeRuntime node, Path module) {
        ScriptHooks hooks = new ScriptHooks(node, node.compile(module));
        if (hooks.exported.isEmpty()) {
            throw new BiuException(Diagnostic.error("This module exports no hook.")
                    .at(Location.of(module))
                    .withRemedy("Export a function named " + String.join(", ", NAMES) + "."));
        }
        return new Loaded(hooks, hooks.exported, hooks.module.compiled().inputs());
    }

    @Override
    public void preprocess(Sources sources) {
        if (exported.contains("preprocess")) {
            call("The hook preprocess", "preprocess", List.of(), (question, arguments) -> switch (question) {
                case "list" -> sources.list();
                case "read" -> sources.read(Json.string(arguments.get(0)));
                case "write" -> {
                    sources.write(Json.string(arguments.get(0)), Json.string(arguments.get(1)));
                    yield Json.NULL;
                }
                default -> module.toJson();
            });
        }
    }

    @Override
    public String transformHtml(String html, String path) {
        return rewrite("transformHtml", html, path).orElse(html);
    }

    @Override
    public boolean filterUrl(String url, String path) {
        return !exported.contains("filterUrl")
                || call("The hook filterUrl, on " + path + ",", "filterUrl", List.of(url, path))
                        .equals(true);
    }

    @Override
    public Optional<String> minifyJs(String code, String path) {
        return rewrite("minifyJs", code, path);
    }

    @Override
    public Optional<String> minifyCss(String code, String path) {
        return rewrite("minifyCss", code, path);
    }

    private Optional<String> rewrite(String name, String text, String path) {
        if (!exported.contains(name)) {
            return Optional.empty();
        }
        Object result = call("The hook " + name + ", on " + path + ",", "rewrite", List.of(name, text, path));
        return result instanceof String changed ? Optional.of(changed) : Optional.empty();
    }

    /** The script's one question is for the module: on first use, and again after Node.js was restarted. */
    private Object call(String activity, String function, List<Object> arguments) {
        return call(activity, function, arguments, (question, unused) -> module.toJson());
    }

    private Object call(String activity, String function, List<Object> arguments, NodeCall.Answers answers) {
        return node.call(new NodeCall(SCRIPT, function, List.of(load, arguments), activity, module.entry(), answers));
    }
}
