package dev.biu.build.script;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.build.script.rewrite.Rewriter;
import dev.biu.build.transform.SuppliedStyle;
import dev.biu.engine.esbuild.Job;
import dev.biu.engine.esbuild.Plugin;
import dev.biu.source.FileTypes;
import dev.biu.source.Memo;
import dev.biu.source.Project;
import dev.biu.source.SitePaths;
import dev.biu.source.SourceFile;
import dev.biu.source.findings.Findings;
import dev.biu.source.settings.ModulePlugins;
import dev.biu.source.settings.ModulePlugins.Phase;
import dev.biu.source.text.Code;
import dev.biu.source.text.Edit;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Loads what only a project's Vite plugins can make a module of: a name that is no file, a file with a query of theirs,
 * a kind of file that biu does not know. Ordinary scripts and components reach them through the transforms.
 */
record PluginModules(Project project, Rewriter rewriter, Memo memo) {

    private static final String MARK = "plugin/";
    /** Vite has no idea of these either, so plugins expect their text. */
    private static final Set<String> DATA = Set.of("csv", "tsv", "xml", "json");

    /** Returns where an import leads that a plugin resolved to no file. */
    Plugin.Resolution resolution(String id) {
        // Where no plugin can load anything, a stylesheet would stay empty. As a module, it is reported.
        return plugins().isPresent() && FileTypes.isStyle(SitePaths.extension(id.split("\\?", 2)[0]))
                ? Plugin.Resolution.file(SuppliedStyle.fileOf(id, project.layout()))
                : Plugin.Resolution.virtual(nameOf(id));
    }

    /** Returns a name for esbuild that is the same on any machine, and that any file system would take. */
    private String nameOf(String id) {
        String portable = ModulePlugins.portable(id, project.layout().project());
        return MARK + URLEncoder.encode(portable, StandardCharsets.UTF_8).replace("*", "%2A");
    }

    /** Returns what plugins call the module that has a name, or a path, in esbuild. */
    String idOf(String name) {
        return isSupplied(name)
                ? ModulePlugins.placed(
                        URLDecoder.decode(name.substring(MARK.length()), StandardCharsets.UTF_8),
                        project.layout().project())
                : name.replace('\\', '/');
    }

    List<String> loadFilters() {
        return plugins().isEmpty()
                ? List.of()
                : project.tree().sources().stream()
                        .map(SourceFile::extension)
                        .filter(extension -> !extension.isEmpty() && !isCompiledByBiu(extension))
                        .distinct()
                        .sorted()
                        .map(extension -> "\\.(?i)" + Job.literal(extension) + "$")
                        .toList();
    }

    Optional<Plugin.Source> load(Plugin.Module module, Findings findings) {
        return project.settings().modules().isEmpty()
                ? Optional.empty()
                : memo.get(module, findings, own -> compute(module, own));
    }

    private Optional<Plugin.Source> compute(Plugin.Module module, Findings findings) {
        if (module.namespace().equals(Plugin.VIRTUAL)) {
            return isSupplied(module.path()) ? Optional.of(virtual(idOf(module.path()), findings)) : Optional.empty();
        }
        // The file of an inline script is its page, which is no module.
        if (plugins().isEmpty() || !module.type().isEmpty() || module.suffix().matches("\\?inline-\\d+")) {
            return Optional.empty();
        }
        Path file = Path.of(module.path());
        String extension = SitePaths.extension(file);
        boolean hasQuery = module.suffix().matches("\\?(?!\\?).+");
        if (!hasQuery && (isCompiledByBiu(extension) || project.layout().isDependency(file))) {
            return Optional.empty();
        }
        findings.reads().add(file);
        Optional<String> text = project.types().isAsset(extension) && !DATA.contains(extension)
                ? Optional.empty()
                : Optional.of(project.tree().read(file, findings).text());
        boolean isJson = extension.equals("json");
        String language = project.types().isScript(extension) ? extension : "js";
        return plugins()
                .get()
                .transform(
                        ModulePlugins.idOf(file) + module.suffix(),
                        text,
                        language,
                        isJson ? Phase.BEFORE : Phase.BOTH,
                        findings)
                .map(changed -> isJson && changed.code().stripLeading().matches("(?s)[\\[{].*")
                        ? new Plugin.Source(
                                changed.code(), "json", project.layout().directoryOf(file))
                        : source(file, text.orElse(""), changed, findings));
    }

    private Plugin.Source virtual(String id, Findings findings) {
        String extension = SitePaths.extension(id.split("\\?", 2)[0]);
        if (project.types().isComponent(extension)) {
            throw new BiuException(Diagnostic.error("A Vite plugin supplies " + id.replace("\0", "")
                            + ", but biu takes only scripts and stylesheets from plugins.")
                    .withRemedy("Have the plugin, or its own command, write the file, and import that."));
        }
        String language = project.types().isScript(extension) ? extension : "js";
        ModulePlugins.Changed loaded = plugins()
                .flatMap(running -> running.transform(id, Optional.empty(), language, Phase.BOTH, findings))
                .orElseThrow(() -> new BiuException(ModulePlugins.notLoaded(id)));
        return source(project.layout().source().resolve("virtual-module"), "", loaded, findings);
    }

    private Plugin.Source source(Path file, String original, ModulePlugins.Changed changed, Findings findings) {
        String loader = project.types().loader(changed.language());
        boolean maps = project.options().get(Option.SOURCE_MAPS) && !original.isEmpty();
        Code code = new Code(changed.code(), maps ? changed.mapTo(file, original) : null);
        List<Edit> edits = rewriter.generated(file, changed.code(), loader, findings)
                .edited()
                .edits();
        return new Plugin.Source(
                code.edit(edits).withInlineMap(), loader, project.layout().directoryOf(file));
    }

    /** The names of imports with one of biu's own queries have a question mark. */
    static boolean isSupplied(String name) {
        return name.startsWith(MARK) && !name.contains("?");
    }

    private boolean isCompiledByBiu(String extension) {
        return project.types().isScript(extension)
                || project.types().isComponent(extension)
                || FileTypes.isStyle(extension);
    }

    private Optional<ModulePlugins> plugins() {
        return project.settings().moduleChangers();
    }
}
