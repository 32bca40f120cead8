package dev.biu.syntax.html;

import dev.biu.source.text.Edit;
import dev.biu.source.text.Edited;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.parser.Parser;

/** An attribute value with its character references decoded, and the way back to what is written. */
public record Decoded(String text, Edited references) {

    private static final Pattern REFERENCE = Pattern.compile("&#?[a-zA-Z0-9]+;");

    static Decoded of(String raw) {
        List<Edit> edits = new ArrayList<>();
        if (raw.indexOf('&') >= 0) {
            for (Matcher match = REFERENCE.matcher(raw); match.find(); ) {
                String written = match.group();
                // The common one is spared loading jsoup's table of entities.
                String meant = written.equals("&amp;") ? "&" : Parser.unescapeEntities(written, true);
                edits.add(new Edit(match.start(), match.end(), meant));
            }
        }
        Edited references = new Edited(raw, edits);
        return new Decoded(references.text(), references);
    }

    public int rawOffset(int offset) {
        return references.originalOffset(offset);
    }

    /** Escapes text for a quoted attribute value. */
    public static String escape(String text) {
        return text.replace("&", "&amp;").replace("\"", "&quot;").replace("<", "&lt;");
    }
}
