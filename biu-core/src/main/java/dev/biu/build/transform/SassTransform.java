package dev.biu.build.transform;

import dev.biu.engine.sass.SassCompiler;
import dev.biu.engine.sass.SassRequest;
import dev.biu.engine.sass.SassResult;
import dev.biu.source.FileTypes;
import dev.biu.source.Project;
import dev.biu.source.SourceFile;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** SCSS and indented Sass. */
public record SassTransform(Project project, SassCompiler sass) implements Transform {
    @Override
    public boolean accepts(TransformInput input) {
        return input.language().equals("scss") || input.language().equals("sass");
    }

    @Override
    public TransformResult apply(TransformInput input) {
        SassResult result = sass.compile(new SassRequest(
                input.file(), project.packages().roots(), project.tree().virtualFiles()));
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
        StringBuilder stylesheets = new StringBuilder();
        for (SourceFile file : project.tree().sources()) {
            if (FileTypes.isStyle(file.extension())) {
                stylesheets.append('\n').append(file.real());
            }
        }
        return Optional.of(stylesheets.toString());
    }
}
