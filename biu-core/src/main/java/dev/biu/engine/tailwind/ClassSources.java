package dev.biu.engine.tailwind;

import dev.biu.api.BiuException;
import dev.biu.api.Diagnostic;
import dev.biu.api.Option;
import dev.biu.api.Options;
import dev.biu.api.TemplateDirectory;
import dev.biu.io.Failures;
import dev.biu.io.FileNames;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The files in which one run of Tailwind looks for classes: those of the build, as {@code @source} amends them. */
final class ClassSources {

    private static final Pattern NO_CLASSES = Pattern.compile("(?is).*(\\.(css|s[ac]ss|less|styl|map|lock|log|png|jpe?g"
            + "|gif|webp|avif|ico|woff2?|[ot]tf|eot|mp[34]|webm|mov|ogg|wav|pdf|wasm|zip|gz|br|jar|class)"
            + "|package-lock\\.json|pnpm-lock\\.yaml)");

    private final Options options;
    private final Collection<Path> defaults;
    private final Map<Path, String> virtualFiles;
    private final CandidateCache cache;
    private final Set<Path> generated = new HashSet<>();
    private final Set<Path> files = new HashSet<>();
    private final Set<Path> directories = new HashSet<>();

    ClassSources(Options options, Collection<Path> defaults, Map<Path, String> virtualFiles, CandidateCache cache) {
        this.options = options;
        this.defaults = defaults;
        this.virtualFiles = virtualFiles;
        this.cache = cache;
        // Reading biu's own output would keep a class alive for ever.
        generated.add(options.get(Option.BUILD_DIRECTORY));
        generated.add(options.get(Option.OUTPUT_DIRECTORY));
        options.get(Option.TEMPLATE_DIRECTORIES).stream()
                .map(TemplateDirectory::output)
                .forEach(generated::add);
    }

    /** Takes {@code root} and {@code sources} as Tailwind's compiler has them. */
    List<String> candidates(Object root, List<Object> sources) {
        if (root instanceof Map<?, ?>) {
            SourceGlob base = SourceGlob.of(root);
            if (!Files.exists(base.start())) {
                throw new BiuException(
                        Diagnostic.error("The folder " + base.start() + ", which source() names, does not exist."));
            }
            add(base);
        } else if (!root.equals("none")) {
            files.addAll(defaults);
        }
        List<SourceGlob> negations = new ArrayList<>();
        for (Object source : sources) {
            SourceGlob glob = SourceGlob.of(source);
            if (glob.negated()) {
                negations.add(glob);
                files.removeIf(glob::matches);
            } else {
                Set<Path> before = Set.copyOf(files);
                add(glob);
                // As in Tailwind, only a rule that points into what was left out brings it back.
                negations.stream()
                        .filter(negation -> !negation.matches(glob.start()))
                        .forEach(negation -> files.removeIf(file -> !before.contains(file) && negation.matches(file)));
            }
        }
        Set<String> candidates = new HashSet<>();
        for (Path file : files) {
            String text = virtualFiles.get(file);
            candidates.addAll(text == null ? cache.of(file, options.get(Option.ENCODING)) : Candidates.in(text));
        }
        List<String> sorted = new ArrayList<>(candidates);
        sorted.sort(null);
        return sorted;
    }

    Set<Path> files() {
        return Set.copyOf(files);
    }

    Set<Path> directories() {
        return Set.copyOf(directories);
    }

    private void add(SourceGlob glob) {
        if (Files.isDirectory(glob.start())) {
            walk(glob.start(), glob);
        } else {
            // Absent, it is an input all the same: it may appear.
            files.add(glob.start());
        }
        virtualFiles.keySet().stream().filter(glob::matches).forEach(files::add);
    }

    private void walk(Path directory, SourceGlob glob) {
        directories.add(directory);
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(directory)) {
            for (Path entry : entries) {
                String name = String.valueOf(entry.getFileName());
                if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
                    if (!name.startsWith(".") && !name.equals("node_modules") && !generated.contains(entry)) {
                        walk(entry, glob);
                    }
                } else if (glob.matches(entry) && !NO_CLASSES.matcher(name).matches()) {
                    files.add(FileNames.requireReadable(entry));
                }
            }
        } catch (IOException e) {
            throw Failures.cannot("list", directory, e);
        }
    }
}
