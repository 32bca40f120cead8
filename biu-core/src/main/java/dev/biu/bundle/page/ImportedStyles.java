package dev.biu.bundle.page;

import dev.biu.bundle.link.Placeholders;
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

    /**
     * @param tag the script tag that needs it
     * @param disabled whether it is only linked to tell lazy chunks that the page has its files
     */
    public record Sheet(Ref ref, Token tag, boolean disabled) {}

    /** Returns the stylesheets of each page, and takes out of lazy chunks what those pages have. */
    public static List<List<Sheet>> of(
            List<Page> pages, List<Ref> further, Scripts scripts, Styles styles, Placeholders placeholders) {
        RepeatedStyles repeated = new RepeatedStyles(scripts, styles, placeholders);
        List<List<Sheet>> all = new ArrayList<>();
        for (Page page : pages) {
            Set<Path> present = linkedBy(page);
            List<Sheet> sheets = of(page, present, scripts, styles);
            repeated.addPage(page.runs(), present, sheets::add);
            all.add(sheets);
        }
        repeated.remove(further);
        return all;
    }

    private static Set<Path> linkedBy(Page page) {
        Set<Path> present = new HashSet<>();
        for (Include include : page.includes()) {
            Token tag = include.tag();
            boolean always = !include.inert() && !tag.has("media") && !tag.has("disabled") && !tag.hasRel("alternate");
            if (include.isStylesheet() && always && include.link().target().role() == Role.STYLESHEET) {
                present.add(include.link().target().file());
            }
        }
        return present;
    }

    /** A file that the page already has is left out, since a second copy would change the cascade. */
    private static List<Sheet> of(Page page, Set<Path> present, Scripts scripts, Styles styles) {
        List<Sheet> sheets = new ArrayList<>();
        for (Page.Run run : page.runs()) {
            List<Path> files = styles.withComposed(scripts.stylesOf(run.script())).stream()
                    .filter(file -> !present.contains(file))
                    .toList();
            if (!files.isEmpty()) {
                sheets.add(new Sheet(styles.importedBy(run.script().file(), files), run.tag(), false));
            }
            // In a template, any tag may be in a branch that is not taken.
            if (!page.source().isTemplate()) {
                present.addAll(files);
            }
        }
        return sheets;
    }
}
