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

    Options options() {
        if (!errors.isEmpty()) {
            throw new BiuException(errors, null);
        }
        return options;
    }

    void text(Option<?> option, @Nullable String value) {
        if (value != null && !value.isBlank()) {
            change(option, () -> options.withText(option, value));
        }
    }

    void list(Option<List<String>> option, @Nullable PlexusConfiguration xml) {
        textOrElements(option, xml, Setting::items);
    }

    /** For selectors and regexes, whose commas are their own. */
    void lines(Option<List<String>> option, @Nullable PlexusConfiguration xml) {
        structure(option, xml, Setting::items);
    }

    void paths(Option<List<Path>> option, @Nullable PlexusConfiguration xml) {
        textOrElements(
                option,
                xml,
                setting -> setting.items().stream().map(layout::resolve).toList());
    }

    void map(Option<Map<String, String>> option, @Nullable PlexusConfiguration xml) {
        textOrElements(option, xml, Setting::pairs);
    }

    /** A path is no XML name, so an element may also hold {@code /path=URL}, or be named after one segment. */
    void routes(Option<Map<String, String>> option, @Nullable PlexusConfiguration xml) {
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

    <T> void structure(Option<T> option, @Nullable PlexusConfiguration xml, Function<Setting, T> read) {
        apply(option, xml, setting -> options.with(option, read.apply(setting)));
    }

    /** Its property is read here: if Maven filled it in, an empty element would look like an absent one. */
    void templateDirectories(@Nullable PlexusConfiguration xml) {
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

    void inPlace(@Nullable PlexusConfiguration xml) {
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
