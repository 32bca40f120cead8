package dev.biu.build.script;

import dev.biu.packages.project.NodeModules;
import dev.biu.source.Project;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the default import of a CommonJS module is. In a package of the type "module", esbuild and Vite 8 do as Node.js
 * does, and give all of {@code module.exports}. Older versions of Vite give its {@code default} if it says that it was
 * compiled from an ES module, and their projects count on that. esbuild has no option for it, so its helper is edited.
 */
final class DefaultImports {
    /** The helper stands before all modules. A package may have a copy further on, which is its own business. */
    private static final int HELPER_REACH = 3000;

    private static final Pattern CONDITION =
            Pattern.compile("(?<![\\w$])[\\w$]++\\s*\\|\\|\\s*!([\\w$]++)\\s*\\|\\|\\s*!\\1\\.__esModule");

    private DefaultImports() {}

    static Code asBeforeVite8(Code bundle, Project project) {
        boolean isOlder = project.layout().madeForAnotherTool()
                && NodeModules.find(project.settings().root(), "vite")
                        .map(vite ->
                                NodeModules.manifest(vite, "vite").version().matches("[0-7]\\..*"))
                        .orElse(true);
        if (!isOlder) {
            return bundle;
        }
        Matcher found = CONDITION
                .matcher(bundle.text())
                .region(0, Math.min(HELPER_REACH, bundle.text().length()));
        return found.find()
                ? bundle.edit(List.of(new Edit(
                        found.start(),
                        found.end(),
                        "!M||!M.__esModule||!(\"default\"in M)"
                                .replaceAll("M\\b", Matcher.quoteReplacement(found.group(1))))))
                : bundle;
    }
}
