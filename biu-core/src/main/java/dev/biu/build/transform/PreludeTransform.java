package dev.biu.build.transform;

import dev.biu.source.Project;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.source.text.SourceMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts the {@code additionalData} of a Vite config before Sass and Less. */
public record PreludeTransform(Project project, NodeCompilers compilers) implements Transform {

    @Override
    public boolean accepts(TransformInput input) {
        return !prelude(input).isEmpty();
    }

    @Override
    public TransformResult apply(TransformInput input) {
        String code = input.code().get();
        String whole = prelude(input) + "\n" + code;
        if (prelude(input).equals("[function]")) {
            TransformResult made = compilers.run(
                    "additionalData", "compilers.additionalData", input, Map.of("language", input.language()));
            if (!made.diagnostics().isEmpty() || !made.code().contains(code)) {
                return made;
            }
            whole = made.code();
        }
        List<Edit> edits = List.of(Edit.insert(0, whole.substring(0, whole.lastIndexOf(code))));
        SourceMap map =
                SourceMap.identity(input.file().toUri().toString(), code).after(Edited.of(code, edits));
        return new TransformResult(
                input.language(),
                whole,
                map.toJson(),
                List.of(),
                new TransformResult.Dependencies(Set.of(), Set.of(), Set.of(), List.of()),
                List.of());
    }

    private String prelude(TransformInput input) {
        return project.settings().preprocessor(input.language()).get("additionalData") instanceof String text
                ? text
                : "";
    }
}
