package dev.biu.bundle.transform;

import dev.biu.api.Option;
import dev.biu.engine.sass.SassCompiler;
import dev.biu.engine.sass.SassRequest;
import dev.biu.engine.sass.SassResult;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SourceFile;
import dev.biu.source.Url;
import dev.biu.syntax.css.CssUrl;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * SCSS and indented Sass.
 *
 * @param maps false to make a source map only where URLs need one, which saves a third of the time
 */
public record SassTransform(Project project, SassCompiler sass, boolean maps) implements Transform {

    public SassTransform(Project project, SassCompiler sass) {
        this(project, sass, true);
    }

    @Override
    public boolean accepts(TransformInput input) {
        return input.language().equals("scss") || input.language().equals("sass");
    }

    @Override
    public TransformResult apply(TransformInput input) {
        Map<Path, String> texts = new HashMap<>(project.tree().virtualFiles());
        if (input.generated()) {
            texts.put(input.file(), input.code().get());
        }
        Function<Boolean, SassResult> compile = withMap -> sass.compile(new SassRequest(
                input.file(),
                project.packages().roots(),
                texts,
                withMap,
                project.options().get(Option.SOURCE_MAPS)));
        SassResult result = compile.apply(maps);
        // Only the map tells from which partial a URL leads.
        if (!maps
                && CssUrl.findAll(result.css()).stream()
                        .anyMatch(url -> Url.local(url.value()).isPresent())) {
            result = compile.apply(true);
        }
        return new TransformResult(
                "css",
                result.css(),
                result.sourceMap(),
                List.of(),
                new TransformResult.Dependencies(result.loaded(), Set.of(), result.packages(), result.missing()),
                result.diagnostics());
    }

    /** A new partial can take the place of one that was found further on. */
    @Override
    public Optional<String> cacheKey() {
        if (!maps) {
            return Optional.empty();
        }
        StringBuilder stylesheets = new StringBuilder();
        for (SourceFile file : project.tree().sources()) {
            if (FileTypes.isStyle(file.extension())) {
                stylesheets
                        .append('\n')
                        .append(file.isLinked() ? project.layout().name(file.real()) : file.path());
            }
        }
        return Optional.of(stylesheets.toString());
    }
}
