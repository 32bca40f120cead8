package dev.biu.inplace;

import dev.biu.api.Diagnostic;
import dev.biu.api.MinifyOptions;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.engine.esbuild.Flags;
import java.util.List;
import java.util.stream.Stream;

/** Finds the parameters that can have no effect in a module whose files all stay in place. */
final class IdleOptions {
    private static final List<Option<?>> FOR_A_SITE = List.of(
            Option.PAGES,
            Option.INLINE,
            Option.NAMING,
            Option.PUBLIC_PATH,
            Option.HASH_QUERY,
            Option.KEEP_ORIGINAL_PATHS,
            Option.SOURCES,
            Option.DEFAULT_SOURCES,
            Option.MANIFEST,
            Option.POST_BUILD);
    private static final List<Option<?>> FOR_COMPILERS = List.of(
            Option.TARGET,
            Option.DEFINE,
            Option.EXTERNAL,
            Option.SHARED_CHUNKS,
            Option.SASS_ENGINE,
            Option.TYPE_CHECK,
            Option.LOADERS,
            Option.HOOKS);

    private IdleOptions() {}

    static List<Diagnostic> warnings(Options options, boolean compiles) {
        boolean usesTarget = Flags.minifies(options, MinifyOptions.Step.CLASSIC);
        return Stream.concat(FOR_A_SITE.stream(), compiles ? Stream.empty() : FOR_COMPILERS.stream())
                .filter(option -> options.isSet(option) && !(usesTarget && option.equals(Option.TARGET)))
                .filter(option -> !options.get(option)
                        .equals(Options.of(options.projectDirectory()).get(option)))
                .map(option -> Diagnostic.warning("The parameter " + option.name() + " has no effect here: "
                                + (FOR_A_SITE.contains(option)
                                        ? "this module has no site to bundle."
                                        : "no page names a source to compile."))
                        .withRemedy("Remove it, or set it only for the modules that need it."))
                .toList();
    }
}
