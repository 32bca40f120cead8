package dev.biu.cli;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.api.Options;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command line. Each simple {@link Option} is a flag, so both front ends have one definition of it. */
final class Arguments {

    private static final String MODES = "auto|confirm|json|frozen|none|.+\\.(json|txt)";

    private final Path directory;
    private final CommandSpec spec = CommandSpec.create().name("biu");
    private final Map<String, Option<?>> flags = new LinkedHashMap<>();
    private final CommandLine commandLine;
    private final ParseResult parsed;

    /** Throws {@link ParameterException} on wrong usage. */
    Arguments(Path directory, String... words) {
        this.directory = directory;
        defineCommands();
        Options defaults = Options.of(directory);
        for (Option<?> option : Option.all()) {
            // The folders are arguments, and only a Java package has a use for WebP copies.
            if (option.isSimple()
                    && !List.of(Option.SOURCE_DIRECTORY, Option.OUTPUT_DIRECTORY, Option.WEBP)
                            .contains(option)) {
                define(option, defaults.get(option));
            }
        }
        commandLine = new CommandLine(spec).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
        try {
            parsed = commandLine.parseArgs(words);
        } catch (CommandLine.UnmatchedArgumentException e) {
            String hint = e.getSuggestions().isEmpty() ? "" : "\n  Similar: " + String.join(", ", e.getSuggestions());
            throw new ParameterException(commandLine, e.getMessage() + hint, e);
        }
        if (Stream.of(
                                has("--watch") || has("--serve"),
                                has("--build"),
                                has("--check"),
                                has("--record-deps"),
                                has("--go-offline"))
                        .filter(chosen -> chosen)
                        .count()
                > 1) {
            throw new ParameterException(
                    commandLine, "Choose one of --watch or --serve, --build, --check, --record-deps and --go-offline.");
        }
    }

    static String flagOf(Option<?> option) {
        return option == Option.STATIC_DIRECTORY
                ? "--static"
                : "--" + option.name().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    }

    boolean has(String flag) {
        return parsed.hasMatchedOption(flag);
    }

    String help() {
        return commandLine.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }

    Path outfile() {
        try {
            return directory.resolve(parsed.matchedOptionValue("--build", "")).normalize();
        } catch (InvalidPathException e) {
            throw new BiuException(Diagnostic.error("The file for --build is no valid path."), e);
        }
    }

    /** Returns what the user set. Throws {@link BiuException} for a value that is not allowed. */
    Options options() {
        Options options = Options.of(directory);
        if (parsed.hasMatchedPositional(0)) {
            options = options.withText(Option.SOURCE_DIRECTORY, parsed.matchedPositionalValue(0, ""));
        }
        if (parsed.hasMatchedPositional(1)) {
            options = options.withText(Option.OUTPUT_DIRECTORY, parsed.matchedPositionalValue(1, ""));
        }
        for (OptionSpec matched : parsed.matchedOptions()) {
            String flag = matched.longestName();
            Option<?> option = flags.get(flag);
            if (option != null) {
                options = options.withText(option, flag.startsWith("--no-") ? "false" : text(matched));
            } else if (flag.equals("--serve") && !text(matched).isEmpty()) {
                options = options.withText(Option.PORT, text(matched));
            }
        }
        return options;
    }

    private static String text(OptionSpec matched) {
        Object value = matched.getValue();
        return value instanceof String[] repeated ? String.join(",", repeated) : String.valueOf(value);
    }

    private void defineCommands() {
        spec.usageMessage()
                .width(110)
                .longOptionsMaxWidth(34)
                .sortOptions(false)
                .customSynopsis(
                        "biu [src-dir] [out-dir] [--watch] [--static dir] [--serve [port]] [--depends[=mode]]",
                        "           [--post-build file] [--build [outfile]] [-v|--version] [-h|--help] [options]")
                .description("Bundles HTML, TypeScript and Sass into a minified, content-hashed site.")
                .footer("", "Exit code: 0 on success, 1 on a failed build, 2 on wrong usage.");
        positional("0", "src-dir", "Where pages and their files live. Default: ./src.");
        positional("1", "out-dir", "Where the site goes. Default: ./dist.");
        toggle("Build again whenever a file changes.", "--watch");
        spec.addOption(optionalValue("--serve", "port", "", word -> word.matches("\\d+"))
                .description("Watch, and serve the site with live reload. Default port: 3000.")
                .build());
        spec.addOption(optionalValue("--build", "outfile", "biu", word -> true)
                .description("Make a standalone biu that needs no Java. Default: ./biu.")
                .build());
        toggle("Run the scripts that --check-scripts names, without building.", "--check");
        toggle("Record the packages that the sources import, without building.", "--record-deps");
        toggle("Fetch the engines and packages that an offline build needs.", "--go-offline");
        toggle("Use no network.", "-o", "--offline");
        toggle("Show the debug log.", "--verbose");
        toggle("Print the version.", "-v", "--version");
        toggle("Print this help.", "-h", "--help");
    }

    private void define(Option<?> option, Object defaultValue) {
        String flag = flagOf(option);
        OptionSpec.Builder builder;
        if (defaultValue instanceof Boolean) {
            builder = optionalValue(flag, "true|false", "true", word -> word.matches("true|false"));
            String negation = "--no-" + flag.substring(2);
            flags.put(negation, option);
            spec.addOption(OptionSpec.builder(negation).hidden(true).build());
        } else if (option == Option.DEPENDS) {
            // A mistyped mode is taken too, so that the error lists the modes.
            builder = optionalValue(flag, "mode", "auto", word -> word.matches(MODES) || !isDirectory(word));
        } else {
            boolean repeatable = defaultValue instanceof List<?> || defaultValue instanceof Map<?, ?>;
            builder = OptionSpec.builder(flag)
                    .type(repeatable ? String[].class : String.class)
                    .arity("1")
                    .paramLabel(defaultValue instanceof Path ? "dir" : repeatable ? "list" : "value");
        }
        flags.put(flag, option);
        spec.addOption(
                builder.description(option.description().replace("%", "%%")).build());
    }

    private boolean isDirectory(String word) {
        return (new File(word).isAbsolute() ? new File(word) : new File(directory.toFile(), word)).isDirectory();
    }

    /** A flag that takes the next word only if that looks like its value, as in {@code --serve src dist}. */
    private static OptionSpec.Builder optionalValue(
            String flag, String label, String fallback, Predicate<String> takes) {
        return OptionSpec.builder(flag)
                .type(String.class)
                .arity("0..1")
                .paramLabel(label)
                .preprocessor((rest, command, option, info) -> {
                    boolean attached = "=".equals(info.get("separator"));
                    if (!attached && (rest.isEmpty() || rest.peek().startsWith("-") || !takes.test(rest.peek()))) {
                        rest.push(fallback);
                    }
                    return false;
                });
    }

    private void toggle(String description, String... names) {
        spec.addOption(OptionSpec.builder(names).description(description).build());
    }

    private void positional(String index, String label, String description) {
        spec.addPositional(PositionalParamSpec.builder()
                .index(index)
                .arity("0..1")
                .type(String.class)
                .paramLabel(label)
                .description(description)
                .build());
    }
}
