package dev.biu.bundle.page;

import dev.biu.bundle.link.Ref;
import dev.biu.source.text.Edit;
import dev.biu.source.text.Span;
import dev.biu.syntax.html.Token;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;

/**
 * A page whose references are known.
 *
 * @param edits those that do not depend on what the scripts and styles compile to
 * @param includes the tags that load a script or a stylesheet
 * @param targets everything that it refers to
 * @param runs the scripts that it runs or may run, each with the tag that names it, in order
 * @param mapped the names in its import map
 * @param mappedFiles the scripts in the folders that its import map names
 * @param kept the files to which its URLs that stay as written may lead
 * @param importMaps where the text of its import maps is
 * @param inlineModules the text of its inline modules that must be bundled
 */
public record Page(
        PageSource source,
        List<Edit> edits,
        List<Include> includes,
        Set<Ref> targets,
        List<Run> runs,
        Set<String> mapped,
        Set<Path> mappedFiles,
        List<Path> kept,
        List<Span> importMaps,
        Map<Ref, String> inlineModules,
        OptionalInt headEnd) {

    /** @param imported whether code in the page imports the script, as opposed to the tag loading it */
    public record Run(Ref script, Token tag, boolean imported) {}

    /** Returns where the head ends, if the page has tags that show it. */
    static OptionalInt headEnd(List<Token> tokens) {
        return tokens.stream()
                .filter(token -> token.name().equals(token.kind() == Token.Kind.END ? "head" : "body"))
                .mapToInt(Token::start)
                .findFirst();
    }
}
