package dev.biu.source.text;

import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** Generated text and, when source maps are on, its map. */
public record Code(String text, @Nullable SourceMap map) {

    public static Code of(String text) {
        return new Code(text, null);
    }

    public Code edit(Collection<Edit> edits) {
        Edited edited = Edited.of(text, edits);
        boolean moves = edited.edits().stream().anyMatch(edit -> edit.growth() != 0);
        return new Code(edited.text(), map != null && moves ? map.after(edited) : map);
    }

    /** Returns the text in the form in which esbuild reads it together with its map. */
    public String withInlineMap() {
        return map == null ? text : text + map.asComment();
    }
}
