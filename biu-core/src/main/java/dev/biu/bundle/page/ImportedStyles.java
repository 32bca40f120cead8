package dev.biu.bundle.page;

import dev.biu.bundle.link.Ref;
import dev.biu.bundle.link.Role;
import dev.biu.bundle.script.Scripts;
import dev.biu.bundle.style.Styles;
import dev.biu.syntax.html.Token;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Works out the stylesheets that a page needs for the styles that its scripts import. */
public final class ImportedStyles {

    private ImportedStyles() {}

    /** @param tag the script tag that needs it */
    public record Sheet(Ref ref, Token tag) {}

    /** A file that the page already has is left out, since a second copy would change the cascade. */
    public static List<Sheet> of(Page page, Scripts scripts, Styles styles) {
        Set<Path> present = new HashSet<>();
        for (Include include : page.includes()) {
            Token tag = include.tag();
            boolean always = !include.inert() && !tag.has("media") && !tag.has("disabled") && !tag.hasRel("alternate");
            if (include.isStylesheet() && always && include.link().target().role() == Role.STYLESHEET) {
                present.add(include.link().target().file());
            }
        }
        List<Sheet> sheets = new ArrayList<>();
        for (Page.Run run : page.runs()) {
            List<Path> files = styles.withComposed(scripts.stylesOf(run.script())).stream()
                    .filter(file -> !present.contains(file))
                    .toList();
            if (!files.isEmpty()) {
                sheets.add(new Sheet(styles.importedBy(run.script().file(), files), run.tag()));
            }
            // In a template, any tag may be in a branch that is not taken.
            if (!page.source().isTemplate()) {
                present.addAll(files);
            }
        }
        return sheets;
    }
}
