package dev.biu.bundle.script;

import dev.biu.api.Location;
import dev.biu.bundle.script.rewrite.ModelConstants;
import dev.biu.bundle.script.rewrite.Rewriter;
import dev.biu.bundle.transform.EmbeddedStyle;
import dev.biu.bundle.transform.Origins;
import dev.biu.bundle.transform.SvgrTransform;
import dev.biu.engine.esbuild.Flags;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Message;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.findings.Findings;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.source.text.Lines;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives esbuild what the transforms make of components and scripts, and the way to the styles inside them. */
record CompiledModules(Project project, Rewriter rewriter, Flags flags) {
    static final String RESOLVE_FILTER = "^\\./.*" + EmbeddedStyle.ENDING;

    List<String> loadFilters() {
        return rewriter.transforms().scriptEndings().stream()
                .map(ending -> Job.literal(ending) + "$")
                .toList();
    }

    Optional<Plugin.Resolution> resolve(Plugin.Import request) {
        String path = request.path();
        if (!path.startsWith("./") || path.contains("?") || !FileTypes.isStyle(SitePaths.extension(path))) {
            return Optional.empty();
        }
        return Optional.of(Path.of(request.directory()).resolve(path).normalize())
                .filter(file -> EmbeddedStyle.of(file).isPresent())
                .map(Plugin.Resolution::file);
    }

    Optional<Plugin.Source> load(Path file, Plugin.Module module, Findings findings) {
        Path directory = project.layout().directoryOf(file);
        if (SitePaths.extension(file).equals("svg") && module.suffix().matches("\\?(.*&)?react(&.*)?")) {
            return rewriter.transforms()
                    .script(file, SvgrTransform.LANGUAGE, findings)
                    .map(result -> new Plugin.Source(result.code(), result.language(), directory));
        }
        if (!module.type().isEmpty()) {
            return Optional.empty();
        }
        return rewriter.compiled(file, findings).map(result -> {
            Code code = new Code(
                    result.code(), flags.sourceMaps() ? result.parsedMap().orElse(null) : null);
            List<Edit> edits =
                    new ArrayList<>(rewriter.bundled(file, findings).edited().edits());
            edits.addAll(ModelConstants.edits(result.code(), result.language().endsWith("x")));
            return new Plugin.Source(code.edit(edits).withInlineMap(), result.language(), directory);
        });
    }

    /** Returns a message of esbuild's at the user's own text, if it is about what a transform made. */
    Message traced(Message message) {
        Location place = message.diagnostic().location();
        if (place == null || place.line() == 0) {
            return message;
        }
        Findings unused = new Findings();
        return unused.diagnostics()
                .attempt(() -> rewriter.compiled(place.file(), unused))
                .flatMap(compiled -> compiled)
                .map(result -> {
                    Edited edited = rewriter.bundled(place.file(), unused).edited();
                    int offset = new Lines(edited.text()).start(place.line() - 1) + place.column() - 1;
                    Location generated = Location.at(place.file(), edited.original(), edited.originalOffset(offset));
                    return new Message(
                            message.id(),
                            message.diagnostic().at(Origins.trace(generated, result.parsedMap(), project.tree())));
                })
                .orElse(message);
    }
}
