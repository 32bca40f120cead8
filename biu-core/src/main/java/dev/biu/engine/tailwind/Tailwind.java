package dev.biu.engine.tailwind;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.engine.javet.NodeCall;
import dev.biu.engine.javet.NodeRuntime;
import dev.biu.io.Json;
import dev.biu.io.JsonRecords;
import dev.biu.packages.lookup.MissingImport;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** Compiles stylesheets with the project's own {@code tailwindcss} package. Thread-safe. */
public final class Tailwind {

    private static final AtomicLong GROUPS = new AtomicLong();

    private final NodeRuntime node;
    private final Options options;
    private final CandidateCache cache;
    private final String group = Long.toString(GROUPS.incrementAndGet());

    /**
     * What came of compiling a stylesheet.
     *
     * @param css with imports inlined and each {@code url()} relative to the stylesheet; empty after a failure
     * @param inputs every file that was read, scanned or looked for, as far as Tailwind got
     * @param directories the folders that {@code @source} had searched: a new file in one calls for another run
     * @param variables those of the environment that were read
     * @param packages the npm names that the project's own files asked for
     * @param missing packages to install before another try, {@code tailwindcss} itself perhaps; each has an error too
     * @param isUnwatched whether a plugin asked another process or the network
     */
    public record Result(
            String css,
            Set<Path> inputs,
            Set<Path> directories,
            Set<String> variables,
            Set<String> packages,
            List<MissingImport> missing,
            List<Diagnostic> diagnostics,
            boolean isUnwatched) {

        public boolean succeeded() {
            return diagnostics.stream().noneMatch(Diagnostic::isError);
        }
    }

    /** Nothing is fetched or started yet. */
    public Tailwind(NodeRuntime node, Options options) {
        this(node, options, new CandidateCache());
    }

    private Tailwind(NodeRuntime node, Options options, CandidateCache cache) {
        this.node = node;
        this.options = options;
        this.cache = cache;
    }

    /** Returns one that loads the plugins anew. Each instance loads them once, since every component may refer to them. */
    public Tailwind forNextBuild() {
        return new Tailwind(node, options, cache);
    }

    /** Tells whether the output of a stylesheet can depend on the classes that are used. One with only a reference cannot. */
    public static boolean maySearchForClasses(String css) {
        return css.contains("@import") || css.contains("@tailwind");
    }

    /** Tells whether a stylesheet, or a file of the project that it imports, imports Tailwind or has one of its directives. */
    public boolean isUsedBy(Path file, String css) {
        return Directives.needTailwind(file, css, options.get(Option.ENCODING));
    }

    /**
     * Compiles a stylesheet. Faults are in the result; nothing is thrown for them.
     *
     * @param file where the text stands; it need not exist
     * @param packageRoots folders laid out like node_modules, searched first
     * @param contentFiles the pages, scripts and templates in which to look for classes, besides {@code @source}
     * @param virtualFiles text that stands in for files
     */
    public Result compile(
            Path file,
            String css,
            List<Path> packageRoots,
            Collection<Path> contentFiles,
            Map<Path, String> virtualFiles) {
        Loader loader = new Loader(file, css, packageRoots, virtualFiles, options);
        ClassSources content = new ClassSources(options, contentFiles, virtualFiles, cache);
        try {
            NodeCall.Answers answers = (question, arguments) -> switch (question) {
                case "stylesheet" -> loader.stylesheet(Json.string(arguments.get(0)), Json.string(arguments.get(1)));
                case "module" -> loader.module(Json.string(arguments.get(0)), Json.string(arguments.get(1)));
                case "code" -> loader.code(Path.of(Json.string(arguments.get(0))), node);
                default -> content.candidates(arguments.get(0), Json.array(arguments.get(1)));
            };
            Loader.Reply reply = JsonRecords.read(
                    node.call(new NodeCall(
                            "/dev/biu/engine/tailwind/tailwind.js",
                            "compile",
                            List.of(loader.request(), group),
                            "Tailwind",
                            file,
                            answers)),
                    Loader.Reply.class);
            loader.note(reply);
            return reply.error().isPresent()
                    ? loader.result(
                            "", content, List.of(loader.explain(reply.error().get())))
                    : loader.result(reply.css(), content, List.of());
        } catch (BiuException e) {
            return loader.result("", content, e.diagnostics());
        }
    }
}
