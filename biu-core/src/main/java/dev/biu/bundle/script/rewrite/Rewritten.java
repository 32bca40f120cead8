package dev.biu.bundle.script.rewrite;

import dev.biu.bundle.link.Ref;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import dev.biu.syntax.js.Outline;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A script with placeholders for its references.
 *
 * @param links what the placeholders stand for
 * @param reencoded whether esbuild would misread the file's bytes
 */
public record Rewritten(Edited edited, Outline outline, List<Ref> links, boolean reencoded) {

    private static final Pattern ROOT_THIS =
            Pattern.compile("this\\s*(?:\\|\\||\\?\\?)|typeof this\\b|}\\)?\\(this\\b");

    /** Also one that only looks at {@code this}, as in {@code this || window}: esbuild would give it an object there. */
    public boolean isUmd() {
        String text = edited.original();
        return !outline.isModule()
                && (!outline.commonJsChecks().isEmpty()
                        || (!text.contains("exports")
                                && !text.contains("require(")
                                && ROOT_THIS.matcher(text).find()));
    }

    /** Tells whether it runs in a worklet, which has neither {@code self} nor {@code URL}. */
    public static boolean isWorklet(String script) {
        return script.contains("registerProcessor(") || script.contains("registerPaint(");
    }

    /** Tells whether it has an {@code import()}, of its own or from an edit. One in a comment does not count. */
    public boolean importsLazily() {
        for (Edit edit : edited.edits()) {
            if (edit.replacement().contains("import(")) {
                return true;
            }
        }
        return outline.callsImport();
    }

    /** Returns a UMD library as a browser runs it in a module: it finds no CommonJS, and sets its global. */
    public Edited withoutCommonJs() {
        List<Edit> edits = new ArrayList<>(edited.edits());
        outline.commonJsChecks().forEach(name -> edits.add(new Edit(name.start(), name.end(), "void 0")));
        edits.add(Edit.insert(edited.original().length(), "\nexport {}"));
        return Edited.of(edited.original(), edits);
    }

    /** Tells whether esbuild must get this text instead of reading the file. */
    public boolean differsFromFile() {
        return reencoded || !edited.edits().isEmpty();
    }
}
