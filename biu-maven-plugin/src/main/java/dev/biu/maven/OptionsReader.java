package dev.biu.maven;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.maven.execution.MavenSession;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluator;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.jspecify.annotations.Nullable;

/** Collects options from parameters. It sets only what the user set, and reports all bad values together. */
final class OptionsReader {

    private final ProjectLayout layout;
    private final ExpressionEvaluator evaluator;
    private final List<Diagnostic> errors = new ArrayList<>();
    private Options options;

    OptionsReader(Options defaults, ProjectLayout layout, ExpressionEvaluator evaluator) {
        this.options = defaults;
        this.layout = layout;
        this.evaluator = evaluator;
    }

    void read(BiuParameters given) {
        text(Option.BUILD_SCRIPT, given.buildScript);
        text(Option.BUILD_OUTPUT, given.buildOutput);
        list(Option.CHECK_SCRIPTS, given.checkScripts);
        text(Option.DEV_SCRIPT, given.devScript);
        map(Option.ENVIRONMENT_VARIABLES, given.environmentVariables);
        text(Option.NODE_VERSION, given.nodeVersion);
        text(Option.NODE_DOWNLOAD_ROOT, given.nodeDownloadRoot);
        text(Option.SOURCE_DIRECTORY, given.sourceDirectory);
        text(Option.STATIC_DIRECTORY, given.staticDirectory);
        text(Option.OUTPUT_DIRECTORY, given.outputDirectory);
        paths(Option.ALLOWED_DIRECTORIES, given.allowedDirectories);
        templateDirectories(given.templateDirectories);
        inPlace(given.inPlace);
        text(Option.ENCODING, given.encoding);
        list(Option.PAGES, given.pages);
        text(Option.EXCLUDED, given.excluded);
        list(Option.ASSET_EXTENSIONS, given.assetExtensions);
        text(Option.MINIFY, given.minify);
        text(Option.SOURCE_MAPS, given.sourceMaps);
        list(Option.TARGET, given.target);
        map(Option.DEFINE, given.define);
        list(Option.EXTERNAL, given.external);
        text(Option.SHARED_CHUNKS, given.sharedChunks);
        text(Option.SASS_ENGINE, given.sassEngine);
        text(Option.DEPENDS, given.depends);
        text(Option.VITE_CONFIG, given.viteConfig);
        text(Option.TYPE_CHECK, given.typeCheck);
        text(Option.FAIL_ON_WARNING, given.failOnWarning);
        list(Option.INLINE, given.inline);
        structure(Option.NAMING, given.naming, Structures::naming);
        text(Option.PUBLIC_PATH, given.publicPath);
        text(Option.HASH_QUERY, given.hashQuery);
        structure(Option.MINIFY_OPTIONS, given.minifyOptions, Structures::minifyOptions);
        list(Option.INCLUDE_EXTENSIONS, given.includeExtensions);
        list(Option.EXCLUDE_EXTENSIONS, given.excludeExtensions);
        map(Option.LOADERS, given.loaders);
        lines(Option.EXCLUDE_SELECTORS, given.excludeSelectors);
        list(Option.KEEP_ORIGINAL_PATHS, given.keepOriginalPaths);
        structure(Option.SOURCES, given.sources, Structures::sources);
        text(Option.DEFAULT_SOURCES, given.defaultSources);
        lines(Option.URL_FILTER, given.urlFilter);
        list(Option.ENTRIES, given.entries);
        structure(Option.GENERATED_PAGES, given.generatedPages, Structures::generatedPages);
        text(Option.INTEGRITY, given.integrity);
        list(Option.PRECOMPRESS, given.precompress);
        text(Option.WEBP, given.webp);
        text(Option.MANIFEST, given.manifest);
        text(Option.POST_BUILD, given.postBuild);
        text(Option.HOOKS, given.hooks);
        text(Option.CACHE_DIRECTORY, given.cacheDirectory);
        text(Option.BUILD_CACHE, given.buildCache);
        text(Option.ESBUILD_BINARY, given.esbuildBinary);
        text(Option.SASS_BINARY, given.sassBinary);
        text(Option.PORT, given.port);
        text(Option.HOST, given.host);
        routes(Option.PROXY, given.proxy);
        map(Option.HEADERS, given.headers);
        list(Option.ALLOWED_HOSTS, given.allowedHosts);
    }

    Options options() {
        if (!errors.isEmpty()) {
            throw new BiuException(errors, null);
        }
        return options;
    }

    private void text(Option<?> option, @Nullable String value) {
        if (value != null && !value.isBlank()) {
            change(option, () -> options.withText(option, value));
        }
    }

    private void list(Option<List<String>> option, @Nullable PlexusConfiguration xml) {
        textOrElements(option, xml, Setting::items);
    }

    /** For selectors and regexes, whose commas are their own. */
    private void lines(Option<List<String>> option, @Nullable PlexusConfiguration xml) {
        structure(option, xml, Setting::items);
    }

    private void paths(Option<List<Path>> option, @Nullable PlexusConfiguration xml) {
        textOrElements(
                option,
                xml,
                setting -> setting.items().stream().map(layout::resolve).toList());
    }

    private void map(Option<Map<String, String>> option, @Nullable PlexusConfiguration xml) {
        textOrElements(option, xml, Setting::pairs);
    }

    /** A path is no XML name, so an element may also hold {@code /path=URL}, or be named after one segment. */
    private void routes(Option<Map<String, String>> option, @Nullable PlexusConfiguration xml) {
        textOrElements(option, xml, setting -> {
            Map<String, String> routes = new HashMap<>();
            for (Setting route : setting.children()) {
                if (route.text().startsWith("/")) {
                    routes.putAll(options.withText(option, route.text()).get(option));
                } else {
                    new Setting(setting.path(), setting.name(), "", List.of(route))
                            .pairs()
                            .forEach((path, url) -> routes.put(path.startsWith("/") ? path : "/" + path, url));
                }
            }
            return routes;
        });
    }

    private <T> void structure(Option<T> option, @Nullable PlexusConfiguration xml, Function<Setting, T> read) {
        apply(option, xml, setting -> options.with(option, read.apply(setting)));
    }

    /** Its property is read here: if Maven filled it in, an empty element would look like an absent one. */
    private void templateDirectories(@Nullable PlexusConfiguration xml) {
        change(Option.TEMPLATE_DIRECTORIES, () -> {
            String name = Option.TEMPLATE_DIRECTORIES.name();
            Setting setting = xml == null
                    ? new Setting(name, name, Setting.evaluate("${biu." + name + "}", evaluator), List.of())
                    : Setting.of(xml, evaluator);
            return options.with(
                    Option.TEMPLATE_DIRECTORIES,
                    xml == null && setting.isEmpty()
                            ? layout.defaultTemplates()
                            : Structures.templateDirectories(setting, layout));
        });
    }

    private void inPlace(@Nullable PlexusConfiguration xml) {
        change(Option.IN_PLACE, () -> {
            List<String> named = xml == null
                    ? List.of()
                    : Setting.of(xml, evaluator).items().stream()
                            .flatMap(item -> PluginSettings.split(item).stream())
                            .toList();
            return options.with(Option.IN_PLACE, new InPlaceFolders(layout, session()).read(named, options));
        });
    }

    private MavenSession session() {
        try {
            return (MavenSession) evaluator.evaluate("${session}");
        } catch (ExpressionEvaluationException e) {
            throw new IllegalStateException("Every build has a session", e);
        }
    }

    private <T> void textOrElements(Option<T> option, @Nullable PlexusConfiguration xml, Function<Setting, T> read) {
        apply(
                option,
                xml,
                setting -> setting.children().isEmpty()
                        ? options.withText(option, setting.text().replaceAll(",?\\s*\\R\\s*", ","))
                        : options.with(option, read.apply(setting)));
    }

    private void apply(Option<?> option, @Nullable PlexusConfiguration xml, Function<Setting, Options> set) {
        if (xml != null) {
            change(option, () -> {
                Setting setting = Setting.of(xml, evaluator);
                return setting.isEmpty() ? options : set.apply(setting);
            });
        }
    }

    private void change(Option<?> option, Supplier<Options> changed) {
        try {
            options = changed.get();
        } catch (BiuException e) {
            errors.addAll(e.diagnostics());
        } catch (InvalidPathException e) {
            errors.add(Diagnostic.error("Invalid path for the parameter " + option.name() + ": " + e.getMessage()));
        }
    }
}
