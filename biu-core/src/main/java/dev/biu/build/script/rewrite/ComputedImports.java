package dev.biu.build.script.rewrite;

import dev.biu.build.link.Placeholders;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.text.Edit;
import dev.biu.syntax.js.Tokens;
import dev.biu.syntax.js.Tokens.Kind;
import java.util.List;

/**
 * Handles {@code import()} of a path that is put together at run time. esbuild bundles every match of a relative
 * pattern that ends in an extension; any other such import is left to the browser.
 */
record ComputedImports(Project project, Placeholders placeholders, Snippet snippet, Tokens tokens) {

    /** Tells whether a token starts such an import. */
    boolean startsAt(int index) {
        boolean isLiteral = tokens.isString(index + 2) && (tokens.is(index + 3, ")") || tokens.is(index + 3, ","));
        return tokens.isKeyword(index, "import")
                && tokens.is(index + 1, "(")
                && !isLiteral
                && !tokens.is(index + 2, ")");
    }

    /** Returns the index of the comma or parenthesis that ends the path. */
    int end(int start) {
        int end = start + 2;
        while (end < tokens.size()
                && tokens.depth(end) > tokens.depth(start)
                && !(tokens.depth(end) == tokens.depth(start) + 1 && tokens.is(end, ","))) {
            end++;
        }
        return Math.min(end, tokens.size() - 1);
    }

    boolean isPattern(int start) {
        int last = end(start) - 1;
        if (!isRelative(start) || !(tokens.isString(last) || tokens.kind(last) == Kind.TEMPLATE_TAIL)) {
            return false;
        }
        String extension = SitePaths.extension(tokens.value(last));
        return project.types().isScript(extension) || project.types().isLoadable(extension);
    }

    /** Hides the path from esbuild. A relative one must still lead from the folder in which it was written. */
    List<Edit> leaveToBrowser(int start) {
        if (!isRelative(start)
                && !(startsWithText(start) && tokens.value(start + 2).startsWith("/"))) {
            return List.of();
        }
        String base = snippet.folderUrl(project.layout(), placeholders).orElse("./");

        return List.of(
                Edit.insert(tokens.start(start + 2), "String(new URL("),
                Edit.insert(tokens.start(end(start)), ", new URL(\"" + base + "\", import.meta.url)))"));
    }

    private boolean startsWithText(int start) {
        return tokens.isString(start + 2) || tokens.kind(start + 2) == Kind.TEMPLATE_HEAD;
    }

    private boolean isRelative(int start) {
        return startsWithText(start) && tokens.value(start + 2).startsWith(".");
    }
}
