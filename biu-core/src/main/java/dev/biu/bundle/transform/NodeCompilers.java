package dev.biu.bundle.transform;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Level;
import dev.biu.api.Location;
import dev.biu.api.Option;
import dev.biu.engine.javet.NodeCall;
import dev.biu.engine.javet.NodeRuntime;
import dev.biu.io.Json;
import dev.biu.io.JsonRecords;
import dev.biu.output.cache.ResultCache;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.text.Code;
import dev.biu.source.text.Lines;
import dev.biu.source.text.MapIndex;
import dev.biu.source.text.SourceMap;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Runs the compilers that are packages of the project, each through a script beside {@code compilers.js}, which
 * describes the request and the reply. It lives for one build.
 */
public final class NodeCompilers {
    private static final NodeCall.Answers NO_FURTHER = (question, arguments) -> Json.NULL;

    private final Project project;
    private final NodeRuntime node;
    private final ResultCache results;
    private final Map<Path, NodeRuntime.UserModule> configs = new ConcurrentHashMap<>();
    /** The files that Node.js had loaded, by the id that it gave that state. It sends each list once. */
    private final Map<String, Set<Path>> loaded = new ConcurrentHashMap<>();

    /** As in {@code protocol.d.ts}, with what {@code observed.js} adds. */
    private record Reply(
            Optional<String> language,
            List<Part> parts,
            List<Part> styles,
            List<Problem> problems,
            List<String> consulted,
            List<String> variables,
            String codeId,
            List<String> loaded,
            boolean unwatched) {}

    private record Part(String code, Optional<String> map, String language) {}

    private record Problem(
            String message,
            Optional<String> file,
            int line,
            Optional<Integer> column,
            boolean warning,
            Optional<String> remedy) {}

    public NodeCompilers(Project project, NodeRuntime node, ResultCache results) {
        this.results = results;
        this.project = project;
        this.node = node;
        node.expectChanges();
    }

    /** @param script the name of a script and of its function, as in {@code vue.style} */
    TransformResult run(
            String title, String script, TransformInput input, Map<String, Object> details, CompilerFiles files) {
        return run(title, script, input, details, files, NO_FURTHER);
    }

    /** @param compiler the package that the script loads */
    TransformResult runFrom(
            String compiler, String title, String script, TransformInput input, Map<String, Object> details) {
        return run(title, script, input, details, files(input).findAhead(compiler));
    }

    CompilerFiles files(TransformInput input) {
        return new CompilerFiles(project, input.file());
    }

    /** @param further answers the questions that only this script asks */
    TransformResult run(
            String title,
            String script,
            TransformInput input,
            Map<String, Object> details,
            CompilerFiles files,
            NodeCall.Answers further) {
        String code = input.code().get();
        Map<String, Object> request = new HashMap<>(details);
        request.put("file", input.file().toString());
        request.put("code", code);
        request.put("packages", files.foundAhead());
        request.put("knownCode", List.copyOf(loaded.keySet()));
        request.put(
                "generated",
                List.of(
                        project.layout().build().toString(),
                        project.layout().output().toString()));
        request.put("development", project.options().get(Option.DEVELOPMENT));
        NodeCall.Answers answers = (question, arguments) -> switch (question) {
            case "package" -> files.packageFolder(arguments);
            case "stylesheet" -> files.stylesheet(arguments);
            case "file" -> files.file(arguments);
            case "read" -> files.read(arguments);
            case "config" -> {
                Path file = Path.of(Json.string(arguments.get(0)));
                files.consult(Set.of(file));
                NodeRuntime.UserModule config = configs.computeIfAbsent(file, node::compileConfig);
                files.consult(config.compiled().inputs());
                yield config.toJson();
            }
            default -> further.answer(question, arguments);
        };
        try {
            Object reply = node.callOften(new NodeCall(
                    "/dev/biu/bundle/transform/observed.js",
                    "compile",
                    List.of(SitePaths.withoutExtension(script), script.substring(script.indexOf('.') + 1), request),
                    title,
                    EmbeddedStyle.holder(input.file()),
                    answers));
            return result(JsonRecords.read(reply, Reply.class), input, code, files);
        } catch (BiuException e) {
            return new TransformResult(input.language(), "", "", List.of(), files.dependencies(), e.diagnostics());
        }
    }

    private TransformResult result(Reply reply, TransformInput input, String code, CompilerFiles files) {
        results.dependOnVariables(reply.variables());
        files.consult(paths(reply.consulted()));
        files.ranOn(loaded.computeIfAbsent(reply.codeId(), id -> paths(reply.loaded())));
        if (reply.unwatched()) {
            results.keepNoMore();
        }
        List<Code> parts = reply.parts().stream().map(NodeCompilers::code).toList();
        Code whole = parts.isEmpty() ? Code.of(code) : parts.size() == 1 ? parts.get(0) : MapIndex.join(parts);
        List<TransformResult.Style> styles = reply.styles().stream()
                .map(style -> new TransformResult.Style(style.language(), style.code(), mapOf(code(style))))
                .toList();
        List<Diagnostic> problems = reply.problems().stream()
                .map(problem -> diagnostic(problem, input.file(), code))
                .filter(found -> found.isError() || !project.layout().isDependency(input.file()))
                .toList();
        String language = reply.language().orElse(input.language());
        return new TransformResult(language, whole.text(), mapOf(whole), styles, files.dependencies(), problems);
    }

    private static Set<Path> paths(List<String> list) {
        return list.stream().map(Path::of).collect(Collectors.toUnmodifiableSet());
    }

    /** Node.js and Java escape different characters in a URL, so the scripts give paths. */
    private static Code code(Part part) {
        return new Code(
                part.code(),
                part.map()
                        .map(map -> SourceMap.parse(map)
                                .withSources(source -> Path.of(source).toUri().toString()))
                        .orElse(null));
    }

    private static String mapOf(Code code) {
        SourceMap map = code.map();
        return map == null ? "" : map.toJson();
    }

    private Diagnostic diagnostic(Problem problem, Path input, String code) {
        Path file = problem.file().map(Path::of).orElse(input);
        Location place = Location.of(file);
        if (problem.line() > 0) {
            String text = file.equals(input) ? code : Origins.text(file, project.tree());
            place = Location.at(
                    file,
                    text,
                    new Lines(text).start(problem.line() - 1) + problem.column().orElse(1) - 1);
        }
        return new Diagnostic(
                problem.warning() ? Level.WARNING : Level.ERROR,
                problem.message(),
                place,
                problem.remedy().orElse(null));
    }
}
