package dev.biu.syntax;

import dev.biu.source.text.Code;
import dev.biu.source.text.Excerpts;
import dev.biu.source.text.MapIndex;
import dev.biu.source.text.SourceMap;
import java.util.Optional;

/**
 * A script or stylesheet without its comments and white space.
 *
 * @param text the input itself if there is a refusal
 * @param excerpts where the text came from, unless there is a refusal
 */
public record Compacted(String text, Optional<Refusal> refusal, Optional<Excerpts> excerpts) {

    /**
     * Why a file stays as it is.
     *
     * @param reason reads after "since", as in "it does not parse"
     * @param offset where in the input that showed
     */
    public record Refusal(Kind kind, String reason, int offset) {

        public enum Kind {
            MINIFIED,
            SERVER_SYNTAX,
            SYNTAX_ERROR,
            /** It may be valid, but its tokens are not certain. */
            DOUBT
        }
    }

    public static Compacted of(Excerpts excerpts) {
        return new Compacted(excerpts.text(), Optional.empty(), Optional.of(excerpts));
    }

    public static Compacted refused(String input, Refusal refusal) {
        return new Compacted(input, Optional.of(refusal), Optional.empty());
    }

    public boolean isRefusedAs(Refusal.Kind kind) {
        return refusal.isPresent() && refusal.get().kind() == kind;
    }

    /** Returns the text with a map that continues that of the input. */
    public Code applyTo(Code input) {
        SourceMap earlier = input.map();
        return earlier == null
                ? Code.of(text)
                : map("").map(own -> new Code(text, new MapIndex(earlier).continuing(own, source -> true)))
                        .orElse(input);
    }

    /** Computes the map from the text to the input, unless there is a refusal. */
    public Optional<SourceMap> map(String sourceName) {
        return excerpts.map(made -> made.map(sourceName));
    }

    /** Returns {@link #map} as JSON. */
    public Optional<String> sourceMap(String sourceName) {
        return map(sourceName).map(SourceMap::toJson);
    }
}
