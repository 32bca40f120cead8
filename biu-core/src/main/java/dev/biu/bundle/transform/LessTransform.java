package dev.biu.bundle.transform;

import java.util.Map;
import java.util.Optional;

/** Less. */
public record LessTransform(NodeCompilers compilers) implements Transform {

    @Override
    public boolean accepts(TransformInput input) {
        return input.language().equals("less");
    }

    @Override
    public TransformResult apply(TransformInput input) {
        return compilers.runFrom("less", "Less", "less.compile", input, Map.of());
    }

    @Override
    public Optional<String> cacheKey() {
        return Optional.of("");
    }
}
